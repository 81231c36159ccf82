import { InputError } from "@koszul/core";
import { exactInteger, type Field, type Vector } from "./field.js";

/** `a / b`. */
export function quotient<E>(field: Field<E>, a: E, b: E): E {
  return field.mul(a, field.inv(b));
}

/** `base` to an integer power, which may be negative. */
export function power<E>(field: Field<E>, base: E, exponent: number | bigint): E {
  const e = exactInteger(exponent);
  if (e < 0n) return power(field, field.inv(base), -e);
  let result = field.one;
  for (const bit of e.toString(2)) {
    result = field.mul(result, result);
    if (bit === "1") result = field.mul(result, base);
  }
  return result;
}

/** The image of a fraction. Throws an `InputError` if the denominator vanishes in the field. */
export function fromFraction<E>(
  field: Field<E>,
  numerator: number | bigint,
  denominator: number | bigint,
): E {
  const divisor = field.fromInteger(denominator);
  if (field.isZero(divisor))
    throw new InputError(`cannot divide by ${denominator}: it is 0 in ${field.name}`);
  return quotient(field, field.fromInteger(numerator), divisor);
}

/** `value` itself if it is an element of the field, and otherwise the image of the integer that it is. */
export function coerce<E>(field: Field<E>, value: E | number | bigint): E {
  if (field.has(value)) return value;
  if (typeof value === "number" || typeof value === "bigint") return field.fromInteger(value);
  throw new InputError(`${String(value)} is not an element of ${field.name}`);
}

/** Copies elements or integers into the field's own kind of vector. */
export function vectorOf<E>(field: Field<E>, values: ArrayLike<E | number | bigint>): Vector<E> {
  const vector = field.vector(values.length);
  for (let i = 0; i < values.length; i++) vector[i] = coerce(field, values[i]);
  return vector;
}
