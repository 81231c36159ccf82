import { InputError, NotApplicableError, Run, type RunOptions } from "@koszul/core";
import type { Vector } from "@koszul/field";
import { characteristicPolynomial, echelon, type Matrix, multiply, zeros } from "@koszul/linalg";
import type { Polynomial } from "@koszul/polynomial";
import type { Exponents, ResultantMatrix } from "./resultant-matrix.js";

/** An order of the rows and the columns of a matrix that puts u_{0,θ} on the diagonal of a last block M22. */
export interface Splitting {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** The size of M11. */
  readonly size: number;
}

export interface EigenvalueCriterion<E> {
  readonly splitting: Splitting;
  /** M22 − M21·M11⁻¹·M12. The value of f0/w^θ at each root of f1, …, fn where it has one is an eigenvalue. */
  readonly schurComplement: Matrix<E>;
  /** That of the Schur complement, from the constant up. */
  readonly characteristicPolynomial: Vector<E>;
  /** (−M11⁻¹·M12; I), with a row for each column of M in M's order. It extends a right eigenvector. */
  readonly extension: Matrix<E>;
}

/** Checks property Π_θ (Bender, Faugère, Mantzaflaris and Tsigaridas, Definition 4.1) up to the order of M. */
export function splitAt(matrix: ResultantMatrix, theta: Exponents): Splitting {
  if (!Array.isArray(matrix?.supports)) throw new InputError("expected a resultant matrix");
  const monomial = matrix.supports[0].findIndex(
    (exponents: readonly number[]) => `${exponents}` === `${theta}`,
  );
  if (monomial < 0) throw new InputError(`θ = (${theta}) is not the exponent of a monomial of form 0`);
  const diagonal = matrix.entries.flatMap((entries, row) =>
    entries
      .filter((entry) => entry.polynomial === 0 && entry.monomial === monomial)
      .map((entry) => ({ ...entry, row })),
  );
  const [rows, columns] = [
    new Set(diagonal.map(({ row }) => row)),
    new Set(diagonal.map(({ column }) => column)),
  ];
  if (
    rows.size < diagonal.length ||
    columns.size < diagonal.length ||
    diagonal.some(({ sign }) => sign < 0)
  ) {
    throw new NotApplicableError(
      `the matrix lacks property Π_θ for θ = (${theta}): that coefficient is negated, or repeats in a row or a column`,
    );
  }
  const endingIn = (last: Set<number>): number[] =>
    [...matrix.rows.keys()].filter((i) => !last.has(i)).concat([...last]);
  return { rows: endingIn(rows), columns: endingIn(columns), size: matrix.size - diagonal.length };
}

/**
 * The eigenvalue criterion (Bender, Faugère, Mantzaflaris and Tsigaridas, Theorem 4.2), for any matrix with property
 * Π_θ, where `theta` is the exponent of a monomial of the first form. Throws a `NotApplicableError` if M11 is singular.
 */
export function eigenvalueCriterion<E>(
  matrix: ResultantMatrix,
  forms: readonly Polynomial<E>[],
  theta: Exponents,
  options: RunOptions = {},
): EigenvalueCriterion<E> {
  const run = new Run(options);
  const splitting = splitAt(matrix, theta);
  const { rows, columns, size } = splitting;
  const specialized = matrix.toMatrix(forms);
  const { field } = specialized;
  const top = echelon(specialized.submatrix(rows.slice(0, size), columns), { run });
  if (size > 0 && top.pivots[size - 1] !== size - 1) {
    throw new NotApplicableError(
      `M11 is singular for θ = (${theta}), as it is if w^θ vanishes at a root or the roots are infinitely many`,
    );
  }
  const extension = zeros(field, matrix.size, matrix.size - size);
  columns.forEach((column, i) => {
    if (i >= size) extension.set(column, i - size, field.one);
    else
      for (let j = size; j < matrix.size; j++)
        extension.set(column, j - size, field.neg(top.matrix.get(i, j)));
  });
  const schurComplement = multiply(specialized.submatrix(rows.slice(size), [...rows.keys()]), extension, {
    run,
  });
  return {
    splitting,
    schurComplement,
    characteristicPolynomial: characteristicPolynomial(schurComplement, { run }),
    extension,
  };
}
