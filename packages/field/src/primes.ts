import { Random } from "@koszul/core";
import { exactInteger } from "./field.js";
import { WordPrimeField } from "./word-field.js";

/** These bases decide primality below `PROVEN_BELOW` (Sorenson and Webster). */
const BASES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
const PROVEN_BELOW = 3317044064679887385961981n;
const RANDOM_ROUNDS = 40;

/** A field is often made several times over, and the test takes seconds from a few thousand bits on. */
let lastLargePrime: bigint | undefined;

/** Whether n passes the strong test to a base, in an arithmetic modulo n. */
function passesMillerRabin<T>(n: bigint, base: T, one: T, minusOne: T, mul: (a: T, b: T) => T): boolean {
  const bits = (n - 1n).toString(2);
  const last = bits.lastIndexOf("1");
  let x = base;
  for (let i = 1; i <= last; i++) x = bits[i] === "1" ? mul(mul(x, x), base) : mul(x, x);
  if (x === one) return true;
  for (let i = last + 1; i < bits.length; i++, x = mul(x, x)) if (x === minusOne) return true;
  return false;
}

/** Three bases suffice below 4,759,123,141 (Jaeschke). A lift to Q asks this of many thousands of numbers. */
function isWordPrime(n: number): boolean {
  for (const base of BASES) if (n % base === 0) return n === base;
  if (n < 43 ** 2) return true;
  const words = new WordPrimeField(n);
  return [2, 7, 61].every((base) => passesMillerRabin(words.size, base, 1, n - 1, (a, b) => words.mul(a, b)));
}

/** Proven below 3·10^24. Above, a composite passes with probability under 2^-80. */
export function isPrime(value: number | bigint): boolean {
  const n = exactInteger(value);
  if (n < 2n) return false;
  if (n < 2n ** 31n) return isWordPrime(Number(n));
  const passes = (base: bigint): boolean => passesMillerRabin(n, base, 1n, n - 1n, (a, b) => (a * b) % n);
  const bases = BASES.map(BigInt);
  if (bases.some((base) => n % base === 0n)) return false;
  if (n < PROVEN_BELOW) return bases.every(passes);
  const random = new Random(Number(n % 9007199254740881n));
  for (let i = 0; i < RANDOM_ROUNDS && n !== lastLargePrime; i++)
    if (!passes(2n + random.bigBelow(n - 3n))) return false;
  lastLargePrime = n;
  return true;
}
