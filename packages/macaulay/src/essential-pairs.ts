import type { Monomial, MonomialTable } from "@koszul/polynomial";

/** Two positions in a list of leading monomials, and the least common multiple of those. */
export interface EssentialPair {
  earlier: number;
  later: number;
  lcm: Monomial;
}

/**
 * The pairs of `leads[later]` with the `candidates` that the criteria M and F of Gebauer and Möller keep: one for
 * each minimal generator of (their leads) : (its lead). Coprime leads are left out, by Buchberger's criterion.
 */
export function pairsWith(
  table: MonomialTable,
  leads: readonly Monomial[],
  later: number,
  candidates: Iterable<number>,
): EssentialPair[] {
  const lead = leads[later];
  const byDegree = new Map<number, number[]>();
  for (const i of candidates) {
    const degree = table.colonDegree(leads[i], lead);
    if (degree === table.degree(leads[i])) continue;
    const bucket = byDegree.get(degree);
    if (bucket) bucket.push(i);
    else byDegree.set(degree, [i]);
  }
  const multipliers: Monomial[] = [];
  const pairs: EssentialPair[] = [];
  for (const [, bucket] of [...byDegree].sort(([a], [b]) => a - b)) {
    const minimal = new Map<Monomial, number>();
    for (const earlier of bucket) {
      let m = 0;
      while (m < multipliers.length && !table.dividesColon(multipliers[m], leads[earlier], lead)) m++;
      if (m === multipliers.length) minimal.set(table.colon(leads[earlier], lead), earlier);
    }
    for (const [multiplier, earlier] of minimal) {
      multipliers.push(multiplier);
      pairs.push({ earlier, later, lcm: table.multiply(multiplier, lead) });
    }
  }
  return pairs;
}

/**
 * Pairs whose S-polynomials decide whether a basis with these leading monomials is a Gröbner basis, the last
 * element's first. They are Schreyer's generators of the syzygies, without the coprime ones.
 */
export function* essentialPairs(table: MonomialTable, leads: readonly Monomial[]): Generator<EssentialPair> {
  for (let later = leads.length - 1; later > 0; later--)
    yield* pairsWith(table, leads, later, Array(later).keys());
}
