import { InputError } from "@koszul/core";
import { type FiniteField, isFiniteField } from "@koszul/field";
import type { PolynomialRing } from "@koszul/polynomial";

/** The field of a ring, which must be finite. */
export function finiteFieldOf<E>(ring: PolynomialRing<E>): FiniteField<E> {
  if (ring?.monomials && isFiniteField(ring.field)) return ring.field;
  throw new InputError(`expected a polynomial ring over a finite field, not ${String(ring)}`);
}
