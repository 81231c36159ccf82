import { type EssentialPair, pairsWith } from "@koszul/macaulay";
import type { Monomial, MonomialTable } from "@koszul/polynomial";

/** The critical pairs that the criteria of Gebauer and Möller leave. */
export class PairQueue {
  private readonly table: MonomialTable;
  private readonly leads: Monomial[] = [];
  /** The elements whose leads no later lead divides. */
  private active: number[] = [];
  private pairs: EssentialPair[] = [];

  constructor(table: MonomialTable) {
    this.table = table;
  }

  /** The least degree of an lcm; infinite if no pair is left. */
  get degree(): number {
    return this.pairs.reduce((least, pair) => Math.min(least, this.table.degree(pair.lcm)), Infinity);
  }

  /** Removes and returns the pairs of one degree. */
  take(degree: number): EssentialPair[] {
    const taken = this.pairs.filter((pair) => this.table.degree(pair.lcm) === degree);
    this.pairs = this.pairs.filter((pair) => this.table.degree(pair.lcm) !== degree);
    return taken;
  }

  /** Enters the next basis element, whose lead no earlier lead divides. */
  insert(lead: Monomial): void {
    const { table, leads } = this;
    const index = leads.push(lead) - 1;
    this.dropChained(lead);
    for (const pair of pairsWith(table, leads, index, this.active)) this.pairs.push(pair);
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
        table.colonDegree(leads[pair.earlier], lead) < gap &&
        table.colonDegree(leads[pair.later], lead) < gap;
      if (!isChained) pairs[kept++] = pair;
    }
    pairs.length = kept;
  }
}
