import { checkInteger, InputError } from "@koszul/core";
import { type Rational, rational } from "@koszul/field";
import type { Term } from "@koszul/polynomial";
import { monomialCount, sum } from "./counting.js";
import { type Numerator, numeratorRing } from "./numerator.js";

/** The order of a Hilbert series' pole at 1, and its leading coefficient there. */
export interface Pole {
  dimension: number;
  degree: bigint;
}

/** The Hilbert series of a quotient ring, with one variable t_b for each block of variables. */
export class HilbertSeries {
  /** The denominator is the product of the (1 − t_b)^blockSizes[b]. */
  readonly blockSizes: readonly number[];
  /** The non-zero terms of the numerator, by increasing total degree. */
  readonly numerator: readonly Term<bigint>[];
  private pole: Pole | undefined;

  /** @internal */
  constructor(blockSizes: readonly number[], numerator: Numerator, pole?: Pole) {
    this.pole = pole;
    this.blockSizes = [...blockSizes];
    this.numerator = numerator
      .terms()
      .map(({ coefficient, exponents }) => ({ exponents, coefficient: coefficient.numerator }))
      .reverse();
  }

  /** The Krull dimension of the quotient, which is that of the affine zero set; −1 for the unit ideal. */
  get dimension(): number {
    return this.poleAtOne().dimension;
  }

  /** The degree; in dimension 0, the number of solutions with multiplicity. It is 0 for the unit ideal. */
  get degree(): bigint {
    return this.poleAtOne().degree;
  }

  /** The least total degree from which the Hilbert function equals the Hilbert polynomial. */
  get indexOfRegularity(): number {
    const last = this.graded().numerator.at(-1);
    return last ? Math.max(0, last.exponents[0] - sum(this.blockSizes) + 1) : 0;
  }

  /** The dimension of the quotient in a total degree, or in a multidegree. */
  hilbertFunction(degree: number | readonly number[]): bigint {
    if (!Array.isArray(degree)) return this.graded().hilbertFunction([degree as number]);
    if (degree.length !== this.blockSizes.length) {
      throw new InputError(`a multidegree needs ${this.blockSizes.length} degrees, one for each block`);
    }
    for (const d of degree) checkInteger(d, "a degree", Number.MIN_SAFE_INTEGER);
    let value = 0n;
    for (const { coefficient, exponents } of this.numerator) {
      value += this.blockSizes.reduce(
        (product, size, b) => product * monomialCount(size, degree[b] - exponents[b]),
        coefficient,
      );
    }
    return value;
  }

  /** The coefficients of the Hilbert polynomial in the total degree, from the constant up. */
  hilbertPolynomial(): Rational[] {
    const n = sum(this.blockSizes);
    const expansion = this.expansionAtOne();
    // 1/(1 − t)^(j+1) contributes C(d + j, j) = (d + 1)⋯(d + j)/j!, summed here by Horner's rule.
    let scaled: bigint[] = [];
    let denominator = 1n;
    for (let j = n - 1; j >= 0; j--) {
      if (scaled.length > 0) {
        const previous = scaled;
        scaled = [...previous, 0n].map((c, i) => c * BigInt(j + 1) + (previous[i - 1] ?? 0n));
        denominator *= BigInt(j + 1);
      }
      const coefficient = expansion.next().value;
      if (coefficient !== 0n) scaled[0] = (scaled[0] ?? 0n) + coefficient * denominator;
    }
    return scaled.map((c) => rational(c, denominator));
  }

  /** The series in the total degree. */
  graded(): HilbertSeries {
    if (this.blockSizes.length === 1) return this;
    const terms = this.numerator.map(({ coefficient, exponents }) => ({
      coefficient,
      exponents: [sum(exponents)],
    }));
    return new HilbertSeries([sum(this.blockSizes)], numeratorRing(1).fromTerms(terms), this.pole);
  }

  equals(other: HilbertSeries): boolean {
    if (!Array.isArray(other?.numerator)) throw new InputError(`expected a Hilbert series, not ${other}`);
    return `${this.blockSizes}` === `${other.blockSizes}` && this.toString() === other.toString();
  }

  /** Such as `(1 - 2*t^2 + t^4) / (1 - t)^3`. */
  toString(): string {
    const { variables } = numeratorRing(this.blockSizes.length);
    const powers = (bases: readonly string[], exponents: readonly number[]): string[] =>
      bases.flatMap((base, b) => (exponents[b] > 1 ? `${base}^${exponents[b]}` : exponents[b] ? base : []));
    const terms = this.numerator.map(({ coefficient, exponents }, i) => {
      const magnitude = coefficient < 0n ? -coefficient : coefficient;
      const factors = powers(variables, exponents);
      if (magnitude !== 1n || factors.length === 0) factors.unshift(`${magnitude}`);
      return `${i === 0 ? "" : coefficient < 0n ? " - " : " + "}${factors.join("*")}`;
    });
    const poles = powers(
      variables.map((t) => `(1 - ${t})`),
      this.blockSizes,
    );
    if (terms.length === 0 || poles.length === 0) return terms.join("") || "0";
    const group = (parts: string[], by: string): string =>
      parts.length > 1 ? `(${parts.join(by)})` : parts[0];
    return `${group(terms, "")} / ${group(poles, " * ")}`;
  }

  private poleAtOne(): Pole {
    if (this.numerator.length === 0) return { dimension: -1, degree: 0n };
    if (this.pole) return this.pole;
    const expansion = this.expansionAtOne();
    for (let dimension = sum(this.blockSizes); ; dimension--) {
      const degree = expansion.next().value;
      if (degree === 0n) continue;
      this.pole = { dimension, degree };
      return this.pole;
    }
  }

  /** The coefficients of the graded numerator in powers of 1 − t, without expanding it densely. */
  private *expansionAtOne(): Generator<bigint, never> {
    const { numerator } = this.graded();
    const parts = numerator.map((term) => term.coefficient);
    for (let k = 0; ; k++) {
      yield parts.reduce((total, part) => total + part, 0n);
      numerator.forEach(({ exponents }, i) => {
        if (parts[i] !== 0n) parts[i] = (parts[i] * BigInt(k - exponents[0])) / BigInt(k + 1);
      });
    }
  }
}
