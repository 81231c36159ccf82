import type { Polynomial, PolynomialRing } from "@koszul/polynomial";
import { finiteFieldOf } from "./checks.js";

/** The polynomials x^q − x, whose common zeros are the points with coordinates in GF(q). */
export function fieldEquations<E>(ring: PolynomialRing<E>): Polynomial<E>[] {
  const q = Number(finiteFieldOf(ring).size);
  return ring.variables.map((_, v) =>
    ring.term(ring.field.one, ring.monomials.variable(v, q)).sub(ring.variable(v)),
  );
}

/** The remainder modulo the field equations, which has the same values on the field. */
export function withLowExponents<E>(f: Polynomial<E>): Polynomial<E> {
  const q = Number(finiteFieldOf(f?.ring).size);
  if (f.degree < q) return f;
  const lower = (e: number): number => (e < q ? e : 1 + ((e - 1) % (q - 1)));
  return f.ring.fromTerms(f.terms().map((term) => ({ ...term, exponents: term.exponents.map(lower) })));
}
