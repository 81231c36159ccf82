import {
  clearDenominators,
  copyInto,
  type Field,
  isWordField,
  type Rational,
  rational,
  type Vector,
} from "@koszul/field";
import { convolve as schoolbook } from "@koszul/linalg";
import { kroneckerProduct } from "./integer/kronecker.js";
import { isRationals } from "./integer/rationals.js";
import { addMultiple, resized, view } from "./slices.js";

/** Where Karatsuba's method takes over: late against the SIMD kernel, early against a field's own products. */
const KARATSUBA_WORD_LENGTH = 768;
const KARATSUBA_LENGTH = 24;

/** For an f at least as long as g. */
function karatsuba<E>(field: Field<E>, f: Vector<E>, g: Vector<E>): Vector<E> {
  const half = (f.length + 1) >> 1;
  const product = field.vector(f.length + g.length - 1);
  const accumulate = (target: Vector<E>, offset: number, c: E, h: Vector<E>): Vector<E> => {
    addMultiple(field, target, offset, c, h, Math.min(h.length, target.length - offset));
    return target;
  };
  const low = convolve(field, view(f, 0, half), view(g, 0, half));
  copyInto(product, 0, low);
  if (g.length <= half) return accumulate(product, half, field.one, convolve(field, view(f, half), g));
  const high = convolve(field, view(f, half), view(g, half));
  copyInto(product, 2 * half, high);
  const folded = (h: Vector<E>): Vector<E> => accumulate(h.slice(0, half), 0, field.one, view(h, half));
  const middle = convolve(field, folded(f), folded(g));
  for (const part of [low, high]) accumulate(middle, 0, field.neg(field.one), part);
  return accumulate(product, half, field.one, middle);
}

function rationalProduct(f: Vector<Rational>, g: Vector<Rational>): Vector<Rational> {
  const [a, b] = [clearDenominators(f), clearDenominators(g)];
  const denominator = a.denominator * b.denominator;
  return kroneckerProduct(a.integers, b.integers).map((c) => rational(c, denominator));
}

/** The product of two nonempty coefficient vectors, untrimmed. */
export function convolve<E>(field: Field<E>, f: Vector<E>, g: Vector<E>): Vector<E> {
  if (f.length < g.length) return convolve(field, g, f);
  if (isRationals(field)) return rationalProduct(f as Vector<Rational>, g as Vector<Rational>) as Vector<E>;
  if (field.size === field.characteristic && typeof field.one === "bigint") {
    return kroneckerProduct(f as bigint[] & Vector<E>, g as bigint[] & Vector<E>).map((c) =>
      field.fromInteger(c),
    );
  }
  const threshold = isWordField(field) ? KARATSUBA_WORD_LENGTH : KARATSUBA_LENGTH;
  return g.length < threshold ? schoolbook(field, f, g) : karatsuba(field, f, g);
}

/** f·g modulo x^length, with exactly that many coefficients. */
export function lowProduct<E>(field: Field<E>, f: Vector<E>, g: Vector<E>, length: number): Vector<E> {
  if (f.length === 0 || g.length === 0 || length === 0) return field.vector(length);
  const [a, b] = [view(f, 0, length), view(g, 0, length)];
  // Leaving out the upper half saves the quadratic method more than two levels of Karatsuba's would.
  const isShort = isWordField(field) && length < 4 * KARATSUBA_WORD_LENGTH;
  const product = isShort ? schoolbook<E>(field, a, b, length) : convolve(field, a, b);
  return product.length === length ? product : resized(field, product, length);
}
