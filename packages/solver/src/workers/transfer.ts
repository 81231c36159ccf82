import type { Field, Vector } from "@koszul/field";
import { type MonomialOrder, type Polynomial, type PolynomialRing, polynomialRing } from "@koszul/polynomial";
import { decodeField, type EncodedField, encodeField } from "../jobs/encoding.js";

/** Polynomials of one ring in a form that structured cloning keeps. */
export interface Packed {
  field: EncodedField;
  variables: readonly string[];
  order: MonomialOrder;
  /** The exponents of each monomial in use, one monomial after another. */
  exponents: Int32Array;
  /** Their supports number the monomials of `exponents`. */
  polynomials: { support: Int32Array; coefficients: Vector<unknown> }[];
}

/** Whether another thread can rebuild a field, which rules out the caller's own fields. */
export function isPortable(field: Field<unknown>): boolean {
  try {
    return decodeField(encodeField(field)).name === field.name;
  } catch {
    return false;
  }
}

export function pack<E>(ring: PolynomialRing<E>, polynomials: readonly Polynomial<E>[]): Packed {
  const { monomials, variables, order } = ring;
  const used: number[] = [];
  const places = new Int32Array(monomials.size).fill(-1);
  const place = (m: number): number => {
    if (places[m] < 0) places[m] = used.push(m) - 1;
    return places[m];
  };
  // A copy, because cloning a view would take its whole buffer along.
  const packed = polynomials.map((f) => ({
    support: f.support.map(place),
    coefficients: f.coefficients.slice(),
  }));
  const exponents = new Int32Array(used.length * variables.length);
  for (const [i, m] of used.entries()) exponents.set(monomials.exponents(m), i * variables.length);
  return { field: encodeField(ring.field), variables, order, exponents, polynomials: packed };
}

export function unpack(packed: Packed): {
  ring: PolynomialRing<unknown>;
  polynomials: Polynomial<unknown>[];
} {
  const { variables, exponents } = packed;
  const ring = polynomialRing(decodeField(packed.field), variables, packed.order);
  const n = variables.length;
  const monomials = Int32Array.from({ length: n === 0 ? 1 : exponents.length / n }, (_, i) =>
    ring.monomials.fromExponents(exponents.subarray(i * n, (i + 1) * n)),
  );
  const polynomials = packed.polynomials.map(({ support, coefficients }) =>
    ring.fromSorted(
      support.map((place) => monomials[place]),
      coefficients,
    ),
  );
  return { ring, polynomials };
}
