import type { Run } from "@koszul/core";
import { isWordField, type Vector } from "@koszul/field";
import { dot, iterateMap, type Krylov, krylov, type LinearMap, sparseVector } from "@koszul/linalg";
import { berlekampMassey, univariateRing } from "@koszul/univariate";
import { isZeroVector, randomVector } from "./algebra.js";
import { applyPolynomials, padded, transpose } from "./maps.js";

/** A recurrence that holds for this many terms beyond those that determine it is worth verifying. */
const MARGIN = 16;

/**
 * The minimal polynomial of a vector under a map, and the targets along its Krylov sequence if that spans.
 * A sparse map goes to Wiedemann's method for as long as that promises to beat the dense one.
 */
export function krylovSequence<E>(
  map: LinearMap<E>,
  start: Vector<E>,
  targets: readonly Vector<E>[],
  run: Run,
): Krylov<E> {
  run.progress({ phase: "change of order", rows: start.length, columns: start.length });
  return wiedemann(map, start, targets, affordableProducts(map), run) ?? krylov(map, start, targets, { run });
}

/**
 * How many sparse products to spend. If the whole sequence costs less than the dense method, as many as that
 * is worth; otherwise an eighth, in the hope of a small minimal polynomial, as a symmetric system's variables have.
 */
function affordableProducts<E>({ field, images }: LinearMap<E>): number {
  const size = images.length;
  const entries = images.reduce((sum, { columns }) => sum + columns.length, 0);
  const denseRows = images.filter(
    ({ coefficients: c }) => c.length !== 1 || !field.equals(c[0], field.one),
  ).length;
  // Over Q random projections would swell the coefficients.
  if (field.size === undefined || size < 8 * MARGIN || 4 * entries > denseRows * size) return 0;
  // Measured in multiplications of a dense product.
  const productCost = isWordField(field) ? 3 * entries + 40 * size : entries + 4 * size;
  const products = (0.8 * denseRows * size ** 2) / productCost;
  return products > 2 * size ? products : products / 8;
}

/**
 * Wiedemann's method, within a budget of products. The recurrence of a random projection divides the minimal
 * polynomial. It is that if it has full degree or annihilates the start, so a bad projection only costs a retry.
 */
function wiedemann<E>(
  map: LinearMap<E>,
  start: Vector<E>,
  targets: readonly Vector<E>[],
  budget: number,
  run: Run,
): Krylov<E> | undefined {
  const { field } = map;
  const size = start.length;
  for (let left = Math.floor(budget); left >= 2 * MARGIN; ) {
    const { recurrence, sequences } = project(map, [start, ...targets], Math.min(left, 2 * size), run);
    if (!recurrence) return undefined;
    if (recurrence.length > size) {
      return { minimalPolynomial: recurrence, coordinates: coordinatesFrom(map, recurrence, sequences, run) };
    }
    if (isZeroVector(field, applyPolynomials(map, [recurrence], [start], run)[0][0])) {
      return { minimalPolynomial: recurrence, coordinates: undefined };
    }
    left -= sequences[0].length + recurrence.length;
  }
  return undefined;
}

/**
 * The terms λ(v·Tᵏ) for a random linear form λ and each vector v, until the first sequence shows a recurrence or
 * has `count` terms. The map is applied to λ, so that one pass serves all the vectors.
 */
function project<E>(
  map: LinearMap<E>,
  vectors: readonly Vector<E>[],
  count: number,
  run: Run,
): { recurrence: Vector<E> | undefined; sequences: E[][] } {
  const { field, images } = map;
  const size = images.length;
  const readers = vectors.map((vector): ((form: Vector<E>) => E) => {
    const { columns, coefficients } = sparseVector(field, vector);
    if (columns.length === 1) return (form) => field.mul(coefficients[0], form[columns[0]]);
    return (form) => dot(field, vector, form);
  });
  const sequences = vectors.map((): E[] => []);
  let recurrence: Vector<E> | undefined;
  let nextTest = 2 * MARGIN;
  const visit = ([form]: Vector<E>[]): boolean => {
    for (let i = 0; i < readers.length; i++) sequences[i].push(readers[i](form));
    const { length } = sequences[0];
    if (length < Math.min(nextTest, count)) return false;
    nextTest = 1.4 * length;
    const shortest = berlekampMassey(field, sequences[0], { run });
    if (length >= Math.min(2 * size, 2 * shortest.length + MARGIN)) recurrence = shortest;
    return recurrence !== undefined;
  };
  const form = [randomVector(field, size, run)];
  visit(form);
  iterateMap(transpose(map), form, count - 1, visit, { run });
  return { recurrence, sequences };
}

/**
 * Each sequence has the generating function N/f in powers of 1/t, and if v = start·g(T), its N is g times that
 * of the start, modulo f. The latter is invertible because the first sequence has no shorter recurrence.
 */
function coordinatesFrom<E>(
  { field }: LinearMap<E>,
  f: Vector<E>,
  sequences: readonly E[][],
  run: Run,
): Vector<E>[] {
  const size = f.length - 1;
  const ring = univariateRing(field);
  const residues = ring.modulo(f, { run });
  const [first, ...others] = sequences.map((terms) =>
    ring.mul(f, terms.slice(0, size).reverse()).slice(size),
  );
  const inverse = residues.inverse(first) as Vector<E>;
  return others.map((numerator) => padded(field, residues.mul(numerator, inverse), size));
}
