import type { Run } from "@koszul/core";
import type { Vector } from "@koszul/field";
import {
  type EchelonRow,
  type Eliminator,
  type Outcomes,
  type PivotRow,
  type SparseRow,
  type SparseSystem,
  startOf,
} from "./sparse-system.js";

/** Multiplications between two checkpoints. */
const SLICE = 20_000;

/**
 * Gaussian elimination one row at a time, over any field, in time proportional to the entries that it touches.
 * The SIMD kernel is tested against it.
 */
export class ReferenceEliminator<E> implements Eliminator<E> {
  private readonly system: SparseSystem<E>;
  private readonly run: Run;
  /** Whether to stop at a row's first entry that no pivot cancels. */
  private readonly topOnly: boolean;
  private readonly pivotAt: (PivotRow<E> | undefined)[];
  /** The row under reduction; zero between rows. */
  private readonly dense: Vector<E>;
  /** A bit for each column where it may not be zero. */
  private readonly touched: Int32Array;
  private multiplications = 0;
  private counted = 0;

  constructor(system: SparseSystem<E>, run: Run, topOnly: boolean = false) {
    this.system = system;
    this.run = run;
    this.topOnly = topOnly;
    this.pivotAt = new Array(system.columnCount).fill(undefined);
    for (const pivot of system.pivots) this.pivotAt[pivot.lead] = pivot;
    this.dense = system.field.vector(system.columnCount);
    this.touched = new Int32Array((system.columnCount + 31) >> 5);
  }

  /** Whether reducing these rows by the pivots takes at most `budget` multiplications. It stops when they are spent. */
  fitsBudget(rows: readonly SparseRow<E>[], budget: number): boolean {
    const limit = this.multiplications + budget;
    for (const row of rows) {
      this.load(row);
      this.reduce(limit);
    }
    return this.multiplications <= limit;
  }

  remainders(): SparseRow<E>[] {
    return this.system.rows.map((row) => {
      this.load(row);
      return this.reduce();
    });
  }

  *rows(): Outcomes<E> {
    for (const [source, row] of this.system.rows.entries()) {
      this.load(row);
      yield this.promote(this.reduce(), source);
    }
  }

  *combinations(from: number): Outcomes<E> {
    const { field, rows } = this.system;
    for (let source = 0; ; source++) {
      for (let i = from; i < rows.length; i++) this.addMultiple(rows[i], field.random(this.run.random));
      yield this.promote(this.reduce(), source);
    }
  }

  private load(row: SparseRow<E>): void {
    const { lead, columns, coefficients } = row;
    if (lead !== undefined) this.put(lead, this.system.field.one);
    for (let j = 0, at = startOf(row); j < coefficients.length; j++, at++)
      this.put(columns[at], coefficients[j]);
  }

  private put(column: number, value: E): void {
    this.dense[column] = value;
    this.touched[column >> 5] |= 1 << column;
  }

  private addMultiple(row: SparseRow<E>, factor: E): void {
    const { field } = this.system;
    const { dense, touched } = this;
    const { lead, columns, coefficients } = row;
    if (lead !== undefined) this.put(lead, field.add(dense[lead], factor));
    let count = 0;
    for (let j = 0, at = startOf(row); j < coefficients.length; j++, at++) {
      if (field.isZero(coefficients[j])) continue;
      const column = columns[at];
      dense[column] = field.add(dense[column], field.mul(factor, coefficients[j]));
      touched[column >> 5] |= 1 << column;
      count++;
    }
    this.multiplications += count;
    if (this.multiplications > this.counted + SLICE) this.report();
  }

  private report(): void {
    this.run.count(this.multiplications - this.counted);
    this.counted = this.multiplications;
    this.run.checkpoint();
  }

  /** Takes the row out, reduced until `limit` multiplications have been done in all. */
  private reduce(limit: number = Infinity): SparseRow<E> {
    const { field } = this.system;
    const { dense, touched } = this;
    const kept: number[] = [];
    for (let w = 0; w < touched.length; w++) {
      while (touched[w] !== 0) {
        const bit = touched[w] & -touched[w];
        const column = 32 * w + 31 - Math.clz32(bit);
        if (!field.isZero(dense[column])) {
          const isDone = (this.topOnly && kept.length > 0) || this.multiplications > limit;
          const pivot = isDone ? undefined : this.pivotAt[column];
          if (pivot) this.addMultiple(pivot, field.neg(dense[column]));
          else kept.push(column);
        }
        touched[w] ^= bit;
      }
    }
    const coefficients = field.vector(kept.length);
    kept.forEach((column, j) => {
      coefficients[j] = dense[column];
      dense[column] = field.zero;
    });
    this.report();
    return { columns: Int32Array.from(kept), coefficients };
  }

  /** Makes a reduced row monic and a pivot, unless it is zero. */
  private promote({ columns, coefficients }: SparseRow<E>, source: number): EchelonRow<E> | undefined {
    if (columns.length === 0) return undefined;
    const { field } = this.system;
    const scale = coefficients[0];
    const tail = coefficients.slice(1);
    if (!field.equals(scale, field.one)) {
      const inverse = field.inv(scale);
      for (let j = 0; j < tail.length; j++) tail[j] = field.mul(inverse, tail[j]);
      this.run.count(tail.length);
    }
    const row = { lead: columns[0], columns, coefficients: tail, source, scale };
    this.pivotAt[row.lead] = row;
    return row;
  }
}
