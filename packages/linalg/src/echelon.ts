import type { RunOptions } from "@koszul/core";
import { denseMatrix, range, systemOf } from "./conversion.js";
import { type EchelonOptions, echelonInOrder, reducedEchelon } from "./elimination.js";
import { checkMatrix, checkSquare, Matrix } from "./matrix.js";

export interface Echelon<E> {
  /** The reduced row echelon form, without its zero rows. */
  matrix: Matrix<E>;
  /** The leading column of each of its rows. */
  pivots: number[];
  /** The rows of the input that are independent of the rows before them. */
  independentRows: number[];
}

/** The reduced row echelon form. */
export function echelon<E>(a: Matrix<E>, options: EchelonOptions = {}): Echelon<E> {
  checkMatrix(a);
  const { rows, independentRows = [] } = reducedEchelon(systemOf(a), { ...options, randomized: false });
  return {
    matrix: denseMatrix(a.field, rows, range(a.columns)),
    pivots: rows.map((row) => row.lead),
    independentRows,
  };
}

export function rank<E>(a: Matrix<E>, options: RunOptions = {}): number {
  checkMatrix(a);
  return echelonInOrder(systemOf(a), { ...options, maxRank: a.columns }).rows.length;
}

export function determinant<E>(a: Matrix<E>, options: RunOptions = {}): E {
  checkSquare(a);
  const { field } = a;
  const { rows } = echelonInOrder(systemOf(a), options);
  if (rows.length < a.rows) return field.zero;
  let value = rows.reduce((product, row) => field.mul(product, row.scale), field.one);
  const leads = rows.map((row) => row.lead);
  for (let i = 0; i < leads.length; i++) {
    for (let j = leads[i]; j !== i; j = leads[i]) {
      leads[i] = leads[j];
      leads[j] = j;
      value = field.neg(value);
    }
  }
  return value;
}

/** A matrix whose rows are a basis of the vectors x with A·x = 0. */
export function kernel<E>(a: Matrix<E>, options: RunOptions = {}): Matrix<E> {
  const { matrix, pivots } = echelon(a, options);
  const led = new Set(pivots);
  const free = range(a.columns).filter((column) => !led.has(column));
  const basis = new Matrix(a.field, free.length, a.columns);
  free.forEach((column, k) => {
    basis.data[k * a.columns + column] = a.field.one;
    pivots.forEach((lead, i) => {
      basis.data[k * a.columns + lead] = a.field.neg(matrix.data[i * a.columns + column]);
    });
  });
  return basis;
}
