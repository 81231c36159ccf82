import { InputError } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import { type Dense, dense, resized, reversed, sub, trim } from "./dense.js";
import { convolve } from "./product.js";
import { addMultiple, view } from "./slices.js";

export interface Division<E> {
  quotient: Vector<E>;
  remainder: Vector<E>;
}

/** From this length of both quotient and divisor, a few products beat long division. */
export const NEWTON_LENGTH = 48;

/** f·g modulo x^length, with exactly that many coefficients. */
export function lowProduct<E>(field: Field<E>, f: Vector<E>, g: Vector<E>, length: number): Vector<E> {
  if (f.length === 0 || g.length === 0 || length === 0) return field.vector(length);
  return resized(field, convolve(field, view(f, 0, length), view(g, 0, length)), length);
}

/** 1/f modulo x^length, by Newton's iteration; f(0) is not zero. */
export function inverseSeries<E>(field: Field<E>, f: Vector<E>, length: number): Vector<E> {
  if (length <= 1) return dense(field, [field.inv(f[0])]);
  const known = (length + 1) >> 1;
  const half = inverseSeries(field, f, known);
  const correction = lowProduct(field, lowProduct(field, f, half, length).slice(known), half, length - known);
  const inverse = resized(field, half, length);
  for (let i = known; i < length; i++) inverse[i] = field.neg(correction[i - known]);
  return inverse;
}

/** Division, given the inverse series of the reversed divisor to at least the length of the quotient. */
export function divideByReciprocal<E>(
  field: Field<E>,
  f: Dense<E>,
  g: Dense<E>,
  reciprocal: Vector<E>,
): Division<E> {
  const degree = g.length - 1;
  const quotient = reversed(lowProduct(field, reversed(f.slice(degree)), reciprocal, f.length - degree));
  return { quotient, remainder: sub(field, f.slice(0, degree), lowProduct(field, quotient, g, degree)) };
}

export function divide<E>(field: Field<E>, f: Dense<E>, g: Dense<E>): Division<E> {
  if (g.length === 0) throw new InputError("division by the zero polynomial");
  const degree = g.length - 1;
  const length = Math.max(0, f.length - degree);
  // Over Q the coefficients of the inverse series swell.
  if (field.size !== undefined && Math.min(length, degree) >= NEWTON_LENGTH) {
    return divideByReciprocal(field, f, g, inverseSeries(field, reversed(g), length));
  }
  const [rest, quotient, unit] = [f.slice(), field.vector(length), field.inv(g[degree])];
  for (let i = length - 1; i >= 0; i--) {
    quotient[i] = field.mul(rest[i + degree], unit);
    addMultiple(field, rest, i, field.neg(quotient[i]), g, degree);
  }
  return { quotient, remainder: trim(field, rest.slice(0, degree)) };
}
