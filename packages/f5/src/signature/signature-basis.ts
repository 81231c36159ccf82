import { MonomialSet, type PackedPolynomial, type Signature } from "@koszul/macaulay";
import type { Monomial, MonomialTable } from "@koszul/polynomial";

/** A polynomial of the ideal, with the leading term of a way to write it in the generators. */
export interface Element<E> extends Signature {
  readonly polynomial: PackedPolynomial<E>;
  /** How far its degree has fallen below its signature's. */
  readonly fall: number;
  /** Monomials by which it has been paired. Their multiples need no pair of their own. */
  readonly multipliers: Monomial[];
}

/** A signature that needs treatment, and the leading monomial that cancels in it. */
export interface Pair extends Signature {
  readonly lead: Monomial;
}

/** The elements found so far, the known syzygies, and the order of signatures. */
export class SignatureBasis<E> {
  readonly elements: Element<E>[] = [];
  private readonly table: MonomialTable;
  private readonly degrees: readonly number[];
  private readonly incremental: boolean;
  private readonly syzygies: MonomialSet[];
  private readonly byIndex: Element<E>[][];

  /** `degrees` are the generators'. Signatures go by degree and then index or, if `incremental`, the other way. */
  constructor(table: MonomialTable, degrees: readonly number[], incremental: boolean) {
    this.table = table;
    this.degrees = degrees;
    this.incremental = incremental;
    this.syzygies = degrees.map(() => new MonomialSet(table));
    this.byIndex = degrees.map(() => []);
  }

  degreeOf({ index, monomial }: Signature): number {
    return this.degrees[index] + this.table.degree(monomial);
  }

  /** Compares two signatures, or ratios, by the differences of their degrees and of their indices. */
  compareStages(degrees: number, indices: number): number {
    return this.incremental ? indices || degrees : degrees || indices;
  }

  /**
   * Compares signature / lead. Of two multiples with one lead, the greater ratio has the greater signature;
   * of two multiples with one signature, it has the smaller lead.
   */
  compareRatios(g: Element<E>, h: Element<E>): number {
    return (
      this.compareStages(g.fall - h.fall, g.index - h.index) ||
      this.table.compareProducts(g.monomial, h.polynomial.lead, h.monomial, g.polynomial.lead)
    );
  }

  isSyzygy({ index, monomial }: Signature): boolean {
    return this.syzygies[index].divides(monomial);
  }

  addSyzygy(signature: Signature): void {
    if (!this.isSyzygy(signature)) this.syzygies[signature.index].add(signature.monomial);
  }

  /** The element whose multiple with this signature has the least lead; undefined for a generator's own. */
  rewriter({ index, monomial }: Signature): Element<E> | undefined {
    let best: Element<E> | undefined;
    for (const g of this.byIndex[index]) {
      if (this.table.divides(g.monomial, monomial) && (!best || this.compareRatios(g, best) >= 0)) best = g;
    }
    return best;
  }

  /** Finds, for a monomial, the element whose multiple with that lead has the least signature. */
  reducerSearch(): (monomial: Monomial) => Element<E> | undefined {
    const sorted = this.elements.sort((g, h) => this.compareRatios(g, h)).slice();
    const leads = new MonomialSet(
      this.table,
      sorted.map((g) => g.polynomial.lead),
    );
    return (monomial) => {
      const position = leads.firstDivisor(monomial);
      return position < 0 ? undefined : sorted[position];
    };
  }

  /** Adds an element, and reports the critical pairs that it makes. */
  add(signature: Signature, polynomial: PackedPolynomial<E>, report: (pair: Pair) => void): void {
    const { index, monomial } = signature;
    const fall = this.degreeOf(signature) - this.table.degree(polynomial.lead);
    const g: Element<E> = { index, monomial, polynomial, fall, multipliers: [] };
    // The F5 criterion: g·e_j − f_j·(g in the generators) is a syzygy, led by its first part for every later j.
    if (fall === 0 || this.incremental) {
      for (let j = index + 1; j < this.degrees.length; j++)
        this.addSyzygy({ index: j, monomial: polynomial.lead });
    }
    const smaller: Element<E>[] = [];
    for (const h of this.elements) {
      const order = this.compareRatios(g, h);
      if (order > 0) smaller.push(h);
      else if (order < 0) this.pair(h, g, report);
    }
    // The variables come first, since they are the multipliers that make most others needless.
    for (const h of smaller)
      if (this.table.colonDegree(h.polynomial.lead, polynomial.lead) < 2) this.pair(g, h, report);
    for (const h of smaller) this.pair(g, h, report);
    this.elements.push(g);
    this.byIndex[index].push(g);
  }

  /** The pair of `g` and an element of smaller ratio, which takes its signature from `g`. */
  private pair(g: Element<E>, reducer: Element<E>, report: (pair: Pair) => void): void {
    const { table } = this;
    const [lead, other] = [g.polynomial.lead, reducer.polynomial.lead];
    for (const known of g.multipliers) if (table.dividesColon(known, other, lead)) return;
    const multiplier = table.colon(other, lead);
    g.multipliers.push(multiplier);
    const signature = { index: g.index, monomial: table.multiply(multiplier, g.monomial) };
    // With coprime leads, the signature is that of the Koszul syzygy of the two.
    if (multiplier === other) this.addSyzygy(signature);
    report({ ...signature, lead: table.multiply(multiplier, lead) });
  }
}
