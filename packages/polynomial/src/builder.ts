import type { Monomial } from "./monomials.js";
import { Polynomial } from "./polynomial.js";
import type { PolynomialRing } from "./ring.js";

/**
 * Sums terms that come in any order, in time linear in their number plus one sort. It is an inner loop, and trusts
 * its coefficients and monomials; `fromTerms` checks them.
 */
export class PolynomialBuilder<E> {
  private readonly ring: PolynomialRing<E>;
  private readonly sums = new Map<Monomial, E>();

  /** @internal */
  constructor(ring: PolynomialRing<E>) {
    this.ring = ring;
  }

  add(coefficient: E, monomial: Monomial): this {
    const sum = this.sums.get(monomial);
    this.sums.set(monomial, sum === undefined ? coefficient : this.ring.field.add(sum, coefficient));
    return this;
  }

  /** Adds `coefficient · monomial · f`. */
  addMultiple(f: Polynomial<E>, coefficient: E, monomial: Monomial): this {
    const { field, monomials } = this.ring;
    const { support, coefficients } = this.ring.accept(f);
    for (let i = 0; i < support.length; i++) {
      this.add(field.mul(coefficient, coefficients[i]), monomials.multiply(monomial, support[i]));
    }
    return this;
  }

  build(): Polynomial<E> {
    const { field, monomials } = this.ring;
    const support: Monomial[] = [];
    for (const [monomial, sum] of this.sums) if (!field.isZero(sum)) support.push(monomial);
    support.sort((a, b) => monomials.compare(b, a));
    const coefficients = field.vector(support.length);
    for (let i = 0; i < support.length; i++) coefficients[i] = this.sums.get(support[i]) as E;
    return new Polynomial(this.ring, Int32Array.from(support), coefficients);
  }
}
