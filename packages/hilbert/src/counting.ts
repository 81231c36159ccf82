import { checkInteger, InputError } from "@koszul/core";

/** C(a, b), which is 0 unless 0 ≤ b ≤ a. */
export function binomial(a: number, b: number): bigint {
  checkInteger(a, "the top of a binomial", Number.MIN_SAFE_INTEGER);
  checkInteger(b, "the bottom of a binomial", Number.MIN_SAFE_INTEGER);
  if (b < 0 || b > a) return 0n;
  let result = 1n;
  for (let i = 1; i <= Math.min(b, a - b); i++) result = (result * BigInt(a - i + 1)) / BigInt(i);
  return result;
}

/** The number of monomials of a degree; 0 if the degree is negative. */
export function monomialCount(variableCount: number, degree: number): bigint {
  checkInteger(variableCount, "the number of variables");
  checkInteger(degree, "the degree", Number.MIN_SAFE_INTEGER);
  return degree === 0 ? 1n : binomial(variableCount + degree - 1, degree);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Throws an `InputError` unless `values` is a list of integers of at least `min`. */
export function checkIntegers(values: readonly number[], what: string, min: number = 0): readonly number[] {
  if (!Array.isArray(values))
    throw new InputError(`${what} must be a list of integers, not ${String(values)}`);
  for (const value of values) checkInteger(value, `each of ${what}`, min);
  return values;
}

export function ascending(values: readonly number[]): number[] {
  return [...values].sort((a, b) => a - b);
}
