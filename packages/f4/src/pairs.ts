import type { Monomial, MonomialTable } from "@koszul/polynomial";

/** A critical pair of basis elements, given by their positions; `first < second`. */
export interface Pair {
  readonly first: number;
  readonly second: number;
  readonly lcm: Monomial;
}

/** The critical pairs that the criteria of Gebauer and Möller leave. */
export class PairQueue {
  private readonly table: MonomialTable;
  private readonly leads: Monomial[] = [];
  /** The elements whose leads no later lead divides. */
  private active: number[] = [];
  private pairs: Pair[] = [];

  constructor(table: MonomialTable) {
    this.table = table;
  }

  /** The least degree of an lcm; infinite if no pair is left. */
  get degree(): number {
    return this.pairs.reduce((least, pair) => Math.min(least, this.table.degree(pair.lcm)), Infinity);
  }

  /** Removes and returns the pairs of one degree. */
  take(degree: number): Pair[] {
    const taken = this.pairs.filter((pair) => this.table.degree(pair.lcm) === degree);
    this.pairs = this.pairs.filter((pair) => this.table.degree(pair.lcm) !== degree);
    return taken;
  }

  /** Enters the next basis element, whose lead no earlier lead divides. */
  insert(lead: Monomial): void {
    const { table, leads } = this;
    const index = leads.push(lead) - 1;
    this.dropChained(lead);
    for (const pair of this.newPairs(index)) this.pairs.push(pair);
    this.active = this.active.filter((i) => !table.divides(lead, leads[i]));
    this.active.push(index);
  }

  /** Criterion B: an old pair is needless if the new lead links its two ends by pairs with smaller lcms. */
  private dropChained(lead: Monomial): void {
    const { table, leads, pairs } = this;
    const degree = table.degree(lead);
    let kept = 0;
    for (const pair of pairs) {
      const gap = table.degree(pair.lcm) - degree;
      const isChained =
        table.divides(lead, pair.lcm) &&
        table.colonDegree(leads[pair.first], lead) < gap &&
        table.colonDegree(leads[pair.second], lead) < gap;
      if (!isChained) pairs[kept++] = pair;
    }
    pairs.length = kept;
  }

  /**
   * Criteria M and F: one pair for each minimal generator of the ideal (earlier leads) : (new lead), and by
   * Buchberger's first criterion none where that generator is itself a lead.
   */
  private newPairs(second: number): Pair[] {
    const { table, leads } = this;
    const lead = leads[second];
    const byDegree = new Map<number, number[]>();
    for (const i of this.active) {
      const degree = table.colonDegree(leads[i], lead);
      const bucket = byDegree.get(degree);
      if (bucket) bucket.push(i);
      else byDegree.set(degree, [i]);
    }
    const multipliers: Monomial[] = [];
    const pairs: Pair[] = [];
    for (const [degree, bucket] of [...byDegree].sort(([a], [b]) => a - b)) {
      // Coprime leads go first, so that they stand for every pair with their lcm.
      for (const coprime of [true, false]) {
        for (let k = bucket.length - 1; k >= 0; k--) {
          const first = bucket[k];
          if ((table.degree(leads[first]) === degree) !== coprime) continue;
          let m = 0;
          while (m < multipliers.length && !table.dividesColon(multipliers[m], leads[first], lead)) m++;
          if (m < multipliers.length) continue;
          multipliers.push(table.colon(leads[first], lead));
          if (!coprime) pairs.push({ first, second, lcm: table.multiply(multipliers[m], lead) });
        }
      }
    }
    return pairs;
  }
}
