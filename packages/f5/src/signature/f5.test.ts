import { Random } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { GF, Q } from "@koszul/field";
import { hilbertSeries } from "@koszul/hilbert";
import { grading, homogenize, homogenizedRing, polynomialRing } from "@koszul/polynomial";
import {
  arbitrarySystem,
  buchberger,
  everyOrder,
  names,
  PRIME_FIELDS,
  randomDense,
  randomForm,
  randomOn,
} from "@koszul/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { f5 } from "./f5.js";

const texts = (basis) => basis.map(String);
const FIELD = GF(1073741827);

test("F5 agrees with Buchberger in every order", () => {
  fc.assert(
    fc.property(
      arbitrarySystem({ fields: [...PRIME_FIELDS, Q], orders: everyOrder }),
      fc.boolean(),
      (system, incremental) => {
        expect(texts(f5(system, { incremental }).basis)).toEqual(texts(buchberger(system)));
      },
    ),
    { numRuns: 300 },
  );
});

const larger = fc
  .boolean()
  .chain((homogeneous) =>
    arbitrarySystem({ fields: PRIME_FIELDS, maxVariables: 6, maxEquations: 7, maxTerms: 5, homogeneous }),
  );

test("F5 agrees with F4 on larger systems, with any number of threads", () => {
  fc.assert(
    fc.property(larger, fc.constantFrom(1, 2, 3), (system, threads) => {
      expect(texts(f5(system, { threads }).basis)).toEqual(texts(f4(system, { threads }).basis));
    }),
    { numRuns: 200 },
  );
});

test("F5 agrees with F4 in every order", () => {
  const systems = arbitrarySystem({
    fields: PRIME_FIELDS,
    orders: everyOrder,
    maxVariables: 4,
    maxDegree: 2,
  });
  fc.assert(
    fc.property(systems, fc.constantFrom(1, 2, 3), (system, threads) => {
      expect(texts(f5(system, { threads }).basis)).toEqual(texts(f4(system, { threads }).basis));
    }),
  );
});

test("F5 and F4 agree on matrices that are large enough for threads", () => {
  const ring = polynomialRing(FIELD, names(10));
  const random = new Random(1);
  const system = ring.variables.map(() => randomDense(ring, 2, random));
  const [first, ...others] = [1, 3].flatMap((threads) =>
    [f4, f5].map((run) => run(system, { threads }).basis),
  );
  expect(first.length).toBe(426);
  for (const basis of others) expect(basis.map((f, i) => f.equals(first[i]))).toEqual(first.map(() => true));
});

test("sparse rows, divided lazily, give F4's basis, also if they fill in on the way", () => {
  const ring = polynomialRing(FIELD, names(6));
  const squares = ring.variables.map((x) => `${x}^2`).join("+");
  const noon = ring.variables.map((x) => ring.parse(`10*${x}*(${squares}-${x}^2)-11*${x}+10`));
  expect(texts(f5(noon, { tentative: true }).basis)).toEqual(texts(f4(noon).basis));
  const filled = noon.with(5, randomDense(ring, 3, new Random(1)));
  expect(texts(f5(filled).basis)).toEqual(texts(f4(filled).basis));
  expect(() => f5(filled, { tentative: true })).toThrow(/too dense/);
});

test("a true Hilbert function changes no basis and adds no reduction to zero", () => {
  fc.assert(
    fc.property(larger, (system) => {
      const { ring } = system[0];
      const graded = system.every((f) => f.isHomogeneous()) ? ring : homogenizedRing(ring);
      const forms = graded === ring ? system : system.map((f) => homogenize(f, graded));
      const series = forms.map((_, i) => hilbertSeries(graded, f4(forms.slice(0, i + 1)).basis));
      const told = f5(system, {
        criteria: [{ hilbertFunction: (count, d) => series[count - 1].hilbertFunction(d) }],
      });
      const plain = f5(system, { criteria: [{}] });
      expect(texts(told.basis)).toEqual(texts(plain.basis));
      expect(told.stats.zeroReductions).toBeLessThanOrEqual(plain.stats.zeroReductions);
    }),
  );
});

test("a regular sequence has no reduction to zero", () => {
  const degrees = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(degrees, fc.nat(), fc.constantFrom(randomForm, randomDense), (list, seed, draw) => {
      const ring = polynomialRing(FIELD, names(5));
      const random = new Random(seed);
      expect(
        f5(
          list.map((d) => draw(ring, d, random)),
          { tentative: true },
        ).stats.zeroReductions,
      ).toBe(0);
    }),
    { numRuns: 20 },
  );
});

function bilinear(size, count, multidegrees) {
  const [x, y] = [names(size), names(size, "y")];
  const ring = polynomialRing(FIELD, [...x, ...y]);
  const support = multidegrees.flatMap((d) => [...grading(ring, [x, y]).monomials(d)]);
  const random = new Random(1);
  return Array.from({ length: count }, () => randomOn(ring, support, random));
}

test("bilinear forms have the reductions to zero of Table 3 of Faugère, Safey El Din and Spaenlehauer", () => {
  expect([3, 4].map((n) => f5(bilinear(n + 1, 2 * n, [[1, 1]])).stats.zeroReductions)).toEqual([12, 56]);
});

test("an affine bilinear sequence has none when taken one polynomial after another", () => {
  const system = bilinear(3, 6, [
    [1, 1],
    [1, 0],
    [0, 1],
    [0, 0],
  ]);
  expect(f5(system, { incremental: true }).stats.zeroReductions).toBe(0);
  expect(f5(system).stats.zeroReductions).toBeGreaterThan(0);
  expect(() => f5(system, { tentative: true })).toThrow(/too far from regular/);
});

test("a known syzygy spares its reduction to zero", () => {
  const ring = polynomialRing(FIELD, ["x", "y", "z"]);
  const system = ["x*z+z^2", "y*z+z^2"].map((text) => ring.parse(text));
  const criterion = { syzygies: (index) => (index === 1 ? [ring.monomials.variable(0)] : []) };
  expect([[], [criterion]].map((criteria) => f5(system, { criteria }).stats.zeroReductions)).toEqual([1, 0]);
});
