import type { Field, Vector } from "@koszul/field";
import { Matrix } from "./matrix.js";
import { type SparseRow, type SparseSystem, startOf } from "./sparse-system.js";

/** The integers `from..from + count − 1`. */
export function range(count: number, from: number = 0): Int32Array {
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++) values[i] = from + i;
  return values;
}

/** The rows of a dense matrix as sparse rows on shared columns, numbered from `offset`. Nothing is copied. */
export function sparseRows<E>(a: Matrix<E>, offset: number = 0): SparseRow<E>[] {
  const columns = range(a.columns, offset);
  const data: unknown = a.data;
  return Array.from({ length: a.rows }, (_, i) => {
    const view: unknown =
      data instanceof Int32Array ? data.subarray(i * a.columns, (i + 1) * a.columns) : a.row(i);
    return { columns, coefficients: view as Vector<E> };
  });
}

/** A dense matrix as rows with no pivots. */
export function systemOf<E>(a: Matrix<E>): SparseSystem<E> {
  return { field: a.field, columnCount: a.columns, pivots: [], rows: sparseRows(a) };
}

/** The dense matrix of sparse rows on the listed columns, which increase. Other entries are left out. */
export function denseMatrix<E>(
  field: Field<E>,
  rows: readonly SparseRow<E>[],
  columns: ArrayLike<number>,
): Matrix<E> {
  const result = new Matrix(field, rows.length, columns.length);
  const size = columns.length === 0 ? 0 : columns[columns.length - 1] + 1;
  const positions = new Int32Array(size).fill(-1);
  for (let j = 0; j < columns.length; j++) positions[columns[j]] = j;
  const { data } = result;
  rows.forEach((row, i) => {
    const base = i * columns.length;
    if (row.lead !== undefined && positions[row.lead] >= 0) data[base + positions[row.lead]] = field.one;
    for (let j = 0, at = startOf(row); j < row.coefficients.length && row.columns[at] < size; j++, at++) {
      const position = positions[row.columns[at]];
      if (position >= 0) data[base + position] = row.coefficients[j];
    }
  });
  return result;
}

/** The matrix [A | B]. */
export function sideBySide<E>(a: Matrix<E>, b: Matrix<E>): Matrix<E> {
  const result = new Matrix(a.field, a.rows, a.columns + b.columns);
  for (let i = 0, k = 0; i < a.rows; i++) {
    for (let j = 0; j < a.columns; j++) result.data[k++] = a.data[i * a.columns + j];
    for (let j = 0; j < b.columns; j++) result.data[k++] = b.data[i * b.columns + j];
  }
  return result;
}
