import type { Run } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import { axpy, iterateMap, type LinearMap, type SparseVector, sparseVector } from "@koszul/linalg";
import type { QuotientAlgebra } from "./algebra.js";

export function denseVector<E>(
  field: Field<E>,
  { columns, coefficients }: SparseVector<E>,
  length: number,
): Vector<E> {
  const vector = field.vector(length);
  for (let i = 0; i < columns.length; i++) vector[columns[i]] = coefficients[i];
  return vector;
}

/** A polynomial's coefficients, followed by zeros. */
export function padded<E>(field: Field<E>, f: Vector<E>, length: number): Vector<E> {
  const vector = field.vector(length);
  for (let i = 0; i < f.length; i++) vector[i] = f[i];
  return vector;
}

/** The map of a linear form in the variables. */
export function mapOfForm<E>(
  { field, degree, action }: QuotientAlgebra<E>,
  form: readonly E[],
  run: Run,
): LinearMap<E> {
  const used = form.flatMap((c, variable) => (field.isZero(c) ? [] : variable));
  if (used.length === 1 && field.equals(form[used[0]], field.one)) return action.map(used[0], run);
  if (action.combination) return action.combination(form, run);
  const terms = used.map((variable) => ({ c: form[variable], map: action.map(variable, run) }));
  const sum = field.vector(degree);
  const touched = new Int32Array(degree);
  const touchedBy = new Int32Array(degree).fill(-1);
  const images = Array.from({ length: degree }, (_, i): SparseVector<E> => {
    let count = 0;
    for (const { c, map } of terms) {
      const { columns, coefficients } = map.images[i];
      for (let k = 0; k < columns.length; k++) {
        const j = columns[k];
        if (touchedBy[j] !== i) touched[count++] = j;
        touchedBy[j] = i;
        sum[j] = field.add(sum[j], field.mul(c, coefficients[k]));
      }
      run.count(columns.length);
    }
    run.checkpoint();
    const row =
      16 * count > degree ? sparseVector(field, sum) : gather(field, sum, touched.slice(0, count).sort());
    for (let k = 0; k < count; k++) sum[touched[k]] = field.zero;
    return row;
  });
  return { field, images };
}

function gather<E>(field: Field<E>, vector: Vector<E>, columns: Int32Array): SparseVector<E> {
  const coefficients = field.vector(columns.length);
  for (let k = 0; k < columns.length; k++) coefficients[k] = vector[columns[k]];
  return { columns, coefficients };
}

/** For each univariate polynomial f, the vectors v·f(T), all from one pass over their Krylov sequences. */
export function applyPolynomials<E>(
  map: LinearMap<E>,
  polynomials: readonly Vector<E>[],
  vectors: readonly Vector<E>[],
  run: Run,
): Vector<E>[][] {
  const { field } = map;
  const sums = polynomials.map(() => vectors.map(({ length }) => field.vector(length)));
  const accumulate = (powers: readonly Vector<E>[], k: number): void => {
    polynomials.forEach((f, i) => {
      if (k < f.length) for (let j = 0; j < powers.length; j++) axpy(field, sums[i][j], f[k], powers[j]);
    });
  };
  accumulate(vectors, 0);
  iterateMap(map, vectors, Math.max(0, ...polynomials.map((f) => f.length - 1)), accumulate, { run });
  return sums;
}

/** The map with rows and columns exchanged. */
export function transpose<E>({ field, images }: LinearMap<E>): LinearMap<E> {
  const counts = new Int32Array(images.length);
  for (const { columns } of images) for (const j of columns) counts[j]++;
  const rows = Array.from(counts, (count) => ({
    columns: new Int32Array(count),
    coefficients: field.vector(count),
  }));
  counts.fill(0);
  images.forEach(({ columns, coefficients }, i) => {
    for (let k = 0; k < columns.length; k++) {
      const j = columns[k];
      rows[j].columns[counts[j]] = i;
      rows[j].coefficients[counts[j]++] = coefficients[k];
    }
  });
  return { field, images: rows };
}

/** The map on `copies` copies of its space, side by side. */
export function repeat<E>({ field, images }: LinearMap<E>, copies: number): LinearMap<E> {
  const blocks = Array.from({ length: copies }, (_, copy) =>
    images.map(({ columns, coefficients }) => ({
      columns: columns.map((j) => j + copy * images.length),
      coefficients,
    })),
  );
  return { field, images: blocks.flat() };
}

export function concatenate<E>(field: Field<E>, vectors: readonly Vector<E>[]): Vector<E> {
  const whole = field.vector(vectors.reduce((length, v) => length + v.length, 0));
  let at = 0;
  for (const vector of vectors) for (const x of vector) whole[at++] = x;
  return whole;
}
