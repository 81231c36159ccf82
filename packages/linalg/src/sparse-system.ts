import { checkInteger, InputError } from "@koszul/core";
import { checkField, type Field, type Vector } from "@koszul/field";

/**
 * A row of a sparse matrix. Rows that share one `columns` array are reduced as a dense block, several times
 * faster, and rows that share one `coefficients` array store it once.
 */
export interface SparseRow<E> {
  /** A column before all the others in which the row has the entry 1. */
  readonly lead?: number;
  /** Increasing. The row uses the last `coefficients.length` of them, so that rows can share the array. */
  readonly columns: Int32Array;
  /** Some may be zero. */
  readonly coefficients: Vector<E>;
}

/** A row whose first entry is 1. */
export interface PivotRow<E> extends SparseRow<E> {
  readonly lead: number;
}

/**
 * Rows to be reduced by pivot rows with distinct leads.
 *
 *              led columns | free columns
 *     pivots [     A       |      B      ]     A is unit triangular, once sorted
 *     rows   [     C       |      D      ]     the remainders are D − C·A⁻¹·B
 */
export interface SparseSystem<E> {
  readonly field: Field<E>;
  readonly columnCount: number;
  readonly pivots: readonly PivotRow<E>[];
  readonly rows: readonly SparseRow<E>[];
}

/** A row of an echelon form. */
export interface EchelonRow<E> extends PivotRow<E> {
  /** The index of the row that it was reduced from. */
  readonly source: number;
  /** Its leading coefficient before it was made monic. */
  readonly scale: E;
}

/** For each row in turn, what is left of it modulo the pivots and the rows before; undefined if nothing is. */
export type Outcomes<E> = Generator<EchelonRow<E> | undefined, void>;

/** What the SIMD kernel and the reference path both provide. */
export interface Eliminator<E> {
  /** Each row modulo the pivots. */
  remainders(): SparseRow<E>[];
  rows(mayStopEarly: boolean): Outcomes<E>;
  /** Goes on from `rows`, without end, with random combinations of the rows from an index on. */
  combinations(from: number): Outcomes<E>;
}

/** The position in `columns` of a row's first coefficient. */
export function startOf<E>(row: SparseRow<E>): number {
  return row.columns.length - row.coefficients.length;
}

/** The columns that no pivot leads. */
export function freeColumns<E>({ columnCount, pivots }: SparseSystem<E>): Int32Array {
  const isLed = new Uint8Array(columnCount);
  for (const { lead } of pivots) isLed[lead] = 1;
  const free = new Int32Array(columnCount - pivots.length);
  for (let column = 0, k = 0; column < columnCount; column++) if (!isLed[column]) free[k++] = column;
  return free;
}

/** Throws an `InputError` unless the rows have the shape that the kernel's memory accesses rely on. */
export function checkSystem<E>(system: SparseSystem<E>): void {
  checkField(system?.field);
  const { pivots, rows } = system;
  const columnCount = checkInteger(system.columnCount, "columnCount", 0, 2 ** 31 - 1);
  if (!Array.isArray(pivots) || !Array.isArray(rows)) throw new InputError("pivots and rows must be lists");
  const checkedFrom = new Map<Int32Array, number>();
  const checkRow = (row: SparseRow<E>, kind: string, index: number): void => {
    const start = row?.columns && row.coefficients ? startOf(row) : -1;
    if (start < 0) throw new InputError(`${kind} ${index} needs a column for each coefficient`);
    const { columns, lead } = row;
    // Remembering what was checked costs more than checking a short row again.
    const isLong = columns.length - start > 128;
    const checked = (isLong ? checkedFrom.get(columns) : undefined) ?? columns.length;
    let valid =
      lead === undefined || ((lead | 0) === lead && lead >= 0 && lead < (columns[start] ?? columnCount));
    let next = checked < columns.length ? columns[checked] : columnCount;
    for (let j = checked - 1; j >= start; next = columns[j--]) if (columns[j] >= next) valid = false;
    if (next < 0) valid = false;
    if (!valid)
      throw new InputError(`the columns of ${kind} ${index} must increase within 0..${columnCount - 1}`);
    if (isLong && start < checked) checkedFrom.set(columns, start);
  };
  const isLed = new Uint8Array(columnCount);
  pivots.forEach((pivot, i) => {
    checkRow(pivot, "pivot", i);
    if (isLed[pivot.lead] !== 0) throw new InputError(`pivot ${i} needs a lead column of its own`);
    isLed[pivot.lead] = 1;
  });
  for (let i = 0; i < rows.length; i++) checkRow(rows[i], "row", i);
}
