import type { Run } from "@koszul/core";
import { abs, bitLength } from "@koszul/field";
import { height } from "../integer/kronecker.js";
import { logModulus, toDouble } from "./ball.js";
import type { FixedPointPolynomial } from "./fixed-point.js";

/** The interval from index·2^exponent to (index + 1)·2^exponent. */
export interface Cell {
  readonly index: bigint;
  readonly exponent: number;
}

/** The Bernstein coefficients of a positive multiple of f on a cell, each to within its error. */
export interface Bernstein extends Cell {
  readonly values: Float64Array;
  readonly errors: Float64Array;
  /** Zero where the sign is not certain. */
  readonly signs: Int8Array;
  /** Whether they come straight from the exact polynomial, so that recomputing them gains nothing. */
  readonly fresh: boolean;
}

/** The largest coefficient starts near 2^TOP, which leaves most of the exponent range below it. */
const TOP = 960;
/** Part of every error bound: it covers underflow. */
const FLOOR = 2 ** -960;

function withSigns(cell: Cell, values: Float64Array, errors: Float64Array): Bernstein {
  const signs = new Int8Array(values.length);
  for (let i = 0; i < signs.length; i++)
    signs[i] = values[i] > errors[i] ? 1 : values[i] < -errors[i] ? -1 : 0;
  return { ...cell, values, errors, signs, fresh: false };
}

/** Horner's rule in the Bernstein basis of [1/2, 1]. A term meets 5 roundings a step. */
function onUpperHalf(coefficients: Float64Array): Float64Array {
  const n = coefficients.length - 1;
  const b = new Float64Array(n + 1);
  b[0] = coefficients[n];
  for (let m = 1; m <= n; m++) {
    const [c, weight] = [coefficients[n - m], 1 / m];
    for (let j = m; j > 0; j--) b[j] = (0.5 * (m - j) * b[j] + j * b[j - 1]) * weight + c;
    b[0] = 0.5 * b[0] + c;
  }
  return b;
}

/** The coefficients on [2^exponent, 2^(exponent + 1)], computed in doubles alone. */
export function onOctave(f: FixedPointPolynomial, exponent: number): Bernstein {
  const unit = f.magnitude(exponent + 1) - TOP;
  const coefficients = Float64Array.from(f.coefficients, (c, i) => toDouble(c, (exponent + 1) * i - unit));
  const relative = 4 * (f.degree + 2) * Number.EPSILON;
  const errors = onUpperHalf(coefficients.map((c) => Math.abs(c) * relative + FLOOR));
  return withSigns({ index: 1n, exponent }, onUpperHalf(coefficients), errors);
}

/** Averages neighbours level by level. Four levels share one pass over memory. */
function deCasteljau(b: Float64Array): [Float64Array, Float64Array] {
  const [left, right, n] = [b.slice(), b.slice(), b.length - 1];
  let level = 0;
  for (; level + 4 <= n; level += 4) {
    // sumK is 2^K times the latest entry K levels down.
    let sum0 = right[0];
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    for (let j = 1; j <= n - level; j++) {
      const next1 = sum0 + right[j];
      const next2 = sum1 + next1;
      const next3 = sum2 + next2;
      if (j >= 4) right[j - 4] = (sum3 + next3) / 16;
      else left[level + j] = j === 1 ? next1 / 2 : j === 2 ? next2 / 4 : next3 / 8;
      sum0 = right[j];
      sum1 = next1;
      sum2 = next2;
      sum3 = next3;
    }
    right.set([sum3 / 8, sum2 / 4, sum1 / 2], n - level - 3);
    left[level + 4] = right[0];
  }
  for (; level < n; level++) {
    for (let j = 0; j < n - level; j++) right[j] = (right[j] + right[j + 1]) / 2;
    left[level + 1] = right[0];
  }
  return [left, right];
}

