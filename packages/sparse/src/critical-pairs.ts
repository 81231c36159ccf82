import type { Monomial, MonomialTable } from "@koszul/polynomial";

/** A pair of leading monomials whose least common multiple is `multiplier` times the later one. */
export interface CriticalPair {
  readonly earlier: number;
  readonly multiplier: Monomial;
}

/**
 * The pairs of `leads[later]` with earlier leads that Buchberger's two criteria keep: one for each minimal
 * generator of the colon ideal, unless it comes from a coprime lead.
 */
export function criticalPairs(
  monomials: MonomialTable,
  leads: readonly Monomial[],
  later: number,
): CriticalPair[] {
  let pairs: CriticalPair[] = [];
  for (let earlier = 0; earlier < later; earlier++) {
    const multiplier = monomials.colon(leads[earlier], leads[later]);
    if (pairs.some((pair) => monomials.divides(pair.multiplier, multiplier))) continue;
    pairs = pairs.filter((pair) => !monomials.divides(multiplier, pair.multiplier));
    pairs.push({ earlier, multiplier });
  }
  return pairs.filter(({ earlier, multiplier }) => multiplier !== leads[earlier]);
}
