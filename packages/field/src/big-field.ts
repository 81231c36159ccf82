import { InputError, type Random } from "@koszul/core";
import { inverseModulo } from "./euclid.js";
import { exactInteger, type FiniteField } from "./field.js";

/** GF(p) for p ≥ 2^31, on bigints in 0..p − 1. */
export class BigPrimeField implements FiniteField<bigint> {
  readonly name: string;
  readonly characteristic: bigint;
  readonly size: bigint;
  readonly degree = 1;
  readonly zero = 0n;
  readonly one = 1n;

  constructor(p: bigint) {
    this.name = `GF(${p})`;
    this.characteristic = this.size = p;
  }

  add(a: bigint, b: bigint): bigint {
    const sum = a + b;
    return sum >= this.size ? sum - this.size : sum;
  }

  sub(a: bigint, b: bigint): bigint {
    return a >= b ? a - b : a - b + this.size;
  }

  neg(a: bigint): bigint {
    return a === 0n ? 0n : this.size - a;
  }

  mul(a: bigint, b: bigint): bigint {
    return (a * b) % this.size;
  }

  inv(a: bigint): bigint {
    const inverse = inverseModulo(a, this.size);
    if (inverse === undefined) throw new InputError(`division by zero in ${this.name}`);
    return inverse;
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
    const remainder = exactInteger(n) % this.size;
    return remainder < 0n ? remainder + this.size : remainder;
  }

  random(source: Random): bigint {
    return source.bigBelow(this.size);
  }

  vector(length: number): bigint[] {
    return new Array<bigint>(length).fill(0n);
  }

  format(a: bigint): string {
    return String(a);
  }

  element(index: bigint): bigint {
    return this.fromInteger(index);
  }

  indexOf(a: bigint): bigint {
    return a;
  }
}
