import { type PivotRow, type SparseRow, startOf } from "../sparse-system.js";
import type { Machine } from "./machine.js";

/** The rows of one update. Their 32-bit sums could hold 42 (see `storeLimbs` in assembly/residues.ts). */
const MAX_RUN = 32;
/**
 * One row adds less than p·2^16 to an entry of a panel, and entries must stay below p·2^33 (see `reduce64`),
 * so a panel is normalized before 2^17 rows have gone into it.
 */
export const ROWS_BETWEEN_NORMALIZATIONS: number = 2 ** 17 - 2 ** 15;
const SLICE_ROWS = 2 ** 14;
/** Some 50 ms of work: the longest that a run goes without a checkpoint. */
const SLICE_ENTRIES = 2 ** 23;

/** Consecutive updates in the machine's memory. */
export interface Slice {
  readonly start: number;
  readonly end: number;
  readonly rows: number;
  readonly entries: number;
}

/** The index of the first of `columns`, from `start` on, that is past `column`. */
function firstPast(columns: Int32Array, start: number, column: number): number {
  let low = start;
  if (low === columns.length || columns[low] > column) return low;
  for (let high = columns.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (columns[middle] > column) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Rows on one array of columns. From position `split` on, they are applied together. */
interface Batch {
  readonly rows: SparseRow<number>[];
  /** For each row, the lead that the kernel is given. */
  readonly leads: number[];
  split: number;
  /** The sum of the rows' starting positions. */
  starts: number;
}

/**
 * Compiles rows to the updates that apply them to a panel (see assembly/update.ts).
 *
 * A pivot must reach a column before that column's own pivot is applied. So in a batch of pivots that share
 * their columns, each applies its *near* part at once, and the *far* part, which lies past the last lead,
 * is applied as one dense block after the last:
 *
 *     1 . . n n | f f f f f f
 *         1 . n | f f f f f f
 *             1 | f f f f f f
 */
export class Compiler {
  private readonly machine: Machine;
  private readonly modulus: number;
  private readonly columnAddresses = new Map<Int32Array, number>();
  private readonly digitAddresses = new Map<unknown, number>();
  private code: number[] = [];
  private rows = 0;
  private entries = 0;
  private slices: Slice[] = [];

  constructor(machine: Machine, modulus: number) {
    this.machine = machine;
    this.modulus = modulus;
  }

  /** The updates that reduce a panel by pivots. */
  reduction(pivots: readonly PivotRow<number>[]): Slice[] {
    const sorted = pivots.filter((row) => row.coefficients.length > 0).sort((a, b) => a.lead - b.lead);
    const open = new Map<Int32Array, Batch>();
    const batches = sorted.map((row) =>
      this.join(open, row, row.lead, firstPast(row.columns, startOf(row), row.lead)),
    );
    for (let i = 0; i < sorted.length; i++) this.emitInBatch(sorted[i], sorted[i].lead, batches[i]);
    return this.finish();
  }

  /** The updates that add a random combination of the rows to each lane of a panel. */
  combination(rows: readonly SparseRow<number>[]): Slice[] {
    const open = new Map<Int32Array, Batch>();
    const one = Int32Array.of(1);
    const batches = rows.map((row, i) => this.join(open, row, ~i, startOf(row)));
    rows.forEach((row, i) => {
      if (row.lead !== undefined)
        this.emit([{ columns: Int32Array.of(row.lead), coefficients: one }], [~i], 0, 1);
      this.emitInBatch(row, ~i, batches[i]);
    });
    return this.finish();
  }

  /** The address of an array of columns. */
  columnsAt(columns: Int32Array): number {
    let address = this.columnAddresses.get(columns);
    if (address === undefined) {
      address = this.machine.upload(columns);
      this.columnAddresses.set(columns, address);
    }
    return address;
  }

  private digitsAt(coefficients: ArrayLike<number>): number {
    let address = this.digitAddresses.get(coefficients);
    if (address === undefined) {
      address = this.machine.upload(coefficients);
      this.machine.kernel.encode(address, coefficients.length, this.modulus);
      this.digitAddresses.set(coefficients, address);
    }
    return address;
  }

  /** Adds a row to the open batch on its columns, unless that would make the near parts cost more than it saves. */
  private join(open: Map<Int32Array, Batch>, row: SparseRow<number>, lead: number, from: number): Batch {
    let batch = open.get(row.columns);
    if (batch && batch.rows.length < MAX_RUN) {
      const split = Math.max(batch.split, from);
      const near = split * (batch.rows.length + 1) - batch.starts - startOf(row);
      if (near <= row.columns.length - split) batch.split = split;
      else batch = undefined;
    } else batch = undefined;
    if (!batch) {
      batch = { rows: [], leads: [], split: from, starts: 0 };
      open.set(row.columns, batch);
    }
    batch.rows.push(row);
    batch.leads.push(lead);
    batch.starts += startOf(row);
    return batch;
  }

  private emitInBatch(row: SparseRow<number>, lead: number, { rows, leads, split }: Batch): void {
    if (startOf(row) < split) this.emit([row], [lead], startOf(row), split);
    if (lead === leads.at(-1) && split < row.columns.length)
      this.emit(rows, leads, split, row.columns.length);
  }

  private emit(rows: readonly SparseRow<number>[], leads: readonly number[], from: number, to: number): void {
    this.code.push(rows.length, (this.columnsAt(rows[0].columns) + 4 * from) | 0, to - from);
    rows.forEach((row, i) => {
      this.code.push((this.digitsAt(row.coefficients) + 4 * (from - startOf(row))) | 0, leads[i]);
    });
    this.rows += rows.length;
    this.entries += rows.length * (to - from);
    if (this.rows >= SLICE_ROWS || this.entries >= SLICE_ENTRIES) this.cut();
  }

  private cut(): void {
    const start = this.machine.upload(this.code);
    this.slices.push({ start, end: start + 4 * this.code.length, rows: this.rows, entries: this.entries });
    this.code = [];
    this.rows = this.entries = 0;
  }

  private finish(): Slice[] {
    if (this.code.length > 0) this.cut();
    return this.slices.splice(0);
  }
}
