import { InputError, type Random } from "@koszul/core";

/** A fixed-length array of field elements: an `Int32Array` for primes below 2^31, a plain array otherwise. */
export interface Vector<E> extends Iterable<E> {
  readonly length: number;
  [index: number]: E;
  slice(start?: number, end?: number): Vector<E>;
  fill(value: E, start?: number, end?: number): unknown;
}

/** The interface that every algorithm is written against. Elements are plain immutable values. */
export interface Field<E> {
  /** Identifies the field: two fields with one name are interchangeable. */
  readonly name: string;
  readonly characteristic: bigint;
  /** The number of elements; undefined if there are infinitely many. */
  readonly size: bigint | undefined;
  /** The element that generates an extension field, and the name under which it is read and printed. */
  readonly generator?: { readonly name: string; readonly value: E };
  readonly zero: E;
  readonly one: E;
  add(a: E, b: E): E;
  sub(a: E, b: E): E;
  neg(a: E): E;
  mul(a: E, b: E): E;
  /** Throws an `InputError` on zero. */
  inv(a: E): E;
  isZero(a: E): boolean;
  equals(a: E, b: E): boolean;
  /** Whether a value is an element of this field, in its canonical form. */
  has(value: unknown): value is E;
  fromInteger(n: number | bigint): E;
  /** Uniform over a finite field; over Q, a uniform integer of magnitude at most 2^15. */
  random(source: Random): E;
  /** `length` zeros. */
  vector(length: number): Vector<E>;
  format(a: E): string;
}

/** A field whose elements can be listed. */
export interface FiniteField<E> extends Field<E> {
  readonly size: bigint;
  /** The degree over the prime field. */
  readonly degree: number;
  /** The element numbered `index` in 0..size − 1. The prime field comes first, in its natural order. */
  element(index: bigint): E;
  indexOf(a: E): bigint;
}

/** Narrows a field to one whose elements can be listed. */
export function isFiniteField<E>(field: Field<E>): field is FiniteField<E> {
  return field?.size !== undefined;
}

/** Throws an `InputError` unless `value` is a field. */
export function checkField<E>(value: Field<E>): Field<E> {
  if (typeof value?.mul === "function" && typeof value.characteristic === "bigint") return value;
  throw new InputError(`expected a field such as GF(7) or Q, not ${String(value)}`);
}

/** The integer `n` as a bigint, or an `InputError` where it would be rounded. */
export function exactInteger(n: number | bigint): bigint {
  if (typeof n === "bigint") return n;
  if (Number.isSafeInteger(n)) return BigInt(n);
  throw new InputError(`expected an integer below 2^53 or a bigint, not ${String(n)}`);
}
