import { InputError, type Random } from "@koszul/core";
import { exactInteger, type FiniteField } from "./field.js";

/** The k coefficients of an element of GF(p^k), lowest first. */
export type Digits = readonly (number | bigint)[];

/** `1 + 0·a + 2·a^2` as `2*a^2+1`. */
export function formatDigits(digits: Digits, variable: string): string {
  const terms = digits.flatMap((digit, i) => {
    const [coefficient, monomial] = [String(digit), i === 1 ? variable : `${variable}^${i}`];
    if (coefficient === "0") return [];
    return i === 0 ? coefficient : coefficient === "1" ? monomial : `${coefficient}*${monomial}`;
  });
  return terms.reverse().join("+") || "0";
}

/** GF(p)[a] modulo a monic polynomial. It is a field if that is irreducible. */
export interface ResidueRing<E> extends FiniteField<E> {
  readonly modulus: readonly bigint[];
  readonly generator: { readonly name: string; readonly value: E };
  /** Undefined if a is no unit. */
  inverse(a: E): E | undefined;
}

/** The residue ring for any p, on arrays of coefficients. */
export class DigitResidueRing implements ResidueRing<Digits> {
  readonly name: string;
  readonly characteristic: bigint;
  readonly size: bigint;
  readonly degree: number;
  readonly modulus: readonly bigint[];
  readonly generator: { readonly name: string; readonly value: Digits };
  readonly zero: Digits;
  readonly one: Digits;
  private readonly base: FiniteField<number | bigint>;
  /** The nonzero terms of a^k, as exponent and coefficient. */
  private readonly reduction: readonly (readonly [number, number | bigint])[];

  constructor(base: FiniteField<number | bigint>, modulus: readonly bigint[], variable: string) {
    this.base = base;
    this.modulus = modulus;
    this.degree = modulus.length - 1;
    this.characteristic = base.size;
    this.size = base.size ** BigInt(this.degree);
    this.name = `GF(${base.size}^${this.degree}, ${formatDigits(modulus, variable)})`;
    this.reduction = modulus
      .slice(0, -1)
      .flatMap((c, i) => (c === 0n ? [] : [[i, base.fromInteger(-c)] as const]));
    this.zero = this.element(0n);
    this.one = this.element(1n);
    const value = this.degree === 1 ? this.fromInteger(-modulus[0]) : this.element(base.size);
    this.generator = { name: variable, value };
  }

  add(a: Digits, b: Digits): Digits {
    return a.map((digit, i) => this.base.add(digit, b[i]));
  }

  sub(a: Digits, b: Digits): Digits {
    return a.map((digit, i) => this.base.sub(digit, b[i]));
  }

  neg(a: Digits): Digits {
    return a.map((digit) => this.base.neg(digit));
  }

  mul(a: Digits, b: Digits): Digits {
    const { base, degree: k } = this;
    const product = new Array<number | bigint>(2 * k - 1).fill(base.zero);
    for (let i = 0; i < k; i++) {
      if (base.isZero(a[i])) continue;
      for (let j = 0; j < k; j++) product[i + j] = base.add(product[i + j], base.mul(a[i], b[j]));
    }
    for (let i = k - 2; i >= 0; i--) {
      for (const [j, c] of this.reduction)
        product[i + j] = base.add(product[i + j], base.mul(product[i + k], c));
    }
    return product.slice(0, k);
  }

  inv(a: Digits): Digits {
    const inverse = this.inverse(a);
    if (!inverse) throw new InputError(`division by zero in ${this.name}`);
    return inverse;
  }

  /** Euclid's algorithm, one leading term at a time, keeping r = u·a and s = v·a. */
  inverse(a: Digits): Digits | undefined {
    const { base, degree: k } = this;
    const degreeOf = (f: Digits): number => f.findLastIndex((digit) => !base.isZero(digit));
    let [r, u] = [this.modulus.map((c) => base.fromInteger(c)), [...this.zero]];
    let [s, v] = [[...a], [...this.one]];
    for (let d = degreeOf(s); d >= 0; d = degreeOf(s)) {
      const unit = base.inv(s[d]);
      if (d === 0) return v.map((digit) => base.mul(digit, unit));
      for (let shift = degreeOf(r) - d; shift >= 0; shift--) {
        const c = base.mul(r[d + shift], unit);
        if (base.isZero(c)) continue;
        for (let i = 0; i <= d; i++) r[i + shift] = base.sub(r[i + shift], base.mul(c, s[i]));
        for (let i = 0; i + shift < k; i++) u[i + shift] = base.sub(u[i + shift], base.mul(c, v[i]));
      }
      [r, u, s, v] = [s, v, r, u];
    }
    return undefined;
  }

  isZero(a: Digits): boolean {
    return a.every((digit) => this.base.isZero(digit));
  }

  equals(a: Digits, b: Digits): boolean {
    return a.every((digit, i) => digit === b[i]);
  }

  has(value: unknown): value is Digits {
    return Array.isArray(value) && value.length === this.degree && value.every((d) => this.base.has(d));
  }

  fromInteger(n: number | bigint): Digits {
    return this.zero.with(0, this.base.fromInteger(n));
  }

  random(source: Random): Digits {
    return this.zero.map(() => this.base.random(source));
  }

  vector(length: number): Digits[] {
    return new Array<Digits>(length).fill(this.zero);
  }

  format(a: Digits): string {
    return formatDigits(a, this.generator.name);
  }

  element(index: bigint): Digits {
    let rest = checkIndex(this, index);
    return Array.from({ length: this.degree }, () => {
      const digit = this.base.fromInteger(rest);
      rest /= this.characteristic;
      return digit;
    });
  }

  indexOf(a: Digits): bigint {
    return a.reduceRight<bigint>((index, digit) => index * this.characteristic + BigInt(digit), 0n);
  }
}

/** Returns `index` if it numbers an element of the field. */
export function checkIndex(field: FiniteField<unknown>, index: bigint): bigint {
  const value = exactInteger(index);
  if (value >= 0n && value < field.size) return value;
  throw new InputError(`${field.name} has no element numbered ${value}`);
}
