import type { Run } from "@koszul/core";
import { bitLength, ChineseRemainder, type FiniteField, rationalReconstruction } from "@koszul/field";

/** A fraction with a positive denominator, not always in lowest terms: neighbours share denominators. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** The residues of all the fractions modulo one prime. */
export interface Sample {
  field: FiniteField<number>;
  residues: ArrayLike<number>;
}

/** A fraction is accepted when it is this many bits smaller than one that fits by accident. */
const MARGIN = 24n;
/** A denominator is first sought as the last one times a factor of this size, which takes few steps. */
const SMALL_FACTOR = 2n ** 64n;

/**
 * Rebuilds many fractions from their residues, as far as the primes so far allow.
 *
 * The denominator of one fraction is tried on the next, for which it nearly always serves. Such a fraction
 * costs one Chinese remaindering and no Euclidean algorithm, and needs only the bits of its numerator.
 */
export class Reconstruction {
  private readonly fractions: Fraction[];
  private readonly run: Run;
  private left: number;
  /** The first fraction that is not found yet. They are taken in turn from the start, cyclically. */
  position: number;
  /** A likely denominator of the next fraction. */
  denominator = 1n;

  constructor(length: number, start: number, run: Run) {
    this.fractions = new Array(length);
    this.left = length;
    this.position = start;
    this.run = run;
  }

  /** Goes on from the fraction at which it last stopped. Returns them all once they are found. */
  advance(samples: readonly Sample[]): Fraction[] | undefined {
    const chinese = new ChineseRemainder(samples.map(({ field }) => field.size));
    const { modulus } = chinese;
    const room = modulus >> (MARGIN + 1n);
    const half = 1n << BigInt(Math.max(0, bitLength(room) - 1) >> 1);
    const column = new Int32Array(samples.length);
    const fields = samples.map(({ field }) => field);
    const scalesOf = (d: bigint): number[] => fields.map((field) => field.fromInteger(d));
    let scales: number[] | undefined;

    const residue = (factors?: number[]): bigint => {
      for (let i = 0; i < column.length; i++) {
        const value = samples[i].residues[this.position];
        column[i] = factors ? fields[i].mul(value, factors[i]) : value;
      }
      return chinese.combine(column);
    };
    const within = (value: bigint, denominatorBound: bigint): Fraction | undefined =>
      denominatorBound > half
        ? undefined
        : rationalReconstruction(value, modulus, {
            denominatorBound,
            numeratorBound: room / denominatorBound,
          });
    const next = (): Fraction | undefined => {
      const { denominator } = this;
      scales ??= scalesOf(denominator);
      const scaled = residue(scales);
      if (scaled <= room) return { numerator: scaled, denominator };
      if (modulus - scaled <= room) return { numerator: scaled - modulus, denominator };
      scales = undefined;
      const rest = within(scaled, SMALL_FACTOR) ?? within(scaled, half);
      if (rest) return { numerator: rest.numerator, denominator: denominator * rest.denominator };
      return denominator === 1n ? undefined : within(residue(), half);
    };

    for (; this.left > 0; this.left--) {
      if (this.left % 16 === 0 || !scales) this.run.checkpoint();
      const fraction = next();
      if (!fraction) return undefined;
      this.fractions[this.position] = fraction;
      this.denominator = fraction.denominator;
      this.position = (this.position + 1) % this.fractions.length;
    }
    return this.fractions;
  }
}
