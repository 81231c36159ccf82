import { InputError } from "@koszul/core";
import { copyInto, type Field, isWordField, type Vector } from "@koszul/field";
import { withWorkspace } from "@koszul/linalg";
import { type Dense, dense, reversed, sub, trim } from "./dense.js";
import { lowProduct } from "./product.js";
import { resized } from "./slices.js";

export interface Division<E> {
  quotient: Vector<E>;
  remainder: Vector<E>;
}

/** From this length of both quotient and divisor, a few products beat long division. */
export const NEWTON_LENGTH = 48;
const NEWTON_WORD_LENGTH = 256;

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
  if (
    field.size !== undefined &&
    Math.min(length, degree) >= (isWordField(field) ? NEWTON_WORD_LENGTH : NEWTON_LENGTH)
  ) {
    return divideByReciprocal(field, f, g, inverseSeries(field, reversed(g), length));
  }
  if (length === 0) return { quotient: field.vector(0), remainder: trim(field, f.slice()) };
  const unit = field.inv(g[degree]);
  return withWorkspace(field, f.length + g.length, ({ data, addMultiple }) => {
    copyInto(data, 0, f);
    copyInto(data, f.length, g);
    // Each term of the quotient takes the place of the term that it cancels.
    for (let i = length - 1; i >= 0; i--) {
      data[i + degree] = field.mul(data[i + degree], unit);
      addMultiple(i, field.neg(data[i + degree]), f.length, degree);
    }
    return { quotient: data.slice(degree, f.length), remainder: trim(field, data.slice(0, degree)) };
  });
}
