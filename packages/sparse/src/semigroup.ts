import { LimitError, type Run } from "@koszul/core";
import type { Monomial, MonomialTable } from "@koszul/polynomial";

const MAX_MONOMIALS = 2 ** 22;

/**
 * The monomials that are products of given ones, under the sparse order and the division relation of
 * Bender, Faugère and Tsigaridas (Section 2.4 and Definition 3.1). Its methods trust their arguments.
 */
export class Semigroup {
  readonly monomials: MonomialTable;
  /** Distinct, increasing and without 1. */
  readonly generators: readonly Monomial[];
  private readonly levels: Monomial[][];
  /** One more than the sparse degree of each monomial in `levels` or asked for since; 0 for the others. */
  private known = new Float64Array(1);
  private listed = 1;

  constructor(monomials: MonomialTable, generators: Iterable<Monomial>) {
    this.monomials = monomials;
    this.generators = [...new Set(generators)]
      .filter((m) => m !== monomials.one)
      .sort((a, b) => monomials.compare(a, b));
    this.levels = [[monomials.one]];
    this.remember(monomials.one, 0);
  }

  /** The monomials of sparse degree `degree`, increasing. */
  level(degree: number, run?: Run): readonly Monomial[] {
    const { monomials, levels } = this;
    for (let d = levels.length; d <= degree; d++) {
      const next = new Set<Monomial>();
      levels[d - 1].forEach((m, i) => {
        for (const generator of this.generators) {
          const product = monomials.multiply(m, generator);
          if (!this.known[product] || this.known[product] > d) next.add(product);
        }
        if (i % 1024 === 0) run?.checkpoint();
        if (this.listed + next.size > MAX_MONOMIALS) {
          throw new LimitError(`sparse degree ${d} has more monomials than the limit of ${MAX_MONOMIALS}`);
        }
      });
      for (const m of next) this.remember(m, d);
      this.listed += next.size;
      levels.push([...next].sort((a, b) => monomials.compare(a, b)));
    }
    return levels[degree];
  }

  /**
   * The sparse degree: the least number of generators with product `m`. It is infinite outside the semigroup,
   * and may be given as infinite if it exceeds `bound`.
   */
  degree(m: Monomial, bound: number = Number.POSITIVE_INFINITY): number {
    if (m < this.known.length && this.known[m] > 0) return this.known[m] - 1;
    return bound < this.levels.length ? Number.POSITIVE_INFINITY : this.remember(m, this.search(m));
  }

  /** The sparse order: by sparse degree, then by the monomial order. Positive if `a` is the larger. */
  compare(a: Monomial, b: Monomial): number {
    return this.degree(a) - this.degree(b) || this.monomials.compare(a, b);
  }

  /** `multiple / divisor` if the sparse degrees of the divisor and that quotient add up; otherwise undefined. */
  quotient(multiple: Monomial, divisor: Monomial): Monomial | undefined {
    if (!this.monomials.divides(divisor, multiple)) return undefined;
    const gap = this.degree(multiple) - this.degree(divisor);
    const rest = this.monomials.divide(multiple, divisor);
    return this.degree(rest, gap) === gap ? rest : undefined;
  }

  /** The position of the largest of some monomials. */
  largest(support: ArrayLike<Monomial>): number {
    let best = 0;
    for (let i = 1; i < support.length; i++) if (this.compare(support[i], support[best]) > 0) best = i;
    return best;
  }

  private remember(m: Monomial, degree: number): number {
    if (m >= this.known.length) {
      const larger = new Float64Array(2 * this.monomials.size);
      larger.set(this.known);
      this.known = larger;
    }
    this.known[m] = degree + 1;
    return degree;
  }

  /** Strips generators off, breadth first. A quotient that is not known lies above every listed level. */
  private search(m: Monomial): number {
    const { monomials, known } = this;
    const seen = new Set([m]);
    let least = Number.POSITIVE_INFINITY;
    for (let steps = 1, frontier = [m]; frontier.length > 0 && steps + this.levels.length <= least; steps++) {
      const next: Monomial[] = [];
      for (const multiple of frontier) {
        for (const generator of this.generators) {
          if (!monomials.divides(generator, multiple)) continue;
          const rest = monomials.divide(multiple, generator);
          if (known[rest] > 0) least = Math.min(least, steps + known[rest] - 1);
          else if (!seen.has(rest)) next.push(rest);
          if (seen.add(rest).size > MAX_MONOMIALS) {
            throw new LimitError(
              `a sparse degree took more monomials to find than the limit of ${MAX_MONOMIALS}`,
            );
          }
        }
      }
      frontier = next;
    }
    return least;
  }
}
