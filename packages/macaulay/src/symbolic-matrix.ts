import type { MatrixPattern, Run } from "@koszul/core";
import type { Vector } from "@koszul/field";
import type { PivotRow, SparseRow, SparseSystem } from "@koszul/linalg";
import type { Monomial, MonomialTable, Polynomial, PolynomialRing } from "@koszul/polynomial";
import { type PackedPolynomial, packAlone, packRows } from "./packed.js";

/** A shared support times one monomial. Only the entries from `start` on have been needed so far. */
interface Shift {
  readonly columns: Int32Array;
  start: number;
}

/** A packed polynomial, or any polynomial. */
type Terms<E> = Omit<PackedPolynomial<E>, "lead"> & { readonly lead?: Monomial };

interface Row<E> {
  lead: number | undefined;
  readonly columns: Int32Array;
  readonly coefficients: Vector<E>;
}

/** The rows and pivots of a finished matrix, with the monomial of each column. */
export interface LabelledSystem<E> extends SparseSystem<E> {
  /** Decreasing. */
  readonly monomials: Int32Array;
}

/** Monomials looked up between two checkpoints. */
const SLICE = 1 << 18;
const CHUNK = 1 << 18;

/** A cleared index for each table, so that a small matrix in a large ring costs little. */
const spareIndices = new WeakMap<MonomialTable, Int32Array>();

/**
 * Faugère's symbolic preprocessing: the part of a Macaulay matrix that some given rows need for their
 * reduction. Add the rows, `close` the matrix under reducers, then `finish` it.
 */
export class SymbolicMatrix<E> {
  private readonly ring: PolynomialRing<E>;
  private readonly run: Run;
  private readonly rows: Row<E>[] = [];
  private readonly pivots: Row<E>[] = [];
  private readonly shifts = new Map<Int32Array, Map<Monomial, Shift>>();
  /** The monomials met. Until `finish` sorts them, a column is a position in this list. */
  private readonly met: Monomial[] = [];
  /** For each monomial, its column plus one. */
  private columnOf: Int32Array;
  private closed = 0;
  private lookups = 0;
  private chunk = new ArrayBuffer(0);
  private chunkUsed = 0;

  constructor(ring: PolynomialRing<E>, run: Run) {
    this.ring = ring;
    this.run = run;
    this.columnOf = spareIndices.get(ring.monomials) ?? new Int32Array(0);
    spareIndices.delete(ring.monomials);
  }

  /** Adds the row `multiplier·f`. Without a lead, `f` is just its tail, and need not be monic. */
  addMultiple(multiplier: Monomial, f: Terms<E>): void {
    this.rows.push(this.multiple(multiplier, f));
  }

  /**
   * Asks once, for every monomial that the matrix has or comes to have, for a polynomial whose leading
   * monomial divides it, and adds that multiple as a pivot. `reducerOf` may add rows.
   */
  close(reducerOf: (monomial: Monomial) => PackedPolynomial<E> | undefined): void {
    for (; this.closed < this.met.length; this.closed++) {
      const monomial = this.met[this.closed];
      const reducer = reducerOf(monomial);
      if (reducer)
        this.pivots.push(this.multiple(this.ring.monomials.divide(monomial, reducer.lead), reducer));
      if (this.closed % 1024 === 0) this.run.checkpoint();
    }
  }

  /** Sorts the columns, and ends the use of this object. The rows keep the order in which they were added. */
  finish(): LabelledSystem<E> {
    const { field, monomials: table } = this.ring;
    const monomials = Int32Array.from(this.met.sort((a, b) => table.compare(b, a)));
    const sorted = new Int32Array(monomials.length);
    for (let column = 0; column < monomials.length; column++) {
      sorted[this.columnOf[monomials[column]] - 1] = column;
      this.columnOf[monomials[column]] = 0;
    }
    spareIndices.set(table, this.columnOf);
    for (const shifts of this.shifts.values()) {
      for (const { columns, start } of shifts.values()) {
        for (let j = start; j < columns.length; j++) columns[j] = sorted[columns[j]];
      }
      this.run.checkpoint();
    }
    for (const rows of [this.rows, this.pivots]) {
      for (const row of rows) if (row.lead !== undefined) row.lead = sorted[row.lead];
    }
    return {
      field,
      columnCount: monomials.length,
      pivots: this.pivots as PivotRow<E>[],
      rows: this.rows,
      monomials,
    };
  }

