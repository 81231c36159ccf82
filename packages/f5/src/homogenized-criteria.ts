import type { Monomial, PolynomialRing } from "@koszul/polynomial";
import type { Criterion } from "./criterion.js";

/** The criteria in the ring with one more variable. Only a graded order keeps the leading terms of syzygies. */
export function homogenizedCriteria<E>(
  criteria: readonly Criterion[],
  ring: PolynomialRing<E>,
  target: PolynomialRing<E>,
): Criterion[] {
  const lift = (m: Monomial): Monomial => target.monomials.fromExponents([...ring.monomials.exponents(m), 0]);
  return criteria.map((criterion) => ({
    syzygies: (index, degree) =>
      ring.monomials.isGraded ? Array.from(criterion.syzygies?.(index, degree) ?? [], lift) : [],
    hilbertFunction: (count, degree) => criterion.hilbertFunction?.(count, degree),
  }));
}
