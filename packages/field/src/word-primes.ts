import { checkInteger, InputError, LimitError, type Random } from "@koszul/core";
import { isPrime } from "./primes.js";

/**
 * Distinct primes of exactly `bits` bits (31 by default), each uniform among those not yet given.
 * There are 50,697,537 of 31 bits, so one divides a given nonzero n-bit integer with probability below n/10^9.
 */
export function wordPrimes(random: Random, options: { bits?: number } = {}): Generator<number, never> {
  if (typeof random?.below !== "function") throw new InputError("expected a Random as the source of primes");
  return primesOfLength(random, checkInteger(options?.bits ?? 31, "bits", 3, 31));
}

function* primesOfLength(random: Random, bits: number): Generator<number, never> {
  const oddNumbers = 2 ** (bits - 2);
  const seen = new Set<number>();
  while (seen.size < oddNumbers) {
    const candidate = 2 * (oddNumbers + random.below(oddNumbers)) + 1;
    if (seen.has(candidate)) continue;
    seen.add(candidate);
    if (isPrime(candidate)) yield candidate;
  }
  throw new LimitError(`every prime of ${bits} bits has been used`);
}
