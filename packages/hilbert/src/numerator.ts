import { LimitError } from "@koszul/core";
import { Q, type Rational, rational } from "@koszul/field";
import { type Monomial, type Polynomial, type PolynomialRing, polynomialRing } from "@koszul/polynomial";

/** The numerator of a Hilbert series. Its coefficients are integers. */
export type Numerator = Polynomial<Rational>;
export type NumeratorRing = PolynomialRing<Rational>;

const MAX_TERMS = 2 ** 22;

/** Q[t] for one block, and Q[t1, …, tk] for several. */
export function numeratorRing(blockCount: number): NumeratorRing {
  const names = Array.from({ length: blockCount }, (_, b) => (blockCount === 1 ? "t" : `t${b + 1}`));
  return polynomialRing(Q, names);
}

export function checkTermCount(count: number): void {
  if (count > MAX_TERMS) throw new LimitError(`size limit: the series needs more than ${MAX_TERMS} terms`);
}

/** (1 − u)^exponent. */
export function powerOfOneMinus(ring: NumeratorRing, u: Monomial, exponent: number): Numerator {
  const sum = ring.builder();
  let coefficient = 1n;
  let power = ring.monomials.one;
  for (let k = 0; ; k++) {
    sum.add(rational(coefficient), power);
    if (k === exponent) return sum.build();
    coefficient = (coefficient * BigInt(k - exponent)) / BigInt(k + 1);
    power = ring.monomials.multiply(power, u);
  }
}

/** ∏ (1 − u): the Euler characteristic of the Koszul complex on forms of these degrees. */
export function koszulNumerator(ring: NumeratorRing, degrees: readonly Monomial[]): Numerator {
  const multiplicities = new Map<Monomial, number>();
  for (const u of degrees) multiplicities.set(u, (multiplicities.get(u) ?? 0) + 1);
  let product = ring.one;
  for (const [u, count] of multiplicities) {
    product = count === 1 ? product.sub(product.shift(u)) : product.mul(powerOfOneMinus(ring, u, count));
    checkTermCount(product.length);
  }
  return product;
}
