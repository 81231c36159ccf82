import {
  extensionField,
  type FiniteField,
  fromFraction,
  GF,
  Q,
  type Rational,
  rational,
} from "@koszul/field";
import { type Polynomial, polynomialRing, substitute } from "@koszul/polynomial";
import { arbitrarySystem, enumerateZeros, names } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { critical, groebnerBasis, type Interval, resultant, solve } from "./index.js";

const fraction = (text: string): Rational => {
  const [top, bottom = "1"] = text.split("/");
  return rational(BigInt(top), BigInt(bottom));
};
const sign = (x: Rational): number => Math.sign(Number(x.numerator));
const width = ([low, high]: Interval): Rational => Q.sub(fraction(high), fraction(low));
const rowsOf = (solutions: { values: Record<string, string> }[]): string[][] =>
  solutions.map(({ values }) => Object.values(values));

describe("over Q", () => {
  it("solves a circle and a hyperbola", async () => {
    const result = await solve(["x^2 + y^2 = 4", "x*y = 1"], { certify: true });
    expect(result).toMatchObject({
      variables: ["x", "y"],
      dimension: 0,
      degree: 4,
      distinct: 4,
      certified: true,
    });
    const [small, large] = [Math.sqrt(2 - Math.sqrt(3)), Math.sqrt(2 + Math.sqrt(3))];
    [-large, -small, small, large].forEach((x, i) => {
      expect(result.solutions[i].numbers.x).toBeCloseTo(x, 14);
      expect(result.solutions[i].numbers.y).toBeCloseTo(1 / x, 14);
      expect(result.solutions[i].exact).toEqual({ x: null, y: null });
    });
    expect(result.solutions[3].decimals?.x).toMatch(/^1\.93185165257813657/);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it("gives back planted rational and quadratic points with their multiplicities", async () => {
    const R = polynomialRing(Q, ["x", "y"]);
    const small = fc.integer({ min: -9, max: 9 });
    const multiplicity = fc.integer({ min: 1, max: 3 });
    const planted = fc.record({
      roots: fc.uniqueArray(fc.tuple(small, multiplicity), {
        minLength: 1,
        maxLength: 3,
        selector: ([a]) => a,
      }),
      square: fc.constantFrom(2, 3, 5, -1, -7),
      power: multiplicity,
      fat: fc.integer({ min: 1, max: 2 }),
      slope: small,
      shear: small,
    });
    await fc.assert(
      fc.asyncProperty(planted, async ({ roots, square, power, fat, slope, shear }) => {
        // In u = x − shear·y the points are u = a/7 or ±√square, with y = slope·u + 1.
        const factors = [...roots.map(([a, m]) => `(7*x-(${a}))^${m}`), `(x^2-(${square}))^${power}`];
        const images = [R.parse(`x-(${shear})*y`), R.parse("y")];
        const [f, g] = [factors.join("*"), `(y-(${slope})*x-1)^${fat}`].map((t) =>
          substitute(R.parse(t), images),
        );
        const result = await solve([f.add(g), g], { complex: true, certify: true });

        const point = (u: number) => [u + shear * (slope * u + 1), slope * u + 1];
        expect(result.degree).toBe(fat * roots.reduce((sum, [, m]) => sum + m, 2 * power));
        expect(result.complexSolutions).toHaveLength(roots.length + 2);
        expect(result.solutions).toHaveLength(roots.length + (square > 0 ? 2 : 0));
        for (const [a, m] of roots) {
          const y = rational(slope * a + 7, 7);
          const x = Q.add(rational(a, 7), Q.mul(rational(shear), y));
          const exact = { x: Q.format(x), y: Q.format(y) };
          expect(result.solutions).toContainEqual(expect.objectContaining({ exact, multiplicity: fat * m }));
        }
        for (const u of square > 0 ? [Math.sqrt(square), -Math.sqrt(square)] : []) {
          const [x, y] = point(u);
          const found = result.solutions.find(
            ({ numbers }) => Math.hypot(numbers.x - x, numbers.y - y) < 1e-9,
          );
          expect(found?.multiplicity).toBe(fat * power);
          expect(found?.exact.y).toBe(slope === 0 ? "1" : null);
        }
      }),
      { numRuns: 25 },
    );
  });

  it("reduces to the result modulo a fresh prime", async () => {
    const field = GF(1073741827);
    const modulo = (f: Polynomial<Rational>): Polynomial<number> =>
      f.ring.withField(field).convert(f, (c) => fromFraction(field, c.numerator, c.denominator));
    await fc.assert(
      fc.asyncProperty(arbitrarySystem({ fields: [Q], maxEquations: 3 }), async (system) => {
        const [overQ, overP] = [await groebnerBasis(system), await groebnerBasis(system.map(modulo))];
        expect(overQ.basis.map(modulo).map(String)).toEqual(overP.basis.map(String));
        const { dimension, degree, distinct } = await solve(system.map(modulo));
        expect(await solve(system, { certify: true })).toMatchObject({ dimension, degree, distinct });
      }),
    );
  });

  it.each(["f5", "matrix-f5", "lazard", "bilinear", "m3h", "sparse", "koszul"] as const)(
    "lifts %s",
    async (method) => {
      const system = ["3*x*y+5*x-7*y+1/2", "2*x*y-x+11*y+4*x*z-13*z+9", "x*y+8*x*z+17*x+y-5*z-6"];
      const result = await solve(system, { method, certify: true });
      expect(result).toMatchObject({ method, degree: 3, certified: true });
      const numbers = ({ solutions }: typeof result) => solutions.map((s) => s.numbers);
      expect(numbers(result)).toEqual(numbers(await solve(system, { method: "f4" })));
    },
  );

  it("lifts a resultant, which is homogeneous in the first form", async () => {
    const system = ["7*a*c-8*a*d-b*c+2*b*d", "-5*a*c+7*a*d-b*c-b*d", "-6*a*e+9*a*f-b*e-2*b*f"];
    const form = "3*a*c*e-a*c*f-4*a*d*e+2*a*d*f+b*c*e+2*b*c*f+2*b*d*e-2*b*d*f";
    const { value } = await resultant([`10^40/11*(${form})`, ...system]);
    expect(value.replace("-", "")).toBe(`${3402n * 10n ** 80n}/121`);
  });

  it("separates roots 2^-200 apart, and refines to any precision", async () => {
    const { solutions } = await solve(["(x^2-2)*((x-1/2^200)^2-2)", "y = 1/10^80"]);
    const boxes = solutions.map(({ box }) => box?.x as Interval);
    expect(boxes).toHaveLength(4);
    for (let i = 1; i < 4; i++) expect(sign(Q.sub(fraction(boxes[i][0]), fraction(boxes[i - 1][1])))).toBe(1);
    expect(solutions[0].numbers.y).toBe(1e-80);
    const [, { box }] = (await solve("x^2 = 2", { precision: 1000 })).solutions;
    expect(sign(Q.sub(width(box?.x as Interval), rational(1n, 2n ** 999n)))).toBe(-1);
  });

  it("writes complex solutions", async () => {
    const { complexSolutions = [] } = await solve("(x^2+1)*(x^2-2*x+5)*(2*x-1)", { complex: true });
    expect(rowsOf(complexSolutions).flat()).toEqual(["1/2", "-i", "i", "1-2*i", "1+2*i"]);
  });

  it("sorts critical points by the objective's value", async () => {
    const { solutions } = await critical(["x*y", "x^2 + y^2 = 1"], { certify: true });
    expect(solutions.map((s) => s.objective?.value)).toEqual(["-1/2", "-1/2", "1/2", "1/2"]);
    expect(solutions[0].numbers).toEqual({ x: -Math.SQRT1_2, y: Math.SQRT1_2 });
  });
});

describe("over finite fields", () => {
  const tiny = [GF(2), GF(3), GF(5), extensionField(2, 2), extensionField(3, 2)] as FiniteField<number>[];

  it.each(["auto", "f4", "f5"] as const)(
    "finds by %s the solutions that enumeration finds",
    async (method) => {
      await fc.assert(
        fc.asyncProperty(arbitrarySystem({ fields: tiny }), fc.boolean(), async (given, isClosed) => {
          const { ring } = given[0];
          const equations = ring.variables.map((x) => ring.parse(`${x}^${ring.field.size} - ${x}`));
          const system = isClosed ? [...given, ...equations] : given;
          const result = await solve(system, { method });
          if (!isClosed && result.dimension > 0) return;
          const zeros = enumerateZeros(system).map((point) => point.map((c) => ring.field.format(c)));
          expect(rowsOf(result.solutions)).toEqual(zeros);
          if (isClosed) expect([result.degree, result.distinct]).toEqual([zeros.length, zeros.length]);
        }),
        { numRuns: 80 },
      );
    },
  );

  it.each([
    GF(2n ** 64n - 59n),
    GF(2n ** 255n - 19n),
    extensionField(2, 8),
    extensionField(65521, 3),
  ] as FiniteField<unknown>[])("finds a planted point over $name", async (field) => {
    const R = polynomialRing(field, names(3));
    const point = [5n, 7n, 11n].map((d) => field.element(field.size / d));
    const system = ["x1^2+3*x2*x3+x1", "x2^2+5*x1*x3+x3", "x3^2+x1+x2"].map((text) => {
      const f = R.parse(text);
      return f.sub(R.constant(f.evaluate(point)));
    });
    const result = await solve(system);
    expect(result.degree).toBe(8);
    expect(rowsOf(result.solutions)).toContainEqual(point.map((c) => field.format(c)));
  });
});

describe.each([0, 7])("answers in characteristic %i", (field) => {
  it("include no solution and infinitely many", async () => {
    const none = { dimension: -1, degree: 0, distinct: 0, solutions: [], parametrization: null };
    expect(await solve(["x*y = 1", "x = 0"], { field })).toMatchObject(none);
    expect(await solve(["1 = 0"], { field, variables: ["x"] })).toMatchObject(none);
    const curve = { dimension: 1, degree: 2, distinct: null, freeVariables: ["y"] };
    expect(await solve(["x^2 + y^2 = 1"], { field })).toMatchObject(curve);
    const plane = { dimension: 2, degree: 1, freeVariables: ["x", "y"] };
    expect(await solve(["0 = 0"], { field, variables: ["x", "y"] })).toMatchObject(plane);
  });

  it("do without variables", async () => {
    const R = polynomialRing<unknown>(field ? GF(field) : Q, []);
    expect(await solve([R.one])).toMatchObject({ dimension: -1 });
    expect(await solve([R.zero])).toMatchObject({ dimension: 0, degree: 1, solutions: [{ values: {} }] });
  });

  it("are keyed by any name, in the input's order", async () => {
    const [{ values }] = (await solve(["z = 1", "__proto__ = 2", "constructor = 3"], { field })).solutions;
    expect(JSON.stringify(values)).toBe('{"z":"1","__proto__":"2","constructor":"3"}');
  });
});
