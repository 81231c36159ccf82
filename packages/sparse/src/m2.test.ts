import { Random, Run } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { GF, Q } from "@koszul/field";
import { type Polynomial, polynomialRing } from "@koszul/polynomial";
import { fglm, isZeroDimensional, variety } from "@koszul/quotient";
import { arbitrarySystem, buchberger, names, PRIME_FIELDS } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  latticePoints,
  m2,
  type Point,
  reducedSparseBasis,
  type SemigroupAlgebra,
  semigroupAlgebra,
  solveSparse,
  sparseNormalForms,
  sparseQuotient,
  supportAlgebra,
} from "./index.js";
import { solveFromBudget } from "./solve.js";

const field = GF(2 ** 31 - 1);
const lexPlane = polynomialRing(field, ["x", "y"], "lex");
const texts = (list: readonly unknown[]): string[] => list.map(String);

function generic<E>(
  algebra: SemigroupAlgebra<E>,
  supports: readonly (readonly Point[])[],
  seed: number,
): Polynomial<E>[] {
  const random = new Random(seed);
  return supports.map((support) =>
    algebra.fromTerms(
      support.map((exponents) => ({ coefficient: algebra.ring.field.random(random), exponents })),
    ),
  );
}

/**
 * Theorem 3.5, for a system on the generators of a semigroup in N^2 under lex: the image of a Gröbner basis of the
 * system and the toric ideal, with one variable for each generator. Weights spell its order up to degree 16.
 */
function toricRoute<E>(algebra: SemigroupAlgebra<E>, system: readonly Polynomial<E>[]): Polynomial<E>[] {
  const { generators, ring } = algebra;
  const ys = names(generators.length, "g");
  const lifted = polynomialRing(ring.field, ys, {
    weights: generators.map(([a, b]) => 2 ** 16 + 64 * a + b),
  });
  const graph = polynomialRing(ring.field, [...ring.variables, ...ys], "elim:2");
  const image = (exponents: readonly number[]): number[] =>
    [0, 1].map((v) => exponents.reduce((sum, e, j) => sum + e * generators[j][v], 0));
  const toric = f4(ys.map((y, j) => graph.parse(`${y} - x^${generators[j][0]} * y^${generators[j][1]}`)))
    .basis.filter((g) => g.terms().every(({ exponents }) => exponents[0] + exponents[1] === 0))
    .map((g) => lifted.convert(g));
  const linear = system.map((f) =>
    lifted.fromTerms(
      f.terms().map((term) => ({
        ...term,
        exponents: generators.map((a) => Number(`${a}` === `${term.exponents}`)),
      })),
    ),
  );
  return f4([...toric, ...linear]).basis.map((g) =>
    ring.fromTerms(g.terms().map((term) => ({ ...term, exponents: image(term.exponents) }))),
  );
}

describe("M²", () => {
  it("agrees with the toric route of Theorem 3.5, on degenerate systems too", () => {
    const term = fc.record({
      coefficient: fc.integer({ min: -2, max: 2 }),
      exponents: fc.tuple(fc.nat(2), fc.nat(2)),
    });
    const system = fc.array(fc.array(term, { minLength: 1, maxLength: 3, size: "max" }), {
      minLength: 1,
      maxLength: 3,
    });
    fc.assert(
      fc.property(fc.constantFrom(...PRIME_FIELDS), system, (prime, terms) => {
        const ring = lexPlane.withField(prime);
        const polynomials = terms.map((list) => ring.fromTerms(list));
        const algebra = supportAlgebra(polynomials);
        fc.pre(algebra.generators.length > 0);
        const expected = reducedSparseBasis(algebra, toricRoute(algebra, polynomials));
        expect(texts(m2(algebra, polynomials).basis)).toEqual(texts(expected));
      }),
      { numRuns: 80 },
    );
  });

  const triangle = latticePoints([
    [0, 0],
    [2, 1],
    [1, 2],
  ]);
  const square = latticePoints([
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
  ]);
  const mixed = semigroupAlgebra(lexPlane, [...triangle, ...square]);

  it("reduces no row to zero on a regular sequence, and finds the mixed volume", () => {
    const system = generic(mixed, [triangle, square], 1);
    const { basis, stats } = m2(mixed, system);
    expect(stats.zeroReductions).toBe(0);
    expect(stats.steps.every((step) => step.rank === step.rows)).toBe(true);
    expect(stats.steps.some((step) => step.discarded)).toBe(true);
    expect(texts(basis)).toEqual(texts(reducedSparseBasis(mixed, toricRoute(mixed, system))));
    expect(sparseQuotient(mixed, basis).quotient.degree).toBe(4);
  });

  it("takes the witness degrees of another instance", () => {
    const { witnessDegrees } = m2(mixed, generic(mixed, [triangle, square], 1));
    const other = generic(mixed, [triangle, square], 2);
    expect(texts(m2(mixed, other, { witnessDegrees }).basis)).toEqual(texts(m2(mixed, other).basis));
    expect(m2(mixed, other, { witnessDegrees: [1, 1] }).basis).toHaveLength(2);
    expect(() => m2(mixed, other, { witnessDegrees: [3] })).toThrow(/needs 2 degrees/);
    expect(() => m2(mixed, other, { witnessDegrees: [3, 0] })).toThrow(/generator 2/);
  });

  it("gives normal forms that depend only on the class (Lemma 3.4)", () => {
    const system = generic(mixed, [triangle, square], 3);
    const { basis } = m2(mixed, system);
    const [f, a, b] = generic(mixed, [mixed.points(4), mixed.points(2), mixed.points(3)], 4);
    const [first, second, zero] = sparseNormalForms(
      mixed,
      [f, f.add(a.mul(system[0])), b.mul(system[1])],
      basis,
    );
    expect(first.equals(second)).toBe(true);
    expect(zero.isZero()).toBe(true);
    const staircase = texts(sparseQuotient(mixed, basis).staircase);
    expect(mixed.terms(first).every((term) => staircase.includes(`${term.exponents}`))).toBe(true);
  });

  it("solves Laurent systems in the coordinates of the semigroup", () => {
    const algebra = semigroupAlgebra(polynomialRing(Q, ["x", "y"]), [
      [1, -1],
      [1, 0],
      [1, 1],
    ]);
    const system = [
      algebra.fromTerms([
        { coefficient: 1, exponents: [1, -1] },
        { coefficient: -2, exponents: [0, 0] },
      ]),
      algebra.fromTerms([
        { coefficient: 1, exponents: [1, 1] },
        { coefficient: -18, exponents: [0, 0] },
      ]),
    ];
    const { quotient, coordinates } = sparseQuotient(algebra, m2(algebra, system).basis);
    const values = variety(quotient).points.map((p) =>
      Object.fromEntries(coordinates.map((a, j) => [`${a}`, Q.format(p.coordinates[j])])),
    );
    expect(values).toEqual([
      { "1,-1": "2", "1,0": "-6", "1,1": "18" },
      { "1,-1": "2", "1,0": "6", "1,1": "18" },
    ]);
  });

  it("says when the dimension is positive", () => {
    const { basis } = m2(mixed, generic(mixed, [triangle], 1));
    expect(() => sparseQuotient(mixed, basis)).toThrow(/infinitely many/);
  });
});

