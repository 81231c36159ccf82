import { InputError, type Run } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import { type Dense, dense, mul, reversed } from "./dense.js";
import { divide, divideByReciprocal, inverseSeries, NEWTON_LENGTH } from "./division.js";
import { extendedGcd } from "./euclid.js";

/** Arithmetic modulo a fixed polynomial, whose reciprocal is computed once. */
export class Residues<E> {
  readonly field: Field<E>;
  readonly modulus: Dense<E>;
  private readonly run: Run | undefined;
  private series: Vector<E> | undefined;

  constructor(field: Field<E>, modulus: Dense<E>, run?: Run) {
    if (modulus.length === 0) throw new InputError("the modulus must not be the zero polynomial");
    this.field = field;
    this.modulus = modulus;
    this.run = run;
  }

  /** The inverse of the reversed modulus, as a series of the same length. */
  get reciprocal(): Vector<E> {
    this.series ??= inverseSeries(this.field, reversed(this.modulus), this.modulus.length);
    return this.series;
  }

  reduce(f: Dense<E>): Dense<E> {
    const { field, modulus } = this;
    const length = f.length - modulus.length + 1;
    if (length <= 0) return f;
    const isLong = field.size === undefined || length < NEWTON_LENGTH / 4 || length > modulus.length;
    return (isLong ? divide(field, f, modulus) : divideByReciprocal(field, f, modulus, this.reciprocal))
      .remainder;
  }

  mul(f: Dense<E>, g: Dense<E>): Dense<E> {
    this.run?.checkpoint();
    return this.reduce(mul(this.field, f, g));
  }

  power(f: Dense<E>, exponent: bigint): Dense<E> {
    const base = this.reduce(f);
    let result = this.reduce(dense(this.field, [this.field.one]));
    for (const bit of exponent.toString(2)) {
      result = this.mul(result, result);
      if (bit === "1") result = this.mul(base, result);
    }
    return result;
  }

  inverse(f: Dense<E>): Dense<E> | undefined {
    const { gcd, v } = extendedGcd(this.field, this.modulus, this.reduce(f), this.run);
    return gcd.length === 1 ? v : undefined;
  }
}