/** The coefficients on the two halves. They are averages, with at most n roundings on any path. */
export function bisect({ index, exponent, values, errors }: Bernstein): Bernstein[] {
  const relative = (values.length + 4) * Number.EPSILON;
  const halves = deCasteljau(errors.map((e, i) => e + (e + Math.abs(values[i])) * relative + FLOOR));
  return deCasteljau(values).map((half, side) =>
    withSigns({ index: 2n * index + BigInt(side), exponent: exponent - 1 }, half, halves[side]),
  );
}

/** The terms of f at the lower end of a positive cell, each to within 2.5 units of 2^unit. */
function termsAt(f: FixedPointPolynomial, { index, exponent }: Cell, unit: number): bigint[] {
  const length = bitLength(index);
  const scaled = f.coefficients.map((_, i) => f.scaled(i, exponent + length, unit));
  const precision = BigInt(height(scaled) + Math.ceil(Math.log2(scaled.length)) + 1);
  let power = 1n << precision;
  return scaled.map((c) => {
    const term = (c * power) >> precision;
    power = (power * index) >> BigInt(length);
    return term;
  });
}

/**
 * The first coefficients of h(1 + y), by additions alone and in place. It stops where the rest add up to less
 * than 1 for |y| ≤ 2^-logIndex, which is early on a narrow cell.
 */
function taylorShift(h: bigint[], logIndex: number, run: Run): bigint[] {
  const n = h.length - 1;
  let logBound = height(h) + 2 * Math.log2(n + 1) + 3;
  for (let i = 0; i < n; i++) {
    if (logBound < 0) return h.slice(0, i);
    if (i % 16 === 0) run.checkpoint();
    for (let j = n - 1; j >= i; j--) h[j] += h[j + 1];
    logBound += Math.log2((n - i) / (i + 2)) - logIndex;
  }
  return h;
}

/** The coefficients on a positive cell, from the exact polynomial, to 60 bits below those at its ends. */
export function onCell(f: FixedPointPolynomial, { index, exponent }: Cell, run: Run): Bernstein {
  const [n, logIndex] = [f.degree, logModulus({ re: index, im: 0n, exponent: 0 })];
  // The errors of the terms grow to at most 2.5(n + 1)(1 + 1/index)^n, and all others add up to 2.
  const errorBits = Math.ceil(Math.log2(n + 1) + n * Math.log2(1 + 2 ** -logIndex)) + 2;
  const ends = [index, index + 1n].map((re) => logModulus(f.significantAt({ re, im: 0n, exponent }, 2)));
  const unit = Math.floor(Math.min(...ends)) - 60 - errorBits;
  const taylor = taylorShift(termsAt(f, { index, exponent }, unit), logIndex, run);

  // The i-th forward difference of the Bernstein coefficients is taylor[i]/(index^i·C(n, i)).
  const binomials = [1n];
  for (let i = 1; i < taylor.length; i++) binomials.push((binomials[i - 1] * BigInt(n - i + 1)) / BigInt(i));
  const guard = bitLength(binomials.reduce((sum, c) => sum + c)) + 1;
  const differences = taylor.map((c, i) => (c << BigInt(guard)) / (index ** BigInt(i) * binomials[i]));
  const b = f.coefficients.map((_, j) => {
    const value = differences[0];
    const last = Math.min(differences.length - 1, n - j);
    for (let i = 0; i < last; i++) differences[i] += differences[i + 1];
    return value;
  });

  const [error, scale] = [1n << BigInt(errorBits + guard), TOP - height(b)];
  const values = Float64Array.from(b, (c) => toDouble(c, scale));
  const absolute = 2 * toDouble(error, scale) + FLOOR;
  const errors = values.map((value) => 2 * Math.abs(value) * Number.EPSILON + absolute);
  const signs = Int8Array.from(b, (c) => (abs(c) <= error ? 0 : c > 0n ? 1 : -1));
  return { index, exponent, values, errors, signs, fresh: true };
}
