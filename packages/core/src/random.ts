import { checkInteger } from "./checks.js";
import { InputError } from "./errors.js";

const rotate = (x: number, by: number): number => (x << by) | (x >>> (32 - by));

function scramble(x: number): number {
  let z = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
  return z ^ (z >>> 16);
}

/**
 * Seeded pseudo-random numbers (xoshiro128** of Blackman and Vigna); not for cryptographic use.
 * Koszul's error bounds treat its output as uniform and independent of the input.
 */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number = 0) {
    checkInteger(seed, "the seed", Number.MIN_SAFE_INTEGER);
    let word = seed | 0;
    for (let i = 0; i < 4; i++) {
      word = scramble(word + 0x9e3779b9) ^ (i === 1 ? Math.floor(seed / 2 ** 32) : 0);
      this.state[i] = word;
    }
    for (let i = 0; i < 8; i++) this.uint32();
  }

  /** Uniform in 0..2^32 − 1. */
  uint32(): number {
    const s = this.state;
    const result = Math.imul(rotate(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return result >>> 0;
  }

  /** Exactly uniform in 0..bound − 1. */
  below(bound: number): number {
    if (!(Number.isInteger(bound) && bound >= 1 && bound <= 2 ** 31))
      return Number(this.bigBelow(BigInt(checkInteger(bound, "bound", 1))));
    const mask = bound === 1 ? 0 : -1 >>> Math.clz32(bound - 1);
    for (;;) {
      const value = this.uint32() & mask;
      if (value < bound) return value;
    }
  }

  /** Exactly uniform in 0..bound − 1. */
  bigBelow(bound: bigint): bigint {
    if (typeof bound !== "bigint" || bound < 1n)
      throw new InputError(`bound must be a positive bigint, not ${String(bound)}`);
    const bits = bound.toString(2).length;
    for (;;) {
      let value = 0n;
      for (let filled = 0; filled < bits; filled += 32) value = (value << 32n) | BigInt(this.uint32());
      value = BigInt.asUintN(bits, value);
      if (value < bound) return value;
    }
  }

  /** A seed for an independent generator. */
  seed(): number {
    return (this.uint32() >>> 11) * 2 ** 32 + this.uint32();
  }
}
