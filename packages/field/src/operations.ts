import { InputError } from "@koszul/core";
import { checkField, exactInteger, type Field, type Vector } from "./field.js";

/** `a / b`. */
export function quotient<E>(field: Field<E>, a: E, b: E): E {
  const [x, y] = [coerce(field, a), coerce(field, b)];
  return field.mul(x, field.inv(y));
}

/** `base` to an integer power, which may be negative. */
export function power<E>(field: Field<E>, base: E, exponent: number | bigint): E {
  const e = exactInteger(exponent);
  const x = coerce(field, base);
  if (e < 0n) return power(field, field.inv(x), -e);
  let result = field.one;
  for (const bit of e.toString(2)) {
    result = field.mul(result, result);
    if (bit === "1") result = field.mul(result, x);
  }
  return result;
}

/** The image of a fraction. Throws an `InputError` if the denominator vanishes in the field. */
export function fromFraction<E>(
  field: Field<E>,
  numerator: number | bigint,
  denominator: number | bigint,
): E {
  const divisor = checkField(field).fromInteger(denominator);
  if (field.isZero(divisor))
    throw new InputError(`cannot divide by ${denominator}: it is 0 in ${field.name}`);
  return field.mul(field.fromInteger(numerator), field.inv(divisor));
}

/** `value` itself if it is an element of the field, and otherwise the image of the integer that it is. */
export function coerce<E>(field: Field<E>, value: E | number | bigint): E {
  return element(checkField(field), value);
}

function element<E>(field: Field<E>, value: E | number | bigint): E {
  if (field.has(value)) return value;
  if (typeof value === "number" || typeof value === "bigint") return field.fromInteger(value);
  throw new InputError(`${String(value)} is not an element of ${field.name}`);
}

/** Copies elements or integers into the field's own kind of vector. */
export function vectorOf<E>(field: Field<E>, values: ArrayLike<E | number | bigint>): Vector<E> {
  checkField(field);
  if (typeof values !== "object" || !Number.isInteger(values?.length)) {
    throw new InputError(`expected a list of elements of ${field.name}, not ${String(values)}`);
  }
  const vector = field.vector(values.length);
  for (let i = 0; i < values.length; i++) vector[i] = element(field, values[i]);
  return vector;
}

/** Overwrites `target` from `offset` on with all of `source`. */
export function copyInto<E>(target: Vector<E>, offset: number, source: Vector<E>): void {
  if (!(offset >= 0 && offset + source?.length <= target?.length))
    throw new InputError("the source must be a vector that fits into the target");
  if (target instanceof Int32Array) target.set(source as Vector<number>, offset);
  else for (let i = 0; i < source.length; i++) target[offset + i] = source[i];
}

/** How many entries are not zero. */
export function weight<E>(field: Field<E>, vector: Vector<E>): number {
  checkField(field);
  if (!Number.isInteger(vector?.length)) throw new InputError(`expected a vector over ${field.name}`);
  if (vector instanceof Int32Array && !vector.includes(0)) return vector.length;
  let count = 0;
  for (let i = 0; i < vector.length; i++) if (!field.isZero(vector[i])) count++;
  return count;
}
