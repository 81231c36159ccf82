import type { Field, Vector } from "@koszul/field";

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
  for (let i = 0; i < length; i++) y[offset + i] = field.add(y[offset + i], field.mul(c, x[i]));
}

/** The sum of x[i]·y[offset + i] over i < length. */
export function dot<E>(field: Field<E>, x: Vector<E>, y: Vector<E>, offset: number, length: number): E {
  let sum = field.zero;
  for (let i = 0; i < length; i++) sum = field.add(sum, field.mul(x[i], y[offset + i]));
  return sum;
}

/** The product of two nonempty coefficient vectors, untrimmed. */
export function convolve<E>(field: Field<E>, f: Vector<E>, g: Vector<E>): Vector<E> {
  const product = field.vector(f.length + g.length - 1);
  for (let i = 0; i < f.length; i++) addMultiple(field, product, i, f[i], g, g.length);
  return product;
}
