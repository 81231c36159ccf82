import { Random } from "@koszul/core";
import { exactInteger } from "./field.js";

/** These bases decide primality below `PROVEN_BELOW` (Sorenson and Webster). */
const BASES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n];
const PROVEN_BELOW = 3317044064679887385961981n;
const RANDOM_ROUNDS = 40;

function powerModulo(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) result = (result * result * (bit === "1" ? base : 1n)) % modulus;
  return result;
}

function passesMillerRabin(n: bigint, base: bigint): boolean {
  let odd = n - 1n;
  let twos = 0;
  for (; odd % 2n === 0n; odd /= 2n) twos++;
  let x = powerModulo(base, odd, n);
  if (x === 1n) return true;
  for (; twos > 0; twos--, x = (x * x) % n) if (x === n - 1n) return true;
  return false;
}

/** Proven below 3·10^24. Above, a composite passes with probability under 2^-80. */
export function isPrime(value: number | bigint): boolean {
  const n = exactInteger(value);
  if (n < 2n) return false;
  for (const base of BASES) if (n % base === 0n) return n === base;
  // Four bases suffice below 3,215,031,751 (Pomerance, Selfridge and Wagstaff).
  const bases = n < 3215031751n ? BASES.slice(0, 4) : BASES;
  if (!bases.every((base) => passesMillerRabin(n, base))) return false;
  if (n < PROVEN_BELOW) return true;
  const random = new Random(Number(n % 9007199254740881n));
  for (let i = 0; i < RANDOM_ROUNDS; i++)
    if (!passesMillerRabin(n, 2n + random.bigBelow(n - 3n))) return false;
  return true;
}
