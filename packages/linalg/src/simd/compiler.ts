// Compiles rows to the updates that apply them to a panel (see assembly/update.ts).
//
// A pivot must reach a column before that column's own pivot is applied. So in a batch of pivots that share
// their columns, each applies its *near* part at once, and the *far* part, which lies past the last lead, is
// applied as one dense block after the last:
//
//     1 . . n n | f f f f f f
//         1 . n | f f f f f f
//             1 | f f f f f f
import { type PivotRow, type SparseRow, startOf } from "../sparse-system.js";
import { Layout, type Program, type Slice } from "./program.js";

/** The rows of one update. Their sums could hold 40 (see `addWideSums` in assembly/residues.ts). */
const MAX_BATCH = 32;
/** Some 50 ms of work: the longest that a run goes without a checkpoint. */
export const SLICE_ENTRIES: number = 2 ** 23;

/** Rows on one array of columns, each with the lead that the kernel is given. */
interface Batch {
  readonly rows: SparseRow<number>[];
  readonly leads: number[];
  /** Where the columns are in the program's structure. */
  readonly offset: number;
  /** The position at which the far part starts. */
  split: number;
  /** The sum of the rows' starting positions. */
  starts: number;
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

class Compiler {
  private readonly coefficients = new Layout();
  private readonly structure = new Layout();
  private readonly slices: Slice[] = [];
  private readonly open = new Map<Int32Array, Batch>();
  private code: number[] = [];
  private entries = 0;

  /** Adds a row to the open batch on its columns, unless the near parts would then cost more than it saves. */
  join(row: SparseRow<number>, lead: number): Batch {
    const { columns } = row;
    const start = startOf(row);
    const from = firstPast(columns, start, lead);
    const batch = this.open.get(columns);
    if (batch && batch.rows.length < MAX_BATCH) {
      const split = Math.max(batch.split, from);
      if (split * (batch.rows.length + 1) - batch.starts - start <= columns.length - split) {
        batch.rows.push(row);
        batch.leads.push(lead);
        batch.split = split;
        batch.starts += start;
        return batch;
      }
    }
    const offset = batch?.offset ?? this.structure.append(columns);
    const fresh = { rows: [row], leads: [lead], offset, split: from, starts: start };
    this.open.set(columns, fresh);
    return fresh;
  }

  /** Emits a row's near part and, after the last row of its batch, the far parts. */
  apply(row: SparseRow<number>, lead: number, { rows, leads, offset, split }: Batch): void {
    if (startOf(row) < split) this.emit([row], [lead], offset, startOf(row), split);
    if (lead === leads[leads.length - 1] && split < row.columns.length) {
      this.emit(rows, leads, offset, split, row.columns.length);
    }
  }

  /** Emits the entry 1 that each row has in its lead column. */
  applyLeads(rows: readonly SparseRow<number>[]): void {
    const columns = Int32Array.from(rows, (row) => row.lead ?? 0);
    const offset = this.structure.append(columns);
    const one = this.coefficients.offsetOf([1]);
    rows.forEach((row, i) => {
      if (row.lead !== undefined) this.code.push(1, (4 * (offset + i)) | 0, 1, (4 * one) | 0, ~i);
    });
  }

  finish(): Program {
    if (this.code.length > 0) this.cut();
    return { coefficients: this.coefficients, structure: this.structure, slices: this.slices };
  }

  private emit(
    rows: readonly SparseRow<number>[],
    leads: readonly number[],
    offset: number,
    from: number,
    to: number,
  ): void {
    this.code.push(rows.length, (4 * (offset + from)) | 0, to - from);
    for (let i = 0; i < rows.length; i++) {
      this.code.push(
        (4 * (this.coefficients.offsetOf(rows[i].coefficients) + from - startOf(rows[i]))) | 0,
        leads[i],
      );
    }
    this.entries += rows.length * (to - from);
    if (this.entries >= SLICE_ENTRIES) this.cut();
  }

  private cut(): void {
    const start = 4 * this.structure.append(this.code);
    this.slices.push({ start, end: start + 4 * this.code.length, entries: this.entries });
    this.code = [];
    this.entries = 0;
  }
}

/** The program that reduces a panel by pivots. */
export function compileReduction(pivots: readonly PivotRow<number>[]): Program {
  const compiler = new Compiler();
  const sorted = pivots.filter((row) => row.coefficients.length > 0).sort((a, b) => a.lead - b.lead);
  const batches = sorted.map((row) => compiler.join(row, row.lead));
  for (let i = 0; i < sorted.length; i++) compiler.apply(sorted[i], sorted[i].lead, batches[i]);
  return compiler.finish();
}

/** The program that adds a random combination of the rows to each lane of a panel. */
export function compileCombination(rows: readonly SparseRow<number>[]): Program {
  const compiler = new Compiler();
  compiler.applyLeads(rows);
  const batches = rows.map((row, i) => compiler.join(row, ~i));
  for (let i = 0; i < rows.length; i++) compiler.apply(rows[i], ~i, batches[i]);
  return compiler.finish();
}