describe("solveSparse", () => {
  const ordinaryBasis = <E>(system: Polynomial<E>[]): string[] =>
    texts(fglm(solveSparse(system).quotient, "grevlex"));

  it("finds F4's ideal, or says that its dimension is positive", () => {
    fc.assert(
      fc.property(arbitrarySystem({ fields: PRIME_FIELDS, maxTerms: 3 }), (system) => {
        const { basis } = f4(system, { exact: true });
        if (basis.length > 0 && isZeroDimensional(basis)) expect(ordinaryBasis(system)).toEqual(texts(basis));
        else expect(() => solveSparse(system)).toThrow(/infinitely many/);
      }),
      { numRuns: 80 },
    );
  });

  it.each([
    ["a proper sublattice", ["x^2*y^2 - 3*x^2 + 1", "y^4 + x^2 - 5"]],
    ["multiple roots on the axes", ["x^2*y + x^3", "x*y^2 - y^3 + y^4 + x^4"]],
    ["no solution", ["x*y - 1", "x^2*y"]],
  ])("keeps the affine answer over Q with %s", (_, equations) => {
    const ring = polynomialRing(Q, ["x", "y"]);
    const system = equations.map((text) => ring.parse(text));
    expect(ordinaryBasis(system)).toEqual(texts(buchberger(system)));
  });

  it("does not wait for an intermediate basis of very high degree", () => {
    const ring = polynomialRing(field, ["x", "y", "z"]);
    const system = [
      "101 + 83*y*z^2 + 69*x*z^3 + 43*x^3*z + 34*x^2 + 19*x^3*y",
      "29 + 24*x + 38*y^3 + 99*x*z^3 + 74*x^3*z + 91*x*z",
      "124 + 11*x^2*z + 303*x*y*z + 98*z^4 + 6*x*y + 76*y*z^2",
    ].map((text) => ring.parse(text));
    const { quotient, stats } = solveSparse(system);
    expect(texts(fglm(quotient, "grevlex"))).toEqual(texts(f4(system).basis));
    expect(stats.zeroReductions).toBe(0);
    expect(Math.max(...stats.steps.map((step) => step.degree))).toBeLessThan(10);
  });

  it.each([
    ["x^300 - 2", "y - x"],
    ["x^300 - y - 1", "y^2 - x - 3"],
  ])("reaches the staircase of %s and %s in a few degrees", (...equations) => {
    const ring = polynomialRing(field, ["x", "y"]);
    const system = equations.map((text) => ring.parse(text));
    const { quotient, stats } = solveSparse(system);
    expect(texts(fglm(quotient, "grevlex"))).toEqual(texts(f4(system).basis));
    expect(Math.max(...stats.steps.map((step) => step.degree))).toBeLessThan(20);
  });

  it("checks a result against a huge exponent", () => {
    const ring = polynomialRing(field, ["g", "h"]);
    const system = ["g^70000 - 1", "g^35 - 1", "h^2 - g"].map((text) => ring.parse(text));
    expect(solveSparse(system).quotient.degree).toBe(70);
  });

  it("goes on when a basis that was cut short is not the ideal's", () => {
    const ring = polynomialRing(field, ["x", "y"]);
    const monomial = fc.tuple(fc.nat(5), fc.nat(5));
    let restarts = 0;
    fc.assert(
      fc.property(fc.array(fc.tuple(monomial, monomial), { minLength: 2, maxLength: 3 }), (supports) => {
        const system = supports.map(([a, b], i) =>
          ring.fromTerms(
            [[0, 0], a, b].map((exponents, k) => ({ coefficient: 1 + k + i * k * k, exponents })),
          ),
        );
        const { basis } = f4(system);
        fc.pre(isZeroDimensional(basis));
        const run = new Run();
        expect(texts(fglm(solveFromBudget(system, 16, run), "grevlex"))).toEqual(texts(basis));
        if (run.stats.steps.filter((step) => step.degree === 1).length > system.length) restarts++;
      }),
      { numRuns: 12 },
    );
    expect(restarts).toBeGreaterThan(2);
  });
});
