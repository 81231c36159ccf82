import type { Run } from "@koszul/core";
import { f4 } from "@koszul/f4";
import type { Polynomial } from "@koszul/polynomial";
import { hilbertDriven, idealNumerator } from "../generic/hilbert-driven.js";
import { determinantalIdeal, seriesBound } from "../ideal.js";
import { choose } from "../lists.js";
import { PolynomialMatrix, polynomialMatrix } from "../matrix.js";
import { minorSpace } from "../minors/interpolation.js";
import { minors } from "../minors/minors.js";

const MAX_JOINT_COEFFICIENTS = 2 ** 25;

function haveSameJacobian<E>(a: PolynomialMatrix<E>, b: PolynomialMatrix<E>): boolean {
  if (a.rows !== b.rows || a.columns !== b.columns) return false;
  return a.entries.every((f, k) => (k + 1) % a.columns === 0 || f.equals(b.entries[k]));
}

/**
 * For blocks with one Jacobian J, as in the Kipnis–Shamir form of MinRank, the minors of J beside all their
 * last columns. At a solution those columns are combinations of J's, so these minors vanish. They include each
 * block's own, which alone would also vanish wherever J drops rank. Undefined for other blocks, or too many minors.
 */
function jointMinors<E>(matrices: readonly PolynomialMatrix<E>[], run: Run): Polynomial<E>[] | undefined {
  const [first] = matrices;
  if (matrices.length < 2 || !matrices.every((matrix) => haveSameJacobian(first, matrix))) return undefined;
  const { rows, columns: size } = first;
  const joint = new PolynomialMatrix(rows, size - 1 + matrices.length, (i, j) =>
    j < size ? first.get(i, j) : matrices[j - size + 1].get(i, size - 1),
  );
  const coefficients = choose(rows, size) * choose(joint.columns, size) * minorSpace(first.transpose()).size;
  return coefficients > MAX_JOINT_COEFFICIENTS ? undefined : minors(joint, size, { run });
}

/**
 * The reduced basis of an ideal that contains the maximal minors of each block's matrix and the `others`, and
 * lies in the ideal of the system.
 */
export function eliminationBasis<E>(
  blocks: readonly PolynomialMatrix<E>[],
  others: readonly Polynomial<E>[],
  exact: boolean | undefined,
  run: Run,
): Polynomial<E>[] {
  const n = blocks[0].ring.variables.length;
  const overdetermined = blocks.filter(({ rows, columns }) => rows >= columns);
  const joint = jointMinors(overdetermined, run);
  if (joint) return f4([...others, ...joint], { exact, run }).basis;

  const matrices = overdetermined.map((matrix) => matrix.transpose());
  if (others.length > 0) matrices.push(polynomialMatrix([others]));
  if (matrices.length === 0) return [];
  const ideals = matrices.map((matrix) => determinantalIdeal(matrix, [], { run }));
  const generators = ideals.flatMap((ideal) => ideal.generators);
  // Generic ideals of these kinds are Cohen–Macaulay and meet properly, so their numerators multiply.
  const series = ideals.map((ideal) => seriesBound(ideal, n));
  const codimension = matrices.reduce((total, { rows, columns }) => total + columns - rows + 1, 0);
  const isBounded = codimension <= n && series.every((bound) => bound !== undefined);
  const generic = isBounded ? hilbertDriven(generators, idealNumerator(series), {}, run) : undefined;
  return generic?.polynomials() ?? f4(generators, { exact, run }).basis;
}
