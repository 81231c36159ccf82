import { GF, Q } from "@koszul/field";
import { polynomialRing } from "@koszul/polynomial";
import { arbitrarySystem, buchberger, everyOrder, PRIME_FIELDS } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { contains, dimension, eliminate, f4, normalForm, recordF4, replayF4, saturate } from "./index.js";

const texts = (basis) => basis.map(String);
const read = (field, variables, system, order) => {
  const ring = polynomialRing(field, variables.split(","), order);
  return system.split(",").map((text) => ring.parse(text));
};
const cyclic5 = (field, order) =>
  read(
    field,
    "a,b,c,d,e",
    "a+b+c+d+e,a*b+b*c+c*d+d*e+e*a,a*b*c+b*c*d+c*d*e+d*e*a+e*a*b,a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c,a*b*c*d*e-1",
    order,
  );

test("F4 agrees with Buchberger in every order, exact or not", () => {
  const systems = arbitrarySystem({ fields: [...PRIME_FIELDS, GF(2n ** 64n - 59n)], orders: everyOrder });
  fc.assert(
    fc.property(systems, fc.boolean(), (system, exact) => {
      expect(texts(f4(system, { exact }).basis)).toEqual(texts(buchberger(system)));
    }),
    { numRuns: 300 },
  );
});

test("random combinations give the exact basis, also over GF(2)", () => {
  const systems = arbitrarySystem({
    fields: PRIME_FIELDS,
    maxVariables: 8,
    maxEquations: 9,
    maxDegree: 2,
    maxTerms: 12,
  });
  fc.assert(
    fc.property(systems, fc.nat(), (system, seed) => {
      expect(texts(f4(system, { seed }).basis)).toEqual(texts(f4(system, { exact: true }).basis));
    }),
  );
});

test("cyclic-5 has bases of 20 and 11 elements", () => {
  expect(["grevlex", "lex"].map((order) => f4(cyclic5(GF(32003), order)).basis.length)).toEqual([20, 11]);
});

test("large exponents, Q and a bound on the degree", () => {
  expect(texts(f4(read(Q, "x,y", "x^70000-y,2*x^70000*y-1")).basis)).toEqual(["y^2-1/2", "x^70000-y"]);
  expect(texts(f4(read(GF(7), "x,y", "x^2+y^2,x*y"), { maxDegree: 2 }).basis)).toEqual(["x*y", "x^2+y^2"]);
});

test("a run stops on its signal and on its timeout", () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: ({ degree }) => degree > 3 && controller.abort() };
  expect(() => f4(cyclic5(GF(7)), options)).toThrow(expect.objectContaining({ code: "aborted" }));
  expect(() => f4(cyclic5(GF(7)), { timeout: 0 })).toThrow(expect.objectContaining({ code: "timeout" }));
});

describe("replay", () => {
  const modulo = (system, p) => {
    const ring = system[0].ring.withField(GF(p));
    return system.map((f) => ring.convert(f, (c) => ring.field.fromInteger(c.numerator)));
  };

  test.each(["grevlex", "lex"])("at another prime gives that prime's %s basis, with less work", (order) => {
    const trace = JSON.parse(JSON.stringify(recordF4(cyclic5(GF(1073741827), order)).trace));
    const system = cyclic5(GF(2 ** 31 - 1), order);
    const replayed = replayF4(trace, system, { verify: false });
    expect(texts(replayed.basis)).toEqual(texts(f4(system).basis));
    expect(replayed.stats.zeroReductions).toBe(0);
  });

  test("notices a row that vanished only at the recorded prime", () => {
    const at = (p) => read(GF(p), "x,y", "x^2+y,x^2+8*y");
    expect(replayF4(recordF4(at(7)).trace, at(11))).toBeUndefined();
    expect(replayF4(recordF4(at(11)).trace, at(7))).toBeUndefined();
  });

  test("again and again in one table of monomials is right whenever it fits, though terms come and go", () => {
    const system = cyclic5(Q).map((f, i) => f.add(f.ring.parse(`${i + 2}*a-${3 * i + 1}*e+${i}`)));
    const { trace } = recordF4(modulo(system, 1009));
    const fitting = [101, 1013, 103, 2003, 107, 2011, 65521, 2 ** 31 - 1].filter((p) => {
      const replayed = replayF4(trace, modulo(system, p));
      if (replayed) expect(texts(replayed.basis)).toEqual(texts(f4(modulo(system, p)).basis));
      return replayed;
    });
    expect(fitting.length).toBeGreaterThan(4);
  });

  test("either does not fit or is right, whatever was recorded", () => {
    const small = arbitrarySystem({ fields: [Q], orders: everyOrder });
    fc.assert(
      fc.property(small, fc.constantFrom([3, 5], [5, 3], [7, 101], [101, 103]), (system, [p, q]) => {
        const replayed = replayF4(recordF4(modulo(system, p)).trace, modulo(system, q));
        fc.pre(replayed !== undefined);
        expect(texts(replayed.basis)).toEqual(texts(f4(modulo(system, q)).basis));
      }),
      { numRuns: 150 },
    );
  });
});

describe("ideals", () => {
  const twisted = read(Q, "t,x,y", "x-t^2,y-t^3");
  const { ring } = twisted[0];

  test("normal form, membership, dimension and elimination", () => {
    expect(`${normalForm(ring.parse("t^3+t^2"), twisted)}`).toBe("x+y");
    expect([contains(twisted, ring.parse("x^3-y^2")), contains(twisted, ring.parse("x-y"))]).toEqual([
      true,
      false,
    ]);
    expect([twisted, [ring.one], [ring.zero]].map((ideal) => dimension(ideal))).toEqual([1, -1, 3]);
    expect(texts(eliminate(twisted, ["t"]))).toEqual(["x^3-y^2"]);
    expect(eliminate(twisted, ["t", "x"])).toEqual([]);
  });

  test("saturation removes the components on a hypersurface", () => {
    const [x, ...ideal] = read(Q, "x,y,t", "x,x^2*(y-1),x^3*(t-2)", "lex");
    expect(texts(saturate(ideal, x))).toEqual(["t-2", "y-1"]);
    expect(texts(saturate(ideal, x.ring.zero))).toEqual(["1"]);
  });

  test("mixed rings are refused", () => {
    expect(() => f4([ring.one, read(GF(7), "x", "x")[0]])).toThrow(/mixed rings/);
  });
});
