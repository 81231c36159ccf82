import { InputError } from "@koszul/core";
import { exactInteger } from "./field.js";
import { abs, bitLength } from "./integers.js";

/**
 * Two consecutive remainders x > y ≥ 0 of Euclid's algorithm on (X, Y), with X = a·x + b·y and
 * Y = c·x + d·y. The matrix is a product of factors (q 1; 1 0), so `odd` gives the sign of its determinant.
 */
export interface Remainders {
  x: bigint;
  y: bigint;
  a: bigint;
  b: bigint;
  c: bigint;
  d: bigint;
  odd: boolean;
}

/** Below this many bits to remove, Lehmer's steps beat the recursion. */
const RECURSION_BITS = 1024;

function step(r: Remainders): void {
  const q = r.x / r.y;
  [r.x, r.y, r.a, r.b, r.c, r.d] = [r.y, r.x - q * r.y, r.a * q + r.b, r.a, r.c * q + r.d, r.c];
  r.odd = !r.odd;
}

/** Undoes the last step. Its quotient is a/b, unless the first quotient was 1, when c/d has it. */
function stepBack(r: Remainders): void {
  const [first, second] = [r.a / r.b, r.d === 0n ? r.a / r.b : r.c / r.d];
  const q = first < second ? first : second;
  [r.x, r.y, r.a, r.b, r.c, r.d] = [q * r.x + r.y, r.x, r.b, r.a - q * r.b, r.d, r.c - q * r.d];
  r.odd = !r.odd;
}

/** `remaindersBelow` in doubles, for x < 2^53. */
function wordRemainders(first: number, second: number, limit: number): Remainders {
  let [x, y, a, b, c, d, odd] = [first, second, 1, 0, 0, 1, false];
  while (y >= limit) {
    const q = Math.floor(x / y);
    const [nextY, nextA, nextC] = [x - q * y, a * q + b, c * q + d];
    x = y;
    b = a;
    d = c;
    y = nextY;
    a = nextA;
    c = nextC;
    odd = !odd;
  }
  return { x: BigInt(x), y: BigInt(y), a: BigInt(a), b: BigInt(b), c: BigInt(c), d: BigInt(d), odd };
}

/**
 * Runs Euclid's algorithm on x ≥ y ≥ 0 up to the first remainder below 2^bits, in O(M(n) log n) time
 * (Knuth and Schönhage). The quotients of the leading 2k bits are right for about k bits; they are right
 * exactly if they leave x > y > 0, and the few that do not are undone.
 */
export function remaindersBelow(x: bigint, y: bigint, bits: number): Remainders {
  if (x < 2n ** 52n) return wordRemainders(Number(x), Number(y), 2 ** bits);
  const limit = 1n << BigInt(bits);
  const r: Remainders = { x, y, a: 1n, b: 0n, c: 0n, d: 1n, odd: false };
  const total = bitLength(x) - bits;
  const stride = total <= RECURSION_BITS ? 24 : Math.ceil(Math.min(total / 2, bitLength(x) / 4));
  while (r.y >= limit) {
    const length = bitLength(r.x);
    const k = Math.min(stride, length - bits - 1);
    const shift = BigInt(Math.max(0, length - 2 * k - 4));
    const top = remaindersBelow(r.x >> shift, r.y >> shift, length - Number(shift) - k);
    const [lowX, lowY] = [BigInt.asUintN(Number(shift), r.x), BigInt.asUintN(Number(shift), r.y)];
    const [dx, dy] = [top.d * lowX - top.b * lowY, top.a * lowY - top.c * lowX];
    top.x = (top.x << shift) + (top.odd ? -dx : dx);
    top.y = (top.y << shift) + (top.odd ? -dy : dy);
    while (top.b !== 0n && !(top.x > top.y && top.y > 0n && top.x >= limit)) stepBack(top);
    if (top.b === 0n) step(r);
    else {
      [r.a, r.b] = [r.a * top.a + r.b * top.c, r.a * top.b + r.b * top.d];
      [r.c, r.d] = [r.c * top.a + r.d * top.c, r.c * top.b + r.d * top.d];
      [r.x, r.y, r.odd] = [top.x, top.y, r.odd !== top.odd];
    }
  }
  return r;
}

/** The non-negative greatest common divisor, in subquadratic time. */
export function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [abs(exactInteger(a)), abs(exactInteger(b))];
  while (y >= 2n ** 52n) {
    [x, y] = [y, x % y];
    if (y >= 2n ** 256n) ({ x, y } = remaindersBelow(x, y, bitLength(x) >> 1));
  }
  if (y === 0n) return x;
  let [u, v] = [Number(y), Number(x % y)];
  while (v !== 0) [u, v] = [v, u % v];
  return BigInt(u);
}

/** The non-negative least common multiple. */
export function lcm(a: bigint, b: bigint): bigint {
  const common = gcd(a, b);
  return common === 0n ? 0n : abs((exactInteger(a) / common) * exactInteger(b));
}

/** `value` in 0..modulus − 1. */
export function residue(value: bigint, modulus: bigint): bigint {
  if (modulus < 1n) throw new InputError(`the modulus must be positive, not ${modulus}`);
  const remainder = value % modulus;
  return remainder < 0n ? remainder + modulus : remainder;
}

/** The inverse in 0..modulus − 1, or undefined if `value` and `modulus` share a factor. */
export function inverseModulo(value: bigint, modulus: bigint): bigint | undefined {
  const m = exactInteger(modulus);
  const { x, b, odd } = remaindersBelow(m, residue(exactInteger(value), m), 0);
  return x === 1n ? residue(odd ? b : -b, m) : undefined;
}
