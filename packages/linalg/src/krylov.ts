import { InputError, Run, type RunOptions } from "@koszul/core";
import { type Field, isWordField, type Vector } from "@koszul/field";
import { type Chain, ChainBasis, longestFirst, MAX_GROWING, unitPosition } from "./chains.js";
import { checkMap, checkVectors, type LinearMap, linearMap } from "./linear-map.js";
import type { Matrix } from "./matrix.js";
import { withRowStore } from "./row-store.js";
import { convolve, sparseVector } from "./vectors.js";

/** What the sequence v, vT, vT², … reveals. Polynomials are coefficient vectors, constant term first. */
export interface Krylov<E> {
  /** The monic f of least degree with v·f(T) = 0. */
  minimalPolynomial: Vector<E>;
  /** For each target, the g with target = v·g(T), padded with zeros. Undefined unless the sequence spans. */
  coordinates: Vector<E>[] | undefined;
}

/**
 * How many chains to keep out of `count`. Keeping k leaves work in proportion to k for later stages, while the
 * kernel's reductions add work in proportion to count/k to this one. Scalar arithmetic gains nothing from blocks.
 */
function chainsToKeep(field: Field<unknown>, count: number): number {
  if (!isWordField(field) || count <= 24) return 1;
  return Math.min(MAX_GROWING, Math.round(Math.sqrt(2 * count)));
}

/** x^k − Σ cᵢxⁱ, for a chain of length k whose image has the coordinates c along it. */
function relation<E>(field: Field<E>, basis: ChainBasis<E>, chain: Chain): Vector<E> {
  const coordinates = basis.read(chain.image, chain);
  const polynomial = field.vector(coordinates.length + 1);
  for (let i = 0; i < coordinates.length; i++) polynomial[i] = field.neg(coordinates[i]);
  polynomial[coordinates.length] = field.one;
  return polynomial;
}

/**
 * The minimal polynomial of a vector under a map, and other vectors in the basis of its Krylov sequence.
 * Deterministic. In dimension D it takes at most about tD² multiplications, where t rows are not unit vectors.
 */
export function krylov<E>(
  map: LinearMap<E>,
  start: Vector<E>,
  targets: readonly Vector<E>[] = [],
  options?: RunOptions,
): Krylov<E> {
  const { field, images } = checkMap(map);
  const size = images.length;
  checkVectors([start], size);
  checkVectors(targets, size);
  const run = new Run(options);
  return withRowStore(field, size + 2 * MAX_GROWING, run, (store) => {
    const basis = new ChainBasis(field, store, size, run);
    const first = sparseVector(field, start);
    const head = unitPosition(field, first);
    let chains = basis.load(images, head);
    const own = head === undefined ? { slots: [], image: store.write(first) } : (chains.shift() as Chain);
    let carried = targets.map((target) => store.write(sparseVector(field, target)));
    while (chains.length > 0) {
      const kept = chains.sort(longestFirst).splice(0, chainsToKeep(field, chains.length + 1) - 1);
      // Whatever is left lies outside an invariant subspace that holds the whole sequence.
      if (basis.grow([own, ...kept], chains, carried).length > 0) carried = [];
      chains = kept;
    }
    const spans = own.slots.length === size;
    return {
      minimalPolynomial: relation(field, basis, own),
      coordinates: spans ? carried.map((row) => basis.read(row, own)) : undefined,
    };
  });
}

/**
 * det(xI − A) as a coefficient vector, constant term first. Deterministic, in about n³ multiplications for a
 * dense matrix of size n, and in proportion to the rows that are not unit vectors.
 */
export function characteristicPolynomial<E>(A: Matrix<E> | LinearMap<E>, options?: RunOptions): Vector<E> {
  if (typeof A !== "object" || A === null) throw new InputError(`expected a matrix, not ${String(A)}`);
  const { field, images } = "images" in A ? checkMap(A) : linearMap(A.field, A);
  const run = new Run(options);
  const factors = withRowStore(field, images.length + 2 * MAX_GROWING, run, (store) => {
    const basis = new ChainBasis(field, store, images.length, run);
    const found: Vector<E>[] = [];
    // Each item is a diagonal block of a block-triangular form; its entries in other slots do not matter.
    const blocks = [basis.load(images)];
    for (let chains = blocks.pop(); chains; chains = blocks.pop()) {
      if (chains.length === 1) found.push(relation(field, basis, chains[0]));
      if (chains.length <= 1) continue;
      const kept = chains.sort(longestFirst).splice(0, chainsToKeep(field, chains.length));
      blocks.push(basis.grow(kept, chains), kept);
    }
    return found;
  });
  const one = field.vector(1);
  one[0] = field.one;
  return factors.reduce((product, factor) => convolve(field, product, factor), one);
}
