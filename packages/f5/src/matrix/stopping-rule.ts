import type { Run } from "@koszul/core";
import { type HilbertSeries, hilbertSeries, regularSeries } from "@koszul/hilbert";
import { essentialPairs, MonomialSet } from "@koszul/macaulay";
import type { Monomial, Polynomial, PolynomialRing } from "@koszul/polynomial";
import { type Criterion, hilbertBound } from "../criterion.js";

/**
 * Tells from leading monomials alone that a truncated basis of some forms is their whole Gröbner basis.
 *
 * A new element can only come from a generator or from a critical pair, so only in their degrees. Nor can it
 * come in a degree where the leading monomials already meet a lower bound on the Hilbert function. For at most
 * n forms, that of a regular sequence is such a bound, since ranks can only drop under specialization.
 */
export class StoppingRule<E> {
  private readonly ring: PolynomialRing<E>;
  private readonly formCount: number;
  private readonly degrees: number[];
  private readonly criteria: readonly Criterion[];
  private readonly predictRanks: boolean;
  private readonly run: Run;
  private readonly regular: HilbertSeries | undefined;
  private readonly leads: Monomial[] = [];
  private readonly ideal: MonomialSet;
  /** A degree that must be reached, unless a leading monomial comes first. */
  private horizon = 0;

  /** `forms` are the first generators, as many as the basis is to be of. */
  constructor(
    forms: readonly Polynomial<E>[],
    criteria: readonly Criterion[],
    predictRanks: boolean,
    run: Run,
  ) {
    this.ring = forms[0].ring;
    this.formCount = forms.length;
    this.degrees = forms.filter((f) => !f.isZero()).map((f) => f.degree);
    this.criteria = criteria;
    this.predictRanks = predictRanks;
    this.run = run;
    this.ideal = new MonomialSet(this.ring.monomials);
    const n = this.ring.variables.length;
    const canBeRegular = this.degrees.length <= n && !this.degrees.includes(0);
    this.regular = canBeRegular ? regularSeries(n, this.degrees) : undefined;
  }

  /** Records a leading monomial from the rows of the generator `index`. They must come by increasing degree. */
  add(lead: Monomial, index: number): void {
    if (index >= this.formCount || this.ideal.divides(lead)) return;
    this.ideal.add(lead);
    this.leads.push(lead);
    this.horizon = 0;
  }

  /** Whether no degree after this one can bring a new leading monomial. */
  isComplete(degree: number): boolean {
    if (degree < this.horizon) return false;
    const series = this.predictRanks ? hilbertSeries(this.ring, this.leads, { run: this.run }) : undefined;
    if (series && (this.regular?.equals(series) || series.hilbertFunction(degree + 1) === 0n)) return true;
    const settled = new Set<number>();
    for (const later of this.degreesAtStake()) {
      if (later <= degree || settled.has(later)) continue;
      if (!series || !this.lowerBounds(later).includes(series.hilbertFunction(later))) {
        this.horizon = later;
        return false;
      }
      settled.add(later);
    }
    return true;
  }

  private lowerBounds(degree: number): (bigint | undefined)[] {
    return [0n, this.regular?.hilbertFunction(degree), hilbertBound(this.criteria, this.formCount, degree)];
  }

  private *degreesAtStake(): Generator<number> {
    const table = this.ring.monomials;
    yield* this.degrees;
    for (const { lcm } of essentialPairs(table, this.leads)) {
      this.run.checkpoint();
      yield table.degree(lcm);
    }
  }
}
