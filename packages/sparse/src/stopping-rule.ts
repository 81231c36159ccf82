import type { Run } from "@koszul/core";
import { Q } from "@koszul/field";
import { hilbertSeries } from "@koszul/hilbert";
import { pairsWith } from "@koszul/macaulay";
import { type Monomial, type PolynomialRing, polynomialRing } from "@koszul/polynomial";
import type { Semigroup } from "./semigroup.js";
import { standardWord, toricInitialIdeal } from "./toric.js";

/** Whether to stop at a degree, given its new leading monomials, increasing, and whether no row has vanished. */
export type Stop = (degree: number, leads: readonly Monomial[], isRegular: boolean) => boolean;

/**
 * Proves that M² has reached a witness degree, from leading monomials alone.
 *
 * By Theorem 3.5 of Bender, Faugère and Tsigaridas, the ideal that M² builds is the image of an ideal J of
 * K[y, h] that contains the toric ideal, and a Gröbner basis of J maps to a sparse one. A leading monomial X^s found
 * in degree d is one of J: the standard word of s, times a power of h. Either of two tests shows that these generate
 * the initial ideal of J:
 * - A form of degree e leaves at least 1 − t^e times the Hilbert series, and just that if it is no zero divisor. So
 *   leading monomials that reach that series are all there are.
 * - Buchberger's criterion holds once no critical pair lies above the degree reached.
 */
export class StoppingRule {
  private readonly semigroup: Semigroup;
  private readonly ring: PolynomialRing<unknown>;
  private readonly run: Run;
  /** Those of the earlier polynomials come first, `inherited` in number. */
  private leads: Monomial[];
  private inherited = 0;
  private target = "";

  constructor(semigroup: Semigroup, run: Run) {
    this.semigroup = semigroup;
    this.run = run;
    this.ring = polynomialRing(Q, [...semigroup.generators.map((_, j) => `y${j}`), "h"]);
    this.leads = toricInitialIdeal(semigroup, run).map((word) =>
      this.ring.monomials.fromExponents([...word, 0]),
    );
  }

  /** Turns to the next polynomial, of sparse degree `degree`. Setting h to 1 homogenizes the ideal so far. */
  begin(degree: number): Stop {
    const { monomials } = this.ring;
    const affine = this.leads
      .map((m) => monomials.fromExponents(monomials.exponents(m).with(-1, 0)))
      .sort((a, b) => monomials.degree(a) - monomials.degree(b));
    this.leads = [];
    for (const m of affine) this.insert(m);
    this.inherited = this.leads.length;
    this.target = this.numerator(degree);
    return (reached, found, isRegular) => this.holds(reached, found, isRegular);
  }

  private holds(degree: number, found: readonly Monomial[], isRegular: boolean): boolean {
    const { monomials } = this.ring;
    for (const m of found) {
      this.insert(
        monomials.fromExponents([...standardWord(this.semigroup, m), degree - this.semigroup.degree(m)]),
      );
    }
    if (isRegular && this.numerator() === this.target) return true;
    for (let later = this.leads.length - 1; later >= this.inherited; later--) {
      this.run.checkpoint();
      const pairs = pairsWith(monomials, this.leads, later, Array(later).keys());
      if (pairs.some(({ lcm }) => monomials.degree(lcm) > degree)) return false;
    }
    return true;
  }

  private insert(m: Monomial): void {
    if (!this.leads.some((lead) => this.ring.monomials.divides(lead, m))) this.leads.push(m);
  }

  /** The numerator of the Hilbert series of `leads`, as text; with `degree`, times 1 − t^degree. */
  private numerator(degree?: number): string {
    const ring = polynomialRing(Q, ["t"]);
    const series = ring.fromTerms(hilbertSeries(this.ring, this.leads, { run: this.run }).numerator);
    return String(
      degree === undefined ? series : series.sub(series.shift(ring.monomials.variable(0, degree))),
    );
  }
}
