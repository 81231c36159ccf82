import { InputError } from "@koszul/core";
import { BigPrimeField } from "./big-field.js";
import { exactInteger, type FiniteField } from "./field.js";
import { isPrime } from "./primes.js";
import { WordPrimeField } from "./word-field.js";

/**
 * The field of integers modulo a prime. Its elements are numbers if p < 2^31 and bigints otherwise;
 * pass a larger prime as a bigint so that the type says so.
 */
export function GF(p: number): FiniteField<number>;
export function GF(p: number | bigint): FiniteField<number | bigint>;
export function GF(p: number | bigint): FiniteField<number | bigint> {
  const modulus = exactInteger(p);
  if (!isPrime(modulus)) throw new InputError(`the characteristic must be prime, and ${modulus} is not`);
  return modulus < 2n ** 31n ? new WordPrimeField(Number(modulus)) : new BigPrimeField(modulus);
}
