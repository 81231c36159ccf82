import { quotient } from "@koszul/field";
import type { Polynomial } from "./polynomial.js";
import { commonRing } from "./ring.js";

/** `f = Σ quotients[i]·divisors[i] + remainder`, where no leading monomial divides a term of the remainder. */
export interface Division<E> {
  quotients: Polynomial<E>[];
  remainder: Polynomial<E>;
}

/** Multivariate division, term by term. Each step uses the first divisor that applies. */
export function divide<E>(f: Polynomial<E>, divisors: readonly Polynomial<E>[]): Division<E> {
  const { ring, polynomials } = commonRing([f].concat(divisors));
  const { field, monomials } = ring;
  const by = polynomials.slice(1);
  const quotients = by.map(() => ring.builder());
  let rest = f;
  // The terms before `settled` are irreducible, and later steps touch only smaller ones.
  for (let settled = 0; settled < rest.length; ) {
    const monomial = rest.support[settled];
    const i = by.findIndex((g) => !g.isZero() && monomials.divides(g.leadingMonomial, monomial));
    if (i < 0) {
      settled++;
      continue;
    }
    const factor = quotient(field, rest.coefficients[settled], by[i].leadingCoefficient);
    const multiplier = monomials.divide(monomial, by[i].leadingMonomial);
    quotients[i].add(factor, multiplier);
    rest = rest.add(by[i].shift(multiplier).scale(field.neg(factor)));
  }
  return { quotients: quotients.map((sum) => sum.build()), remainder: rest };
}
