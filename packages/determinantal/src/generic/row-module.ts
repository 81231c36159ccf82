import type { Run } from "@koszul/core";
import { binomial } from "@koszul/hilbert";
import { polynomialRing } from "@koszul/polynomial";
import { range } from "../lists.js";
import type { PolynomialMatrix } from "../matrix.js";
import { hilbertDriven, type Numerator } from "./hilbert-driven.js";
import type { StableBasis } from "./stable-basis.js";

/**
 * The series of the submodule that the rows of a generic m × r matrix of linear forms span, with the unit
 * vectors in degree 1. It is the Euler characteristic of the Buchsbaum–Rim complex.
 */
export function rowModuleNumerator(m: number, r: number): Numerator {
  const syzygies = range(m - r).map(
    (k) => (k % 2 ? 1n : -1n) * binomial(r - 1 + k, k) * binomial(m, r + 1 + k),
  );
  return [0n, 0n, BigInt(m), ...new Array<bigint>(r - 1).fill(0n), ...syzygies];
}

/**
 * The basis of the submodule of k[x]^r that the rows span, for an m × r matrix with entries of degree at most 1
 * in m − r + 1 variables. If there is one, the cokernel has the generic dimension C(m, r − 1), and so the
 * maximal minors, which annihilate it, have finitely many zeros. Undefined if the matrix is not generic.
 *
 * The unit vectors are r new first variables, which makes grevlex the term-over-position order.
 */
export function rowModuleBasis<E>(matrix: PolynomialMatrix<E>, run: Run): StableBasis<E> | undefined {
  const { field, variables } = matrix.ring;
  const first = matrix.columns;
  const units = range(first).map((j) => matrix.ring.freshName(`e${j}_`));
  const ring = polynomialRing(field, [...units, ...variables]);
  const relations = matrix.toArrays().map((row) => {
    const relation = ring.builder();
    for (let j = 0; j < first; j++)
      relation.addMultiple(ring.convert(row[j]), field.one, ring.monomials.variable(j));
    return relation.build();
  });
  return hilbertDriven(relations, rowModuleNumerator(matrix.rows, first), { first }, run);
}
