import { LimitError, type Run } from "@koszul/core";
import { type Field, isWordField, type Vector } from "@koszul/field";
import { machine } from "./simd/machine.js";
import { SimdRows } from "./simd/rows.js";
import type { SparseVector } from "./vectors.js";

/** A row is the position of its first entry in its store's `data`. */
export type Row = number;

/** Where rows live and how they are multiplied: the part of a store that depends on the field. */
export interface RowMemory<E> {
  /** Any call may replace this vector. */
  readonly data: Vector<E>;
  /** The entries that rows are padded to a multiple of. */
  readonly padding: number;
  reserve(length: number): Row;
  clear(row: Row, length: number): void;
  pick(targets: readonly Row[], sources: readonly Row[], columns: ArrayLike<number>): void;
  addProduct(targets: readonly Row[], factors: Row, sources: readonly Row[], width: number): void;
}

/** Engines refuse to grow a plain array much further. */
const MAX_PLAIN_ENTRIES = 2 ** 26;

class PlainRows<E> implements RowMemory<E> {
  readonly data: E[] = [];
  readonly padding = 1;
  private readonly field: Field<E>;
  private readonly run: Run;

  constructor(field: Field<E>, run: Run) {
    this.field = field;
    this.run = run;
  }

  reserve(length: number): Row {
    const row = this.data.length;
    if (row + length > MAX_PLAIN_ENTRIES) {
      throw new LimitError(`memory limit: a matrix over ${this.field.name} has more than 2^26 entries`);
    }
    for (let i = 0; i < length; i++) this.data.push(this.field.zero);
    return row;
  }

  clear(row: Row, length: number): void {
    this.data.fill(this.field.zero, row, row + length);
  }

  pick(targets: readonly Row[], sources: readonly Row[], columns: ArrayLike<number>): void {
    const { data } = this;
    targets.forEach((to, i) => {
      for (let j = 0; j < columns.length; j++) data[to + j] = data[sources[i] + columns[j]];
    });
  }

  addProduct(targets: readonly Row[], factors: Row, sources: readonly Row[], width: number): void {
    const { data, field, run } = this;
    let at = factors;
    for (const to of targets) {
      for (const from of sources) {
        const c = data[at++];
        if (field.isZero(c)) continue;
        for (let j = 0; j < width; j++) {
          const x = data[from + j];
          if (!field.isZero(x)) data[to + j] = field.add(data[to + j], field.mul(c, x));
        }
        run.count(width);
        run.checkpoint();
      }
    }
  }
}

/** Dense rows that stay in place, in the kernel's memory if it serves their field, across many products. */
export class RowStore<E> {
  private readonly memory: RowMemory<E>;
  private readonly capacity: number;
  private readonly free: Row[] = [];
  private factors: Row = 0;
  private factorRoom = 0;

  constructor(memory: RowMemory<E>, capacity: number) {
    this.memory = memory;
    this.capacity = capacity;
  }

  /** The entries of all rows. Any other call may replace this vector. */
  get data(): Vector<E> {
    return this.memory.data;
  }

  /** A row that starts with `width` zeros, and serves in products up to that width. */
  allocate(width: number): Row {
    const row = this.free.pop() ?? this.memory.reserve(this.padded(this.capacity));
    this.memory.clear(row, this.padded(width));
    return row;
  }

  write({ columns, coefficients }: SparseVector<E>): Row {
    const row = this.allocate(this.capacity);
    const { data } = this;
    for (let i = 0; i < columns.length; i++) data[row + columns[i]] = coefficients[i];
    return row;
  }

  release(rows: readonly Row[]): void {
    for (const row of rows) this.free.push(row);
  }

  /** Sets entry j of each target to entry `columns[j]` of its source, which is another row. */
  pick(targets: readonly Row[], sources: readonly Row[], columns: ArrayLike<number>): void {
    this.memory.pick(targets, sources, columns);
  }

  /** The place for the factors of the next product: `count` entries, with unspecified content. */
  reserveFactors(count: number): Row {
    if (count > this.factorRoom) {
      this.factorRoom = Math.max(count, 2 * this.factorRoom);
      this.factors = this.memory.reserve(this.factorRoom);
    }
    return this.factors;
  }

  /** The entries of some rows in some columns, as the factors of the next product. */
  pickFactors(rows: readonly Row[], columns: readonly number[]): Row {
    const factors = this.reserveFactors(rows.length * columns.length);
    this.pick(
      rows.map((_, i) => factors + i * columns.length),
      rows,
      columns,
    );
    return factors;
  }

  /** Adds to the targets the product of `factors`, a row-major matrix, and the sources, which are other rows. */
  addProduct(targets: readonly Row[], factors: Row, sources: readonly Row[], width: number): void {
    if (targets.length > 0 && sources.length > 0) this.memory.addProduct(targets, factors, sources, width);
  }

  private padded(width: number): number {
    return Math.ceil(width / this.memory.padding) * this.memory.padding;
  }
}

/** Lends `body` a store for rows of up to `capacity` entries. */
export function withRowStore<E, T>(
  field: Field<E>,
  capacity: number,
  run: Run,
  body: (store: RowStore<E>) => T,
): T {
  const lend = (memory: RowMemory<E>): T => body(new RowStore(memory, capacity));
  if (!isWordField(field)) return lend(new PlainRows(field, run));
  const simd = machine();
  return simd.scope(() => lend(new SimdRows(simd, field.modulus, run) as RowMemory<unknown> as RowMemory<E>));
}
