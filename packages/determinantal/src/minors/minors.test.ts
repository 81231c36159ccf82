import { Random, Run } from "@koszul/core";
import { extensionField, type Field, GF, Q } from "@koszul/field";
import { subsets } from "@koszul/hilbert";
import { determinant, matrix as scalarMatrix } from "@koszul/linalg";
import { type Polynomial, polynomialRing } from "@koszul/polynomial";
import { names } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arbitraryMatrix, LARGE, randomMatrix, texts } from "../../test/fixtures.js";
import { jacobian, minors, polynomialMatrix } from "../index.js";
import { range } from "../lists.js";
import { wide } from "../matrix.js";
import { interpolatedMinors, minorSpace, nodeCount } from "./interpolation.js";
import { laplaceMinors } from "./laplace.js";

function cofactorExpansion<E>([first, ...rest]: Polynomial<E>[][]): Polynomial<E> {
  if (rest.length === 0) return first[0];
  return first.reduce((total, entry, j) => {
    const term = entry.mul(cofactorExpansion(rest.map((row) => row.toSpliced(j, 1))));
    return j % 2 ? total.sub(term) : total.add(term);
  }, first[0].ring.zero);
}

describe("minors", () => {
  it("of every size are the determinants of the submatrices, in order", () => {
    fc.assert(
      fc.property(arbitraryMatrix, fc.integer({ min: 1, max: 4 }), (m, k) => {
        const expected = subsets(m.rows, k).flatMap((rows) =>
          subsets(m.columns, k).map((columns) => cofactorExpansion(m.submatrix(rows, columns).toArrays())),
        );
        expect(texts(minors(m, k))).toEqual(texts(expected));
      }),
    );
  });

  it("are the same by interpolation and by expansion", () => {
    fc.assert(
      fc.property(arbitraryMatrix.map(wide), (m) => {
        const space = minorSpace(m);
        fc.pre(nodeCount(space) <= (m.ring.field.size as bigint));
        expect(texts(interpolatedMinors(m, space, new Run()))).toEqual(texts(laplaceMinors(m, new Run())));
      }),
    );
  });

  it.each<Field<unknown>>([Q, GF(2n ** 127n - 1n), extensionField(2, 4), extensionField(2, 2)])(
    "work over $name and in any order",
    (field) => {
      const m = randomMatrix(polynomialRing(field, ["x", "y"], "lex"), 5, 6, 1, { affine: true });
      expect(texts(minors(m))).toEqual(texts(laplaceMinors(m, new Run())));
    },
  );

  it.each<Field<unknown>>([LARGE, GF(2), GF(13), extensionField(2, 2)])(
    "of size 24 take no exponential time over $name",
    (field) => {
      const ring = polynomialRing(field, ["x", "y"]);
      const m = randomMatrix(ring, 24, 25, 1, { affine: true });
      const all = minors(m);
      const laplace = m.mul(polynomialMatrix(all.toReversed().map((f, j) => [j % 2 ? f.neg() : f])));
      expect(laplace.isZero()).toBe(true);
      expect(Math.max(...all.map((f) => f.degree))).toBe(24);
      const random = new Random(5);
      const point = [field.random(random), field.random(random)];
      const values = m.toArrays().map((row) => row.slice(0, 24).map((f) => f.evaluate(point)));
      expect(all[0].evaluate(point)).toEqual(determinant(scalarMatrix(field, values)));
    },
  );

  it("follow the sparsity of a matrix of variables, and of high powers", () => {
    const ring = polynomialRing(LARGE, names(50));
    const generic = polynomialMatrix(range(5).map((i) => range(10).map((j) => ring.variable(10 * i + j))));
    expect(minors(generic).map((f) => f.length)).toEqual(new Array(252).fill(120));
    const powers = polynomialMatrix(
      [
        ["x1^70000", "1"],
        ["x2", "x1"],
      ].map((row) => row.map((f) => ring.parse(f))),
    );
    expect(minors(powers)[0].equals(ring.parse("x1^70001 - x2"))).toBe(true);
  });
});

describe("polynomial matrices", () => {
  const ring = polynomialRing(Q, ["x", "y"]);
  const [f, g] = [ring.parse("x^2*y"), ring.parse("x + y")];

  it("hold Jacobians", () => {
    expect(jacobian([f, g]).toArrays().map(texts)).toEqual([
      ["2*x*y", "x^2"],
      ["1", "1"],
    ]);
    expect(texts(jacobian([f, g], ["y"]).entries)).toEqual(["x^2", "1"]);
    expect(texts(minors(jacobian([f, g]), 0))).toEqual(["1"]);
  });

  it("refuse bad arguments", () => {
    expect(() => polynomialMatrix([[f, g], [f]])).toThrow(/row 2 has 1 entries/);
    expect(() => polynomialMatrix([])).toThrow(/list of rows/);
    expect(() => polynomialMatrix([[f, polynomialRing(Q, ["z"]).one]])).toThrow(/mixed rings/);
    expect(() => jacobian([f], ["z"])).toThrow(/z is not a variable/);
    expect(() => minors([[f]] as never)).toThrow(/polynomialMatrix/);
    expect(() => minors(jacobian([f]), -1)).toThrow(/size/);
    expect(() => minors(randomMatrix(ring, 30, 60, 1))).toThrow(/limit/);
  });
});
