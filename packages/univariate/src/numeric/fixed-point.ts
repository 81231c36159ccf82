import { abs, bitLength } from "@koszul/field";
import type { IntegerPolynomial } from "../integer/polynomial.js";
import { accuracy, type Ball, type Dyadic, logModulus } from "./ball.js";

/** Tables of scaled coefficients come in steps of this many bits, so that neighbouring points share them. */
const TABLE_STEP = 64;
const MAX_TABLES = 24;
/** Beyond this many bits a shift costs nothing beside a product, and a table much memory. */
const MAX_TABLE_BITS = 2 ** 13;

/**
 * Evaluates an integer polynomial with rigorous error bounds, reading only as many bits of its coefficients
 * as the answer needs.
 */
export class FixedPointPolynomial {
  readonly coefficients: IntegerPolynomial;
  readonly degree: number;
  /** The bit length of each coefficient; −∞ for zero. */
  readonly lengths: Float64Array;
  /** The bits that cancelled in the last significant value, as a guess for the next. */
  private cancelled = 0;
  private readonly tables = new Map<string, bigint[]>();

  constructor(coefficients: IntegerPolynomial) {
    this.coefficients = coefficients.length > 0 ? coefficients : [0n];
    this.degree = this.coefficients.length - 1;
    this.lengths = Float64Array.from(this.coefficients, (c) => bitLength(c) || Number.NEGATIVE_INFINITY);
  }

  /** Every term is below 2^magnitude where |x| ≤ 2^logRadius. */
  magnitude(logRadius: number): number {
    let largest = Number.NEGATIVE_INFINITY;
    for (let i = 0; i <= this.degree; i++) largest = Math.max(largest, this.lengths[i] + i * logRadius);
    return Number.isFinite(largest) ? Math.ceil(largest) : 0;
  }

  /** The coefficient of x^i in f(2^scale·x), in units of 2^unit and rounded down. */
  scaled(i: number, scale: number, unit: number): bigint {
    return this.coefficients[i] >> BigInt(unit - scale * i);
  }

  /** `scaled` for each i, in a unit that is at most the given one. */
  private table(scale: number, coarsest: number): { unit: number; term: (i: number) => bigint } {
    const { tables } = this;
    const unit = Math.floor(coarsest / TABLE_STEP) * TABLE_STEP;
    const key = `${scale} ${unit}`;
    if (!tables.has(key)) {
      if (this.magnitude(scale) - unit > MAX_TABLE_BITS)
        return { unit, term: (i) => this.scaled(i, scale, unit) };
      if (tables.size === MAX_TABLES) tables.clear();
      tables.set(key, new Array(this.degree + 1));
    }
    const terms = tables.get(key) as bigint[];
    return { unit, term: (i) => (terms[i] ??= this.scaled(i, scale, unit)) };
  }

  /**
   * The value in units of 2^unit. The variable is scaled into the unit disc, so Horner's rule does not
   * amplify the error of under 3 units that each step makes. The highest terms are left out while each is
   * below one unit.
   */
  at(point: Dyadic, unit: number): Ball {
    const { re, im, exponent } = point;
    const length = im === 0n ? bitLength(re) : (bitLength(re * re + im * im) + 1) >> 1;
    const shift = BigInt(length);
    const { unit: fine, term } = this.table(exponent + length, unit - 1);
    const logRadius = length === 0 ? exponent : logModulus(point);
    let top = this.degree;
    while (top > 0 && this.lengths[top] + top * logRadius < fine - 2) top--;
    let [x, y] = [0n, 0n];
    if (im === 0n) for (let i = top; i >= 0; i--) x = ((x * re) >> shift) + term(i);
    else {
      for (let i = top; i >= 0; i--) {
        const next = ((x * re - y * im) >> shift) + term(i);
        y = (x * im + y * re) >> shift;
        x = next;
      }
    }
    // The finer unit at least halves the error, which leaves room for this rounding.
    const excess = BigInt(unit - fine);
    return { re: x >> excess, im: y >> excess, exponent: unit, radius: BigInt(3 * (this.degree + 1)) };
  }

  /** The value, which must not be zero, to `bits` significant bits. `expected` guesses its logarithm. */
  significantAt(point: Dyadic, bits: number, expected?: number): Ball {
    const top = this.magnitude(logModulus(point));
    let unit =
      Math.floor(expected ?? top - this.cancelled - 32) - bits - Math.ceil(Math.log2(this.degree + 1)) - 16;
    for (;;) {
      const value = this.at(point, unit);
      const reached = accuracy(value);
      if (reached >= bits) {
        this.cancelled = top - logModulus(value);
        return value;
      }
      unit -= reached > 0 ? bits - reached + 2 : Math.max(64, top - unit);
    }
  }

  /** All values on a ball. Where |x| ≤ R the slope is at most n²·2^magnitude/R. */
  enclose(ball: Ball): Ball {
    const { exponent, radius } = ball;
    const logR = logModulus({ re: abs(ball.re) + radius, im: abs(ball.im) + radius, exponent });
    // Two spare bits absorb the rounding of the logarithms.
    const unit = Math.ceil(this.magnitude(logR) - logR) + 2 + exponent;
    const value = this.at(ball, unit);
    return { ...value, radius: value.radius + radius * BigInt(this.degree ** 2) };
  }
}
