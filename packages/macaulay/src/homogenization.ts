import type { Run } from "@koszul/core";
import { commonRing, dehomogenize, homogenize, homogenizedRing, type Polynomial } from "@koszul/polynomial";
import { reducedBasis } from "./interreduce.js";

/**
 * Lends an algorithm for forms to any generators and any order. `basisOfForms` receives the generators,
 * in their places, homogenized with one last variable; the Gröbner basis that it returns is dehomogenized and
 * reduced. The orders match, so its leading monomials are unchanged but for that variable.
 */
export function viaHomogenization<E>(
  generators: readonly Polynomial<E>[],
  basisOfForms: (forms: Polynomial<E>[]) => readonly Polynomial<E>[],
  run: Run,
): Polynomial<E>[] {
  const { ring, polynomials } = commonRing(generators);
  const projective = homogenizedRing(ring);
  const basis = basisOfForms(polynomials.map((f) => homogenize(f, projective)));
  return reducedBasis(
    basis.map((form) => dehomogenize(form, ring)),
    { run },
  );
}
