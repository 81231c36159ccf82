import type { Run } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import { echelonInOrder, type InOrderEchelon, type SparseRow, type SparseSystem } from "@koszul/linalg";
import { announce } from "@koszul/macaulay";

/** The row with the given entries, whose distinct columns come in any order. It keeps the arrays if it can. */
export function sortedRow<E>(field: Field<E>, columns: Int32Array, coefficients: Vector<E>): SparseRow<E> {
  const { length } = columns;
  let inOrder = 1;
  while (inOrder < length && columns[inOrder - 1] < columns[inOrder]) inOrder++;
  if (inOrder >= length) return { columns, coefficients };
  // A column and its position share one number, so that the native sort does the work.
  const keys = new Float64Array(length);
  for (let i = 0; i < length; i++) keys[i] = columns[i] * length + i;
  keys.sort();
  const row = { columns: new Int32Array(length), coefficients: field.vector(length) };
  for (let i = 0; i < length; i++) {
    row.columns[i] = Math.floor(keys[i] / length);
    row.coefficients[i] = coefficients[keys[i] - row.columns[i] * length];
  }
  return row;
}

/** Announces a matrix, reduces its rows in order, and records the step. */
export function eliminate<E>(
  system: SparseSystem<E>,
  { label, degree, discarded }: { label: string; degree: number; discarded: number },
  run: Run,
): InOrderEchelon<E> {
  announce(run, label, degree, system);
  const started = performance.now();
  const echelon = echelonInOrder(system, { run });
  const { length } = system.pivots;
  const shape = {
    rows: length + system.rows.length,
    columns: system.columnCount,
    rank: length + echelon.rows.length,
  };
  run.step({ degree, ...shape, discarded, ms: performance.now() - started }, echelon.zeroReductions);
  return echelon;
}
