import { maximalMinorsSeries } from "@koszul/hilbert";
import { polynomialRing } from "@koszul/polynomial";
import { names } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arbitraryMatrix, LARGE, randomMatrix, texts } from "../../test/fixtures.js";
import { eagonNorthcottComplex, type PolynomialMatrix, polynomialMatrix } from "../index.js";
import { range } from "../lists.js";

function expectComplex(matrix: PolynomialMatrix<number>): void {
  const complex = eagonNorthcottComplex(matrix);
  const maps = range(complex.length).map((i) => complex.boundary(i + 1));
  expect(maps.map((map) => map.columns)).toEqual(complex.ranks.slice(1));
  for (let i = 1; i < maps.length; i++) expect(maps[i - 1].mul(maps[i]).isZero()).toBe(true);
}

describe("the Eagon–Northcott complex", () => {
  const ring = polynomialRing(LARGE, names(18));
  const generic = (p: number, q: number): PolynomialMatrix<number> =>
    polynomialMatrix(range(p).map((i) => range(q).map((j) => ring.variable(q * i + j))));

  it("has boundary maps that compose to zero", () => {
    for (const [p, q] of [
      [1, 5],
      [2, 6],
      [3, 6],
      [3, 3],
    ])
      expectComplex(generic(p, q));
    fc.assert(fc.property(arbitraryMatrix, expectComplex));
  });

  it("gives the syzygy of Example 4.2", () => {
    const complex = eagonNorthcottComplex(generic(2, 4));
    const column = complex.basis(2).findIndex(({ rows, columns }) => `${rows};${columns}` === "0;1,2,3");
    const image = complex.boundary(2).transpose().toArrays()[column];
    expect(texts(image)).toEqual(texts(["0", "0", "0", "x4", "-x3", "x2"].map((f) => ring.parse(f))));
  });

  it("has the Betti numbers of the Hilbert series", () => {
    const { ranks } = eagonNorthcottComplex(randomMatrix(ring, 3, 7, 1));
    const { numerator } = maximalMinorsSeries({ rows: 3, columns: 7, variables: 18, degree: 1 });
    expect(ranks).toEqual(numerator.map(({ coefficient }) => Math.abs(Number(coefficient))));
  });

  it("has no map past its ends", () => {
    expect(() => eagonNorthcottComplex(generic(2, 4)).boundary(4)).toThrow(/from 1 to 3/);
  });
});
