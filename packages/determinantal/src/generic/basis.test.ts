import { Random } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { polynomialRing } from "@koszul/polynomial";
import { arbitrarySystem, names, randomDense } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arbitraryMatrix, FIELDS, LARGE, randomMatrix, texts } from "../../test/fixtures.js";
import {
  criticalIdeal,
  type DeterminantalIdeal,
  determinantalBasis,
  determinantalIdeal,
  genericBasis,
  polynomialMatrix,
} from "../index.js";

const byF4 = (ideal: DeterminantalIdeal<number>, maxDegree?: number): string[] =>
  texts(f4(ideal.generators, { exact: true, maxDegree }).basis);

describe("the basis by the generic Hilbert series", () => {
  it.each([
    [3, 6, 4, 3, false],
    [2, 5, 6, 2, false],
    [4, 8, 5, 1, false],
    [3, 8, 4, 1, false],
    [4, 7, 4, 1, true],
    [2, 4, 4, 2, true],
  ])(
    "needs no reduction to zero: %i × %i in %i variables, degree %i, affine %s",
    (p, q, n, degree, affine) => {
      const ideal = determinantalIdeal(
        randomMatrix(polynomialRing(LARGE, names(n)), p, q, degree, { affine }),
      );
      const { basis, stats } = determinantalBasis(ideal);
      expect(texts(basis)).toEqual(byF4(ideal));
      expect(stats.zeroReductions).toBe(0);
    },
  );

  it.each([[[2, 2, 2]], [[1, 3]], [[3, 1, 2]], [[3]]])(
    "finds generic critical points of degrees %j",
    (degrees) => {
      const ring = polynomialRing(LARGE, names(4));
      const random = new Random(2);
      const [objective, ...constraints] = degrees.map((degree) => randomDense(ring, degree, random));
      const ideal = criticalIdeal(objective, constraints);
      expect(texts(genericBasis(ideal) ?? [])).toEqual(byF4(ideal));
    },
  );

  it("stops at a degree", () => {
    const ideal = determinantalIdeal(randomMatrix(polynomialRing(LARGE, names(3)), 2, 4, 2));
    for (const maxDegree of [3, 4, 5])
      expect(texts(genericBasis(ideal, { maxDegree }) ?? [])).toEqual(byF4(ideal, maxDegree));
  });

  it("notices a matrix that drops rank at a planted point", () => {
    const ring = polynomialRing(LARGE, names(3));
    const rows = randomMatrix(ring, 3, 5, 1).toArrays();
    rows[0] = rows[0].map((f) => f.sub(ring.variable(2).scale(f.evaluate([2, 3, 1]))));
    const ideal = determinantalIdeal(polynomialMatrix(rows));
    expect(genericBasis(ideal)).toBeUndefined();
    expect(determinantalBasis(ideal).basis.map((g) => g.evaluate([2, 3, 1]))).toEqual(new Array(9).fill(0));
  });

  it("agrees with F4 on degenerate input", () => {
    const systems = arbitrarySystem({ fields: FIELDS, maxEquations: 3, maxTerms: 10 });
    const ideals = fc.oneof(
      arbitraryMatrix.map((matrix) => determinantalIdeal(matrix)),
      systems.map(([objective, ...constraints]) => criticalIdeal(objective, constraints)),
    );
    fc.assert(
      fc.property(
        ideals,
        (ideal) => void expect(texts(determinantalBasis(ideal).basis)).toEqual(byF4(ideal)),
      ),
      { numRuns: 400 },
    );
  });
});
