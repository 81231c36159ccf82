import type { Monomial, MonomialTable } from "@koszul/polynomial";

/** Two positions in a list of leading monomials, and the least common multiple of those. */
export interface EssentialPair {
  earlier: number;
  later: number;
  lcm: Monomial;
}

/**
 * The pairs of `leads[later]` with the `candidates` that the criteria M and F of Gebauer and Möller keep: one for
 * each minimal generator of (their leads) : (its lead). By Buchberger's product criterion there is none where
 * that generator is itself a lead.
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
    const bucket = byDegree.get(degree);
    if (bucket) bucket.push(i);
    else byDegree.set(degree, [i]);
  }
  const multipliers: Monomial[] = [];
  const pairs: EssentialPair[] = [];
  for (const [degree, bucket] of [...byDegree].sort(([a], [b]) => a - b)) {
    // Coprime leads go first, so that they stand for every pair with their lcm.
    for (const coprime of [true, false]) {
      for (let k = bucket.length - 1; k >= 0; k--) {
        const earlier = bucket[k];
        if ((table.degree(leads[earlier]) === degree) !== coprime) continue;
        let m = 0;
        while (m < multipliers.length && !table.dividesColon(multipliers[m], leads[earlier], lead)) m++;
        if (m < multipliers.length) continue;
        multipliers.push(table.colon(leads[earlier], lead));
        if (!coprime) pairs.push({ earlier, later, lcm: table.multiply(multipliers[m], lead) });
      }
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
