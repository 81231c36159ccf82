import type { Run } from "@koszul/core";
import { gcd, type Rational } from "@koszul/field";
import type { Fraction } from "./reconstruction.js";

/** Fractions over one denominator, with two long gcds for them all rather than one each. */
function overOneDenominator(numerators: readonly bigint[], denominator: bigint, run: Run): Rational[] {
  const content = numerators.reduce((g, n) => (g === 1n || n % g === 0n ? g : gcd(g, n)), denominator);
  const d = denominator / content;
  const reduced = numerators.map((n) => n / content);
  // What any one numerator shares with d, their product shares too. That is nearly always a few small primes.
  let product = 1n;
  for (const n of reduced) {
    run.checkpoint();
    product = (product * n) % d;
  }
  const shared = gcd(product, d);
  return reduced.map((n) => {
    run.checkpoint();
    const common = gcd(n, shared);
    return { numerator: n / common, denominator: d / common };
  });
}

/** Cancels common factors. It is fastest where neighbours share their denominator. */
export function lowestTerms(fractions: readonly Fraction[], run: Run): Rational[] {
  const runs: Rational[][] = [];
  for (let from = 0, to = 0; from < fractions.length; from = to) {
    const { denominator } = fractions[from];
    while (to < fractions.length && fractions[to].denominator === denominator) to++;
    const numerators = fractions.slice(from, to).map(({ numerator }) => numerator);
    runs.push(overOneDenominator(numerators, denominator, run));
  }
  return runs.flat();
}
