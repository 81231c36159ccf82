import { InputError, type Random } from "@koszul/core";
import { exactInteger } from "./field.js";
import { bitLength } from "./integers.js";
import { checkIndex, formatDigits, type ResidueRing } from "./residue-ring.js";

/** The product in GF(2)[a], four bits of b at a time. */
function carrylessProduct(a: bigint, b: bigint): bigint {
  const multiples = [0n, a];
  for (let i = 1; i < 8; i++) multiples.push(multiples[i] << 1n, (multiples[i] << 1n) ^ a);
  let product = 0n;
  for (const digit of b.toString(16)) product = (product << 4n) ^ multiples[Number.parseInt(digit, 16)];
  return product;
}

/** GF(2)[a] modulo a polynomial, on bigints whose bits are the coefficients. */
export class BinaryResidueRing implements ResidueRing<bigint> {
  readonly name: string;
  readonly characteristic = 2n;
  readonly size: bigint;
  readonly degree: number;
  readonly modulus: readonly bigint[];
  readonly generator: { readonly name: string; readonly value: bigint };
  readonly zero = 0n;
  readonly one = 1n;
  /** The exponents of the terms of the modulus. */
  private readonly exponents: readonly bigint[];

  constructor(modulus: readonly bigint[], variable: string) {
    this.modulus = modulus;
    this.degree = modulus.length - 1;
    this.size = 1n << BigInt(this.degree);
    this.name = `GF(2^${this.degree}, ${formatDigits(modulus, variable)})`;
    this.exponents = modulus.flatMap((c, i) => (c === 0n ? [] : BigInt(i)));
    this.generator = { name: variable, value: this.reduce(2n) };
  }

  private reduce(product: bigint): bigint {
    let rest = product;
    while (rest >= this.size) {
      const high = rest >> BigInt(this.degree);
      for (const exponent of this.exponents) rest ^= high << exponent;
    }
    return rest;
  }

  add(a: bigint, b: bigint): bigint {
    return a ^ b;
  }

  sub(a: bigint, b: bigint): bigint {
    return a ^ b;
  }

  neg(a: bigint): bigint {
    return a;
  }

  mul(a: bigint, b: bigint): bigint {
    return this.reduce(carrylessProduct(a, b));
  }

  inv(a: bigint): bigint {
    const inverse = this.inverse(a);
    if (inverse === undefined) throw new InputError(`division by zero in ${this.name}`);
    return inverse;
  }

  /** Euclid's algorithm, keeping r = u·a and s = v·a. Undefined if a is no unit. */
  inverse(a: bigint): bigint | undefined {
    let [r, u, s, v] = [a, 1n, this.exponents.reduce((sum, e) => sum | (1n << e), 0n), 0n];
    while (r > 1n) {
      if (r < s) [r, u, s, v] = [s, v, r, u];
      const shift = BigInt(bitLength(r) - bitLength(s));
      r ^= s << shift;
      u ^= v << shift;
    }
    return r === 1n ? u : undefined;
  }

  isZero(a: bigint): boolean {
    return a === 0n;
  }

  equals(a: bigint, b: bigint): boolean {
    return a === b;
  }

  has(value: unknown): value is bigint {
    return typeof value === "bigint" && value >= 0n && value < this.size;
  }

  fromInteger(n: number | bigint): bigint {
    return exactInteger(n) & 1n;
  }

  random(source: Random): bigint {
    return source.bigBelow(this.size);
  }

  vector(length: number): bigint[] {
    return new Array<bigint>(length).fill(0n);
  }

  format(a: bigint): string {
    return formatDigits([...a.toString(2)].reverse().map(Number), this.generator.name);
  }

  element(index: bigint): bigint {
    return checkIndex(this, index);
  }

  indexOf(a: bigint): bigint {
    return a;
  }
}
