import { copyInto, type Field, isWordField, type Vector } from "@koszul/field";
import { axpy, dot as wholeDot } from "@koszul/linalg";

/** Below this length a plain loop beats a call to the vector kernels. */
const KERNEL_LENGTH = 64;

/** Part of a vector, for reading only: it may share the vector's memory. */
export function view<E>(f: Vector<E>, start: number, end: number = f.length): Vector<E> {
  if (start === 0 && end >= f.length) return f;
  return ArrayBuffer.isView(f)
    ? ((f as unknown as Int32Array).subarray(start, end) as unknown as Vector<E>)
    : f.slice(start, end);
}

/** Exactly `length` coefficients: cut, or filled up with zeros. */
export function resized<E>(field: Field<E>, f: Vector<E>, length: number): Vector<E> {
  if (length <= f.length) return f.slice(0, length);
  const result = field.vector(length);
  copyInto(result, 0, f);
  return result;
}

/** Adds c times the first `length` entries of x to y, from `offset` on. */
export function addMultiple<E>(
  field: Field<E>,
  y: Vector<E>,
  offset: number,
  c: E,
  x: Vector<E>,
  length: number,
): void {
  if (field.isZero(c)) return;
  if (length >= KERNEL_LENGTH && isWordField(field)) axpy<E>(field, y, c, view(x, 0, length), offset);
  else for (let i = 0; i < length; i++) y[offset + i] = field.add(y[offset + i], field.mul(c, x[i]));
}

/** The sum of x[i]·y[offset + i] over i < length. */
export function dot<E>(field: Field<E>, x: Vector<E>, y: Vector<E>, offset: number, length: number): E {
  return wholeDot(field, view(x, 0, length), view(y, offset, offset + length));
}
