import type { Run } from "@koszul/core";
import { type HilbertSeries, hilbertSeries } from "@koszul/hilbert";
import { reducedEchelon } from "@koszul/linalg";
import { type EssentialPair, interreduce, packRows } from "@koszul/macaulay";
import type { Monomial, MonomialTable, Polynomial, PolynomialRing } from "@koszul/polynomial";
import { type Batch, GrowingBasis, type Multiple, paysToCombine, reduceMatrix } from "./basis.js";
import { PairQueue } from "./pairs.js";

/** One run of F4 under a graded order. */
export interface Pass<E> {
  readonly ring: PolynomialRing<E>;
  readonly generators: readonly Polynomial<E>[];
  readonly maxDegree: number;
  /** For forms whose Hilbert series is known: it gives each matrix's rank in advance (Traverso). */
  readonly series?: () => HilbertSeries;
}

/**
 * Both halves of every S-polynomial, each once. At each lcm the latest element's half is the pivot.
 *
 * The rows go by increasing multiplier, which makes them touch few pivots, and then by decreasing lead. In that
 * order nearly all the independent rows come first, on every family that we have tried.
 */
function halvesOf(
  table: MonomialTable,
  pairs: readonly EssentialPair[],
  elements: readonly { readonly lead: Monomial }[],
): { pivots: Multiple[]; rows: Multiple[] } {
  const byLcm = new Map<Monomial, Set<number>>();
  for (const { earlier, later, lcm } of pairs)
    byLcm.set(lcm, (byLcm.get(lcm) ?? new Set<number>()).add(earlier).add(later));
  const pivots: Multiple[] = [];
  const rows: (Multiple & { multiplier: Monomial })[] = [];
  for (const [lead, halves] of byLcm) {
    const [latest, ...others] = [...halves].sort((a, b) => b - a);
    pivots.push({ element: latest, lead });
    for (const element of others) {
      const [a, b] = [elements[element].lead, elements[latest].lead];
      rows.push({ element, lead, multiplier: table.divide(lead, table.compare(a, b) < 0 ? a : b) });
    }
  }
  rows.sort((a, b) => table.compare(a.multiplier, b.multiplier) || table.compare(b.lead, a.lead));
  return { pivots, rows };
}

/** Faugère's F4 with the normal strategy: all the pairs and generators of least degree go in one matrix. */
export function runPass<E>(
  { ring, generators, maxDegree, series }: Pass<E>,
  exact: boolean | undefined,
  run: Run,
  observe?: (batch: Batch, usefulRows: readonly number[], leads: readonly Monomial[]) => void,
): Polynomial<E>[] {
  const table = ring.monomials;
  const randomized = !exact && paysToCombine(ring.field);
  const basis = new GrowingBasis(ring, generators, run);
  const queue = new PairQueue(table);
  const target = series?.();
  let current: HilbertSeries | undefined;
  let waiting: Multiple[] = basis.generators.map(({ lead }, i) => ({ element: ~i, lead }));
  while (basis.elements.at(-1)?.lead !== table.one) {
    const degree = waiting.reduce((least, { lead }) => Math.min(least, table.degree(lead)), queue.degree);
    if (degree > maxDegree) break;
    const { pivots, rows } = halvesOf(table, queue.take(degree), basis.elements);
    for (const generator of waiting) if (table.degree(generator.lead) === degree) rows.push(generator);
    waiting = waiting.filter(({ lead }) => table.degree(lead) > degree);

    let maxRank = rows.length;
    if (target) {
      current ??= hilbertSeries(
        ring,
        basis.elements.map((f) => f.lead),
        { run },
      );
      const missing = Number(current.hilbertFunction(degree) - target.hilbertFunction(degree));
      if (missing <= 0) continue;
      maxRank = Math.min(maxRank, missing);
      current = undefined;
    }
    const batch = { degree, pivots, rows };
    const system = basis.matrixOf(batch);
    const echelon = reduceMatrix(system, degree, { randomized, maxRank }, run);
    const found = packRows(ring.field, echelon.rows, system.monomials);
    if (observe) {
      // Combinations do not tell which rows mattered, but they tell the rank at which to stop looking.
      const { independentRows = [] } = echelon.independentRows
        ? echelon
        : reducedEchelon(system, { maxRank: found.length, run });
      observe(
        batch,
        independentRows,
        found.map((f) => f.lead),
      );
    }
    for (const f of found) {
      basis.add(f);
      queue.insert(f.lead);
      run.checkpoint();
    }
  }
  return interreduce(ring, basis.minimal, run);
}
