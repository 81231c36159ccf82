import { checkInteger, InputError } from "@koszul/core";
import { checkField, type Field, isWordField, type Vector } from "@koszul/field";
import { simdAxpy, simdConvolve, simdDot } from "./simd/vectors.js";

/** A vector by its entries in some columns, which increase. */
export interface SparseVector<E> {
  readonly columns: Int32Array;
  readonly coefficients: Vector<E>;
}

/** Below this many multiplications, copying to the kernel costs more than it saves. */
const KERNEL_WORK = 64;

/** Entries are not checked: that would cost as much as the operations do. */
function checkOperands<E>(field: Field<E>, a: Vector<E>, b: Vector<E>): void {
  checkField(field);
  if (!(typeof a === "object" && a?.length >= 0 && typeof b === "object" && b?.length >= 0))
    throw new InputError(`expected vectors over ${field.name}`);
}

/** The entries of a vector that are not zero. */
export function sparseVector<E>(field: Field<E>, vector: Vector<E>): SparseVector<E> {
  checkOperands(field, vector, vector);
  let count = 0;
  for (let i = 0; i < vector.length; i++) if (!field.isZero(vector[i])) count++;
  const columns = new Int32Array(count);
  const coefficients = field.vector(count);
  for (let i = 0, k = 0; k < count; i++) {
    if (field.isZero(vector[i])) continue;
    columns[k] = i;
    coefficients[k++] = vector[i];
  }
  return { columns, coefficients };
}

/** Σ aᵢbᵢ, for vectors of one length. */
export function dot<E>(field: Field<E>, a: Vector<E>, b: Vector<E>): E {
  checkOperands(field, a, b);
  if (a.length !== b.length)
    throw new InputError(`the vectors have different lengths, ${a.length} and ${b.length}`);
  if (a.length >= KERNEL_WORK && isWordField(field)) {
    return simdDot(field.modulus, a as Vector<number>, b as Vector<number>) as E;
  }
  let sum = field.zero;
  for (let i = 0; i < a.length; i++) sum = field.add(sum, field.mul(a[i], b[i]));
  return sum;
}

/** Adds c·source to the entries of `target` from `offset` on, in place. The two must not overlap. */
export function axpy<E>(
  field: Field<E>,
  target: Vector<E>,
  c: E,
  source: Vector<E>,
  offset: number = 0,
): void {
  checkOperands(field, target, source);
  const { length } = source;
  if (checkInteger(offset, "the offset") + length > target.length) {
    throw new InputError(
      `${length} entries from ${offset} on do not fit a vector of length ${target.length}`,
    );
  }
  if (field.isZero(c)) return;
  if (length >= KERNEL_WORK && isWordField(field) && ArrayBuffer.isView(target)) {
    const part = (target as unknown as Int32Array).subarray(offset, offset + length);
    simdAxpy(field.modulus, part, c as number, source as Vector<number>);
    return;
  }
  for (let i = 0; i < length; i++)
    target[offset + i] = field.add(target[offset + i], field.mul(c, source[i]));
}

/**
 * The coefficients of the product of two polynomials, or the first `limit` of them, by the quadratic method.
 * Empty if either polynomial is.
 */
export function convolve<E>(field: Field<E>, a: Vector<E>, b: Vector<E>, limit?: number): Vector<E> {
  checkOperands(field, a, b);
  const short = a.length <= b.length ? a : b;
  const long = a.length <= b.length ? b : a;
  if (short.length === 0) return field.vector(0);
  const whole = a.length + b.length - 1;
  const length = limit === undefined ? whole : Math.min(whole, checkInteger(limit, "the limit"));
  if (a.length * b.length >= 2 * KERNEL_WORK && isWordField(field)) {
    const product = simdConvolve(field.modulus, short as Vector<number>, long as Vector<number>, length);
    return product as Vector<unknown> as Vector<E>;
  }
  const product = field.vector(length);
  for (let i = 0; i < short.length; i++) {
    if (field.isZero(short[i])) continue;
    for (let j = 0; j < long.length && i + j < length; j++)
      product[i + j] = field.add(product[i + j], field.mul(short[i], long[j]));
  }
  return product;
}
