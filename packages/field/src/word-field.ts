import { InputError, type Random } from "@koszul/core";
import { exactInteger, type Field, type FiniteField } from "./field.js";

/** GF(p) for p < 2^31, on numbers in 0..p − 1. These are the fields that the SIMD kernels serve. */
export interface WordField extends FiniteField<number> {
  readonly modulus: number;
  vector(length: number): Int32Array;
}

/** Narrows a field to a prime field below 2^31, whose vectors are `Int32Array`s. */
export function isWordField(field: Field<unknown>): field is WordField {
  return typeof (field as WordField)?.modulus === "number";
}

export class WordPrimeField implements WordField {
  readonly name: string;
  readonly characteristic: bigint;
  readonly size: bigint;
  readonly degree = 1;
  readonly zero = 0;
  readonly one = 1;
  readonly modulus: number;
  private readonly reciprocal: number;

  constructor(p: number) {
    this.name = `GF(${p})`;
    this.characteristic = this.size = BigInt(p);
    this.modulus = p;
    this.reciprocal = 1 / p;
  }

  add(a: number, b: number): number {
    const sum = (a - this.modulus + b) | 0;
    return sum + ((sum >> 31) & this.modulus);
  }

  sub(a: number, b: number): number {
    const difference = (a - b) | 0;
    return difference + ((difference >> 31) & this.modulus);
  }

  neg(a: number): number {
    return a === 0 ? 0 : this.modulus - a;
  }

  mul(a: number, b: number): number {
    // Doubles give ab/p to within 2^-20, so the remainder after the nearest quotient is barely over p/2
    // in magnitude, and its low 32 bits determine it.
    const nearest = (a * b * this.reciprocal + 0.5) | 0;
    const remainder = (Math.imul(a, b) - Math.imul(nearest, this.modulus)) | 0;
    return remainder + ((remainder >> 31) & this.modulus);
  }

  inv(a: number): number {
    if (a === 0) throw new InputError(`division by zero in ${this.name}`);
    let r = this.modulus;
    let nextR = a;
    let t = 0;
    let nextT = 1;
    while (nextR > 0) {
      const q = (r / nextR) | 0;
      const remainder = r - q * nextR;
      const cofactor = t - q * nextT;
      r = nextR;
      nextR = remainder;
      t = nextT;
      nextT = cofactor;
    }
    return t < 0 ? t + this.modulus : t;
  }

  isZero(a: number): boolean {
    return a === 0;
  }

  equals(a: number, b: number): boolean {
    return a === b;
  }

  has(value: unknown): value is number {
    return Number.isInteger(value) && (value as number) >= 0 && (value as number) < this.modulus;
  }

  fromInteger(n: number | bigint): number {
    const remainder = Number.isSafeInteger(n)
      ? (n as number) % this.modulus
      : Number(exactInteger(n) % this.size);
    return (remainder < 0 ? remainder + this.modulus : remainder) | 0;
  }

  random(source: Random): number {
    return source.below(this.modulus);
  }

  vector(length: number): Int32Array {
    return new Int32Array(length);
  }

  format(a: number): string {
    return String(a);
  }

  element(index: bigint): number {
    return this.fromInteger(index);
  }

  indexOf(a: number): bigint {
    return BigInt(a);
  }
}
