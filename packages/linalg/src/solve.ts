import { checkInteger, InputError, Run, type RunOptions } from "@koszul/core";
import { denseMatrix, range, sideBySide, systemOf } from "./conversion.js";
import { echelonInOrder, reducedEchelon, remainders } from "./elimination.js";
import { checkMatrix, checkSameField, checkSquare, identity, type Matrix, shapeOf } from "./matrix.js";
import type { SparseRow } from "./sparse-system.js";

/** A matrix X with A·X = B, whose free unknowns are zero; undefined if there is none. */
export function solve<E>(a: Matrix<E>, b: Matrix<E>, options: RunOptions = {}): Matrix<E> | undefined {
  checkSameField(a, b);
  if (a.rows !== b.rows)
    throw new InputError(`the shapes ${shapeOf(a)} and ${shapeOf(b)} need the same rows`);
  const { rows } = reducedEchelon(systemOf(sideBySide(a, b)), { ...options, randomized: false });
  if (rows.some((row) => row.lead >= a.columns)) return undefined;
  const unknowns = new Array<SparseRow<E>>(a.columns).fill({
    columns: range(0),
    coefficients: a.field.vector(0),
  });
  for (const row of rows) unknowns[row.lead] = row;
  return denseMatrix(a.field, unknowns, range(b.columns, a.columns));
}

/** The inverse; undefined if the matrix is singular. */
export function inverse<E>(a: Matrix<E>, options: RunOptions = {}): Matrix<E> | undefined {
  checkSquare(a);
  return solve(a, identity(a.field, a.rows), options);
}

/** M₂₂ − M₂₁·M₁₁⁻¹·M₁₂, where M₁₁ is the leading block of the given size; undefined if M₁₁ is singular. */
export function schurComplement<E>(
  m: Matrix<E>,
  size: number,
  options: RunOptions = {},
): Matrix<E> | undefined {
  checkMatrix(m);
  checkInteger(size, "the size of the leading block", 0, Math.min(m.rows, m.columns));
  const run = new Run(options);
  const system = systemOf(m);
  const pivots = echelonInOrder({ ...system, rows: system.rows.slice(0, size) }, { run }).rows;
  if (pivots.length < size || pivots.some((row) => row.lead >= size)) return undefined;
  const rest = remainders({ ...system, pivots, rows: system.rows.slice(size) }, { run });
  return denseMatrix(m.field, rest, range(m.columns - size, size));
}
