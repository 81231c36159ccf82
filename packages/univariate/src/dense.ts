import { type Field, type Vector, vectorOf } from "@koszul/field";
import { convolve } from "./product.js";
import { addMultiple, resized } from "./slices.js";

/** Coefficients, lowest first, with no zero at the end. The zero polynomial has none. */
export type Dense<E> = Vector<E>;

/** Drops the zeros at the end. */
export function trim<E>(field: Field<E>, f: Vector<E>): Dense<E> {
  let length = f.length;
  while (length > 0 && field.isZero(f[length - 1])) length--;
  return length === f.length ? f : f.slice(0, length);
}

/** The polynomial with the given coefficients, checked. */
export function dense<E>(field: Field<E>, values: ArrayLike<E | number | bigint>): Dense<E> {
  return trim(field, vectorOf(field, values));
}

export function reversed<E>(f: Vector<E>): Vector<E> {
  const result = f.slice();
  for (let i = 0; i < f.length; i++) result[i] = f[f.length - 1 - i];
  return result;
}

export function add<E>(field: Field<E>, f: Vector<E>, g: Vector<E>): Dense<E> {
  const sum = resized(field, f, Math.max(f.length, g.length));
  for (let i = 0; i < g.length; i++) sum[i] = field.add(sum[i], g[i]);
  return trim(field, sum);
}

export function sub<E>(field: Field<E>, f: Vector<E>, g: Vector<E>): Dense<E> {
  const difference = resized(field, f, Math.max(f.length, g.length));
  for (let i = 0; i < g.length; i++) difference[i] = field.sub(difference[i], g[i]);
  return trim(field, difference);
}

export function scale<E>(field: Field<E>, f: Dense<E>, c: E): Dense<E> {
  const result = field.vector(f.length);
  addMultiple(field, result, 0, c, f, f.length);
  return trim(field, result);
}

export function monic<E>(field: Field<E>, f: Dense<E>): Dense<E> {
  return f.length === 0 ? f : scale(field, f, field.inv(f[f.length - 1]));
}

export function mul<E>(field: Field<E>, f: Dense<E>, g: Dense<E>): Dense<E> {
  return f.length === 0 || g.length === 0 ? field.vector(0) : convolve(field, f, g);
}

export function derivative<E>(field: Field<E>, f: Dense<E>): Dense<E> {
  const result = f.slice(1);
  for (let i = 1; i < f.length; i++) result[i - 1] = field.mul(f[i], field.fromInteger(i));
  return trim(field, result);
}

export function evaluate<E>(field: Field<E>, f: Dense<E>, point: E): E {
  let value = field.zero;
  for (let i = f.length - 1; i >= 0; i--) value = field.add(field.mul(value, point), f[i]);
  return value;
}
