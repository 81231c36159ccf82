import { Random } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { f5, matrixF5 } from "@koszul/f5";
import { criticalPointSeries, hilbertSeries, maximalMinorsRowCount } from "@koszul/hilbert";
import { grading, polynomialRing } from "@koszul/polynomial";
import { arbitrarySystem, names, randomDense, randomForm } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arbitraryMatrix, FIELDS, LARGE, randomMatrix, texts } from "../../test/fixtures.js";
import {
  critGB,
  criticalIdeal,
  type DeterminantalIdeal,
  determinantalIdeal,
  eagonNorthcottCriterion,
  genericRankCriterion,
  maxDetMatrixF5,
  polynomialMatrix,
} from "../index.js";
import { range, sum } from "../lists.js";

function expectSameBasis(ideal: DeterminantalIdeal<number>): void {
  const expected = texts(f4(ideal.generators, { exact: true }).basis);
  const criteria = [eagonNorthcottCriterion(ideal), genericRankCriterion(ideal)];
  expect(texts(f5(ideal.generators, { criteria }).basis)).toEqual(expected);
  expect(texts(matrixF5(ideal.generators, { criteria }).basis)).toEqual(expected);
}

describe("the Eagon–Northcott criterion", () => {
  it.each([
    [3, 6, 4, 3],
    [2, 5, 6, 2],
    [2, 6, 5, 2],
  ])(
    "discards the rows that Proposition 6.1 counts: %i × %i in %i variables, degree %i",
    (rows, columns, variables, degree) => {
      const ring = polynomialRing(LARGE, names(variables));
      const ideal = determinantalIdeal(randomMatrix(ring, rows, columns, degree));
      const criterion = eagonNorthcottCriterion(ideal);
      for (const shift of range(2 * degree + 1)) {
        const d = rows * degree + shift;
        const multipliers = grading(ring).monomials([shift]);
        const discarded = ideal.generators.map((_, i) => {
          const leading = [...(criterion.syzygies?.(i, d) ?? [])];
          return multipliers.filter((t) => leading.some((m) => ring.monomials.divides(m, t))).length;
        });
        expect(BigInt(sum(discarded))).toBe(
          maximalMinorsRowCount({ rows, columns, variables, degree }, d).discarded,
        );
      }
    },
  );

  it("spares reductions to zero, and the generic rank spares more", () => {
    const matrix = randomMatrix(polynomialRing(LARGE, names(4)), 3, 6, 3);
    const classical = matrixF5(determinantalIdeal(matrix).generators);
    const published = maxDetMatrixF5(matrix, { genericRank: false });
    const improved = maxDetMatrixF5(matrix);
    expect(texts(improved.basis)).toEqual(texts(classical.basis));
    expect(published.stats.zeroReductions).toBeLessThan(classical.stats.zeroReductions);
    expect(improved.stats.zeroReductions).toBeLessThan(published.stats.zeroReductions);
  });

  it("never changes the basis of minors", () => {
    const inOrder = fc.tuple(arbitraryMatrix, fc.constantFrom("grevlex", "grlex", "elim:1" as const));
    fc.assert(
      fc.property(inOrder, ([matrix, order]) => {
        const ring = matrix.ring.withOrder(order);
        expectSameBasis(
          determinantalIdeal(
            polynomialMatrix(matrix.toArrays().map((row) => row.map((f) => ring.convert(f)))),
          ),
        );
      }),
    );
  });

  it("never changes the basis of critical points", () => {
    const systems = arbitrarySystem({ fields: FIELDS, maxEquations: 3, maxTerms: 6 });
    fc.assert(
      fc.property(systems, ([objective, ...constraints]) =>
        expectSameBasis(criticalIdeal(objective, constraints)),
      ),
    );
  });
});

describe("critGB", () => {
  const ring = polynomialRing(LARGE, names(4));

  it("has the Hilbert function of Proposition 6.9 on forms", () => {
    const random = new Random(3);
    const { basis } = critGB(randomForm(ring, 3, random), [randomForm(ring, 3, random)]);
    const series = hilbertSeries(ring, basis);
    expect(range(9).map((d) => Number(series.hilbertFunction(d)))).toEqual([1, 4, 10, 19, 25, 22, 12, 3, 0]);
  });

  it("finds all the critical points of affine input", () => {
    const random = new Random(4);
    const [objective, ...constraints] = [3, 2, 2].map((degree) => randomDense(ring, degree, random));
    const { basis } = critGB(objective, constraints);
    expect(hilbertSeries(ring, basis).degree).toBe(criticalPointSeries(4, [3, 2, 2]).degree);
  });

  it("has no minors where the constraints leave no direction, and ignores 0 = 0", () => {
    const line = polynomialRing(LARGE, ["x"]);
    expect(texts(critGB(line.parse("x^3"), [line.parse("x^2 + 1")]).basis)).toEqual(
      texts([line.parse("x^2 + 1")]),
    );
    expect(texts(critGB(line.parse("x^2"), [line.zero]).basis)).toEqual(["x"]);
  });
});