  private multiple(multiplier: Monomial, { lead, support, coefficients }: Terms<E>): Row<E> {
    return {
      lead: lead === undefined ? undefined : this.column(this.ring.monomials.multiply(multiplier, lead)),
      columns: this.shifted(multiplier, support, coefficients.length),
      coefficients,
    };
  }

  /** The columns of `multiplier·support`, of which the last `length` are filled in. */
  private shifted(multiplier: Monomial, support: Int32Array, length: number): Int32Array {
    let shifts = this.shifts.get(support);
    if (!shifts) {
      shifts = new Map();
      this.shifts.set(support, shifts);
    }
    let shift = shifts.get(multiplier);
    if (!shift) {
      shift = { columns: this.allocate(support.length), start: support.length };
      shifts.set(multiplier, shift);
    }
    const { columns, start: end } = shift;
    const start = support.length - length;
    if (start >= end) return columns;
    const table = this.ring.monomials;
    if (multiplier !== table.one) table.multiplyAll(multiplier, support, start, end, columns, start);
    const products = multiplier === table.one ? support : columns;
    const columnOf = this.index();
    for (let j = start; j < end; j++) {
      const monomial = products[j];
      if (columnOf[monomial] === 0) columnOf[monomial] = this.met.push(monomial);
      columns[j] = columnOf[monomial] - 1;
    }
    shift.start = start;
    this.lookups += end - start;
    if (this.lookups > SLICE) {
      this.lookups = 0;
      this.run.checkpoint();
    }
    return columns;
  }

  /** Short arrays are cut from a common buffer, since a buffer of its own costs more than a short row. */
  private allocate(length: number): Int32Array {
    if (length > CHUNK / 16) return new Int32Array(length);
    if (4 * length > this.chunk.byteLength - this.chunkUsed) {
      this.chunk = new ArrayBuffer(Math.min(4 * CHUNK, 4 * (length + this.chunk.byteLength)));
      this.chunkUsed = 0;
    }
    this.chunkUsed += 4 * length;
    return new Int32Array(this.chunk, this.chunkUsed - 4 * length, length);
  }

  private column(monomial: Monomial): number {
    const columnOf = this.index();
    if (columnOf[monomial] === 0) columnOf[monomial] = this.met.push(monomial);
    return columnOf[monomial] - 1;
  }

  /** `columnOf`, with room for every monomial that exists. */
  private index(): Int32Array {
    if (this.columnOf.length < this.ring.monomials.size) {
      const larger = new Int32Array(2 * this.ring.monomials.size);
      larger.set(this.columnOf);
      this.columnOf = larger;
    }
    return this.columnOf;
  }
}

/** Tells a run of the matrix that it is about to reduce. */
export function announce<E>(run: Run, label: string, degree: number, system: SparseSystem<E>): void {
  const rows = system.pivots.length + system.rows.length;
  run.progress({ phase: label, degree, rows, columns: system.columnCount });
  run.matrix((): MatrixPattern => {
    const all: SparseRow<E>[] = [...system.pivots.toSorted((a, b) => a.lead - b.lead), ...system.rows];
    const row = (index: number): number[] => {
      const { lead, columns, coefficients } = all[index];
      const tail = [...columns.subarray(columns.length - coefficients.length)];
      return (lead === undefined ? [] : [lead]).concat(
        tail.filter((_, j) => !system.field.isZero(coefficients[j])),
      );
    };
    return { label, degree, rows, columns: system.columnCount, row };
  });
}

/** The non-zero polynomials made monic, with similar supports merged. */
export function pack<E>(
  ring: PolynomialRing<E>,
  polynomials: readonly Polynomial<E>[],
  run: Run,
): PackedPolynomial<E>[] {
  const matrix = new SymbolicMatrix(ring, run);
  for (const f of polynomials) if (!f.isZero()) matrix.addMultiple(ring.monomials.one, packAlone(f));
  const { rows, monomials } = matrix.finish();
  return packRows(ring.field, rows as PivotRow<E>[], monomials);
}
