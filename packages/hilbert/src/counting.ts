import { checkInteger, InputError, LimitError } from "@koszul/core";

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

const MAX_SUBSETS = 2 ** 22;

/** The subsets of 0..n − 1 with k elements, each increasing, in lexicographic order; none unless 0 ≤ k ≤ n. */
export function subsets(n: number, k: number): number[][] {
  const count = Number(binomial(n, k));
  if (count > MAX_SUBSETS) {
    throw new LimitError(
      `there are ${count.toPrecision(3)} ways to choose ${k} of ${n}; the limit is ${MAX_SUBSETS}`,
    );
  }
  if (count === 0) return [];
  const found: number[][] = [];
  const chosen = Array.from({ length: k }, (_, i) => i);
  for (let moved = 0; moved >= 0; ) {
    found.push([...chosen]);
    moved = chosen.findLastIndex((element, i) => element < n - k + i);
    if (moved >= 0) for (let i = moved, next = chosen[moved] + 1; i < k; i++) chosen[i] = next++;
  }
  return found;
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
