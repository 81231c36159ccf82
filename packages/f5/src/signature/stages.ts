import type { Monomial, MonomialTable } from "@koszul/polynomial";
import type { Pair, SignatureBasis } from "./signature-basis.js";

/** The signatures of one degree whose indices lie in `first..last`. They go in one matrix. */
export interface Stage {
  readonly degree: number;
  readonly first: number;
  readonly last: number;
  readonly pairs: readonly Pair[];
}

interface Bucket {
  readonly degree: number;
  readonly index: number;
  /** For each signature, the least lead that a pair cancels there. */
  readonly leads: Map<Monomial, Monomial>;
}

/** The critical pairs, handed out by increasing signature. */
export class StageQueue<E> {
  private readonly table: MonomialTable;
  private readonly basis: SignatureBasis<E>;
  private readonly buckets = new Map<string, Bucket>();

  constructor(table: MonomialTable, basis: SignatureBasis<E>) {
    this.table = table;
    this.basis = basis;
  }

  push(pair: Pair): void {
    const degree = this.basis.degreeOf(pair);
    const key = `${degree} ${pair.index}`;
    const bucket = this.buckets.get(key) ?? {
      degree,
      index: pair.index,
      leads: new Map<Monomial, Monomial>(),
    };
    this.buckets.set(key, bucket);
    const known = bucket.leads.get(pair.monomial);
    if (known === undefined || this.table.compare(pair.lead, known) < 0)
      bucket.leads.set(pair.monomial, pair.lead);
  }

  /** The next stage: one index or, if `merge` is set, a run of generators of one degree. */
  pop(merge: boolean): Stage | undefined {
    let next: Bucket | undefined;
    for (const bucket of this.buckets.values()) {
      if (!next || this.basis.compareStages(bucket.degree - next.degree, bucket.index - next.index) < 0)
        next = bucket;
    }
    if (!next) return undefined;
    const { degree, index: first } = next;
    const pairs: Pair[] = [];
    let last = first;
    while (next) {
      last = next.index;
      this.buckets.delete(`${degree} ${last}`);
      for (const [monomial, lead] of next.leads) pairs.push({ index: last, monomial, lead });
      const following = this.buckets.get(`${degree} ${last + 1}`);
      const areGenerators: boolean = [next, following].every((bucket) => bucket?.leads.has(this.table.one));
      next = merge && areGenerators ? following : undefined;
    }
    return { degree, first, last, pairs };
  }
}
