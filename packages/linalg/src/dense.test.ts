import { Random } from "@koszul/core";
import { GF, Q } from "@koszul/field";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  determinant,
  echelon,
  identity,
  inverse,
  kernel,
  matrix,
  multiply,
  rank,
  schurComplement,
  solve,
  zeros,
} from "./index.js";

const upTo = (n, from = 0) => Array.from({ length: n - from }, (_, i) => from + i);

/** Runs `check` with a maker of random matrices and three sizes, over fields of both paths. */
function forMatrices(check) {
  const fields = fc.constantFrom(GF(2), GF(7), GF(65521), GF(2 ** 31 - 1), GF(2n ** 61n - 1n), Q);
  fc.assert(
    fc.property(fields, fc.nat(), (field, seed) => {
      const random = new Random(seed);
      const make = (rows, columns) => {
        const a = zeros(field, rows, columns);
        for (let k = 0; k < a.data.length; k++) a.data[k] = field.random(random);
        return a;
      };
      check(
        make,
        [0, 1, 2].map(() => random.below(field === Q ? 6 : 40)),
        field,
      );
    }),
  );
}

test("a product's entries are sums of products", () =>
  forMatrices((make, [l, m, n], field) => {
    const [a, b] = [make(l, m), make(m, n)];
    const entry = (i, j) =>
      upTo(m).reduce((sum, k) => field.add(sum, field.mul(a.get(i, k), b.get(k, j))), field.zero);
    expect(multiply(a, b).toArrays()).toEqual(upTo(l).map((i) => upTo(n).map((j) => entry(i, j))));
  }));

test("rank, kernel and echelon form fit together", () =>
  forMatrices((make, [l, m, n], field) => {
    const a = multiply(make(l, m), make(m, n));
    const { matrix: reduced, pivots, independentRows } = echelon(a);
    expect([rank(a), rank(a.transpose()), independentRows.length]).toEqual(Array(3).fill(pivots.length));
    expect(multiply(a.submatrix(upTo(l), pivots), reduced).equals(a)).toBe(true);
    const basis = kernel(a);
    expect(rank(basis)).toBe(n - pivots.length);
    expect(multiply(a, basis.transpose()).equals(zeros(field, l, basis.rows))).toBe(true);
  }));

test("solve and inverse", () =>
  forMatrices((make, [l, m, n], field) => {
    const a = make(l, m);
    const b = multiply(a, make(m, n));
    expect(multiply(a, solve(a, b)).equals(b)).toBe(true);
    const square = make(n, n);
    if (rank(square) < n) expect(inverse(square)).toBeUndefined();
    else expect(multiply(square, inverse(square)).equals(identity(field, n))).toBe(true);
  }));

test("determinants multiply, and factor through a Schur complement", () =>
  forMatrices((make, [k, m], field) => {
    const [a, b] = [make(k + m, k + m), make(k + m, k + m)];
    expect(determinant(multiply(a, b))).toEqual(field.mul(determinant(a), determinant(b)));
    const leading = determinant(a.submatrix(upTo(k), upTo(k)));
    const complement = schurComplement(a, k);
    if (field.isZero(leading)) expect(complement).toBeUndefined();
    else expect(field.mul(leading, determinant(complement))).toEqual(determinant(a));
  }));

test("a swap of rows changes the sign", () => {
  expect(
    determinant(
      matrix(GF(101), [
        [0, 2, 0],
        [3, 1, 0],
        [1, 1, 5],
      ]),
    ),
  ).toBe(101 - 30);
});

test("wrong shapes and mixed fields are refused", () => {
  expect(() => multiply(zeros(Q, 2, 3), zeros(Q, 2, 3))).toThrow(/2 × 3 and 2 × 3/);
  expect(() => multiply(zeros(GF(2), 2, 2), zeros(GF(3), 2, 2))).toThrow(/mixed fields/);
  expect(() => determinant(zeros(Q, 2, 3))).toThrow(/square/);
  expect(() => matrix(Q, [[1, 2], [3]])).toThrow(/row 1/);
  expect(() => rank([[1]])).toThrow(/expected a matrix/);
});
