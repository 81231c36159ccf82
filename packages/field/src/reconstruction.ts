import { InputError } from "@koszul/core";
import { gcd, remaindersBelow, residue } from "./euclid.js";
import { exactInteger } from "./field.js";
import { bitLength, squareRoot } from "./integers.js";
import type { Rational } from "./rationals.js";

/** Bounds N and D on a fraction, with 2·N·D below the modulus. One that is left out is as large as that allows. */
export interface ReconstructionBounds {
  numeratorBound?: bigint;
  denominatorBound?: bigint;
}

/**
 * The only fraction within the bounds that is congruent to `value`, or undefined if there is none (Wang).
 * By default both bounds are the square root of half the modulus. Takes subquadratic time.
 */
export function rationalReconstruction(
  value: bigint,
  modulus: bigint,
  bounds: ReconstructionBounds = {},
): Rational | undefined {
  const m = exactInteger(modulus);
  const start = residue(exactInteger(value), m);
  const half = (m - 1n) / 2n;
  const largest = (other: bigint): bigint => (other > 1n ? half / exactInteger(other) : half);
  const { numeratorBound, denominatorBound } = bounds ?? {};
  const N = exactInteger(
    numeratorBound ?? (denominatorBound === undefined ? squareRoot(half) : largest(denominatorBound)),
  );
  const D = exactInteger(denominatorBound ?? (numeratorBound === undefined ? N || 1n : largest(N)));
  if (N < 0n || D < 0n || N * D > half) {
    throw new InputError("the bounds must be non-negative, with twice their product below the modulus");
  }
  let { x, y, a, b, odd } = remaindersBelow(m, start, bitLength(N));
  while (y > N) [x, y, a, b, odd] = [y, x % y, a * (x / y) + b, a, !odd];
  return a <= D && gcd(y, a) === 1n ? { numerator: odd ? -y : y, denominator: a } : undefined;
}
