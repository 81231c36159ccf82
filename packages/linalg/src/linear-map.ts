import { checkInteger, InputError, Run, type RunOptions } from "@koszul/core";
import { checkField, type Field, isWordField, type Vector } from "@koszul/field";
import type { Matrix } from "./matrix.js";
import { withRowStore } from "./row-store.js";
import { machine } from "./simd/machine.js";
import { loadSparse } from "./simd/sparse.js";
import { type SparseVector, sparseVector } from "./vectors.js";

/** A square matrix by its sparse rows. It acts on row vectors, so row i is the image of basis vector i. */
export interface LinearMap<E> {
  readonly field: Field<E>;
  readonly images: readonly SparseVector<E>[];
}

/** Relative to one scalar multiply-add: moving an entry into the kernel's memory, and multiplying it there. */
const LOAD_COST = 0.5;
const KERNEL_COST = 0.1;
/** From this many products on, sparse rows too move to the kernel, where an entry costs this much. */
const ROUNDS_TO_LOAD = 8;
const SPARSE_COST = 0.25;

/** The map with the given rows: those of a square matrix, or sparse ones, which are kept rather than copied. */
export function linearMap<E>(field: Field<E>, rows: Matrix<E> | readonly SparseVector<E>[]): LinearMap<E> {
  checkField(field);
  if (Array.isArray(rows)) return checkMap({ field, images: rows });
  const A = rows as Matrix<E>;
  if (A?.field?.name !== field.name) throw new InputError(`expected a matrix over ${field.name}`);
  if (A.rows !== A.columns) throw new InputError(`expected a square matrix, not ${A.rows} × ${A.columns}`);
  return { field, images: Array.from({ length: A.rows }, (_, i) => sparseVector(field, A.row(i))) };
}

export function checkMap<E>(map: LinearMap<E>): LinearMap<E> {
  if (!Array.isArray(map?.images)) throw new InputError("expected a linear map; make one with linearMap");
  checkField(map.field);
  const size = map.images.length;
  map.images.forEach((row: SparseVector<E> | undefined, i) => {
    const columns = row?.columns;
    if (!columns || columns.length !== row.coefficients?.length) {
      throw new InputError(`row ${i} must have one coefficient for each of its columns`);
    }
    if (columns.length > 0 && (columns[0] < 0 || columns[columns.length - 1] >= size)) {
      throw new InputError(`row ${i} has a column outside 0..${size - 1}`);
    }
  });
  return map;
}

export function checkVectors<E>(vectors: readonly Vector<E>[], length: number): void {
  if (Array.isArray(vectors) && vectors.every((v) => v?.length === length)) return;
  throw new InputError(`expected vectors of length ${length}`);
}

/**
 * Visits the Krylov sequences of a batch of vectors: `visit` gets their images under T^k for k = 1, …, `count`,
 * until it returns true. The map stays in the kernel's memory meanwhile. A batch is faster than its vectors
 * one by one.
 */
export function iterateMap<E>(
  map: LinearMap<E>,
  vectors: readonly Vector<E>[],
  count: number,
  visit: (images: Vector<E>[], k: number) => unknown,
  options?: RunOptions,
): void {
  const { field, images } = checkMap(map);
  const size = images.length;
  checkVectors(vectors, size);
  checkInteger(count, "the number of products");
  if (typeof visit !== "function") throw new InputError("expected a function to visit the images");
  const run = new Run(options);
  const heavy = heavyRows(map, vectors, count);
  const light: (SparseVector<E> | undefined)[] = [...images];
  for (const i of heavy) light[i] = undefined;
  withRowStore(field, size, run, (store) => {
    const sources = heavy.map((i) => store.write(images[i]));
    const addLight = sparseProduct(field, light, count, run);
    const factors = store.reserveFactors(vectors.length * heavy.length);
    const byKernel = (batch: readonly Vector<E>[]): Vector<E>[] => {
      const { data } = store;
      let at = factors;
      for (const v of batch) for (const i of heavy) data[at++] = v[i];
      const targets = batch.map(() => store.allocate(size));
      store.addProduct(targets, factors, sources, size);
      store.release(targets);
      return targets.map((row) => store.data.slice(row, row + size));
    };
    for (let k = 1, batch = vectors; k <= count; k++) {
      const next = heavy.length > 0 ? byKernel(batch) : batch.map(() => field.vector(size));
      batch.forEach((v, j) => {
        addLight(v, next[j]);
        run.checkpoint();
      });
      if (visit(next, k) === true) return;
      batch = next;
    }
  });
}

/** The rows that cost less as dense rows in the kernel than entry by entry. */
function heavyRows<E>(
  { field, images }: LinearMap<E>,
  vectors: readonly Vector<E>[],
  count: number,
): number[] {
  if (!isWordField(field)) return [];
  const kernelCost = images.length * (LOAD_COST + KERNEL_COST * vectors.length * count);
  const heavy: number[] = [];
  images.forEach(({ columns: { length } }, i) => {
    if (length * vectors.length * count * (count < ROUNDS_TO_LOAD ? 1 : SPARSE_COST) <= kernelCost) return;
    if (count > 1 || length * vectors.filter((v) => v[i] !== 0).length > kernelCost) heavy.push(i);
  });
  return heavy;
}

/** A function that adds to `sum` the product of a vector and the rows that are present. It will serve `count` rounds. */
function sparseProduct<E>(
  field: Field<E>,
  rows: readonly (SparseVector<E> | undefined)[],
  count: number,
  run: Run,
): (vector: Vector<E>, sum: Vector<E>) => void {
  if (count >= ROUNDS_TO_LOAD && isWordField(field)) {
    return loadSparse(
      machine(),
      field.modulus,
      rows as readonly (SparseVector<number> | undefined)[],
      run,
    ) as never;
  }
  return (vector, sum) => {
    let multiplications = 0;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const c = vector[i];
      if (field.isZero(c) || !row) continue;
      const { columns, coefficients } = row;
      for (let j = 0; j < columns.length; j++) {
        sum[columns[j]] = field.add(sum[columns[j]], field.mul(c, coefficients[j]));
      }
      multiplications += columns.length;
    }
    run.count(multiplications);
  };
}

/** The images of a batch of vectors. */
export function applyMap<E>(
  map: LinearMap<E>,
  vectors: readonly Vector<E>[],
  options?: RunOptions,
): Vector<E>[] {
  const results: Vector<E>[][] = [];
  iterateMap(map, vectors, 1, (images) => results.push(images), options);
  return results[0];
}
