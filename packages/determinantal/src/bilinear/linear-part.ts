import type { Polynomial, PolynomialRing } from "@koszul/polynomial";
import { type PolynomialMatrix, polynomialMatrix } from "../matrix.js";

/**
 * The matrix M with equations = M·(y, 1), for equations of degree at most 1 in the variables y of `block`:
 * their Jacobian in y with the y-free parts as one more column. Its entries are put in `target`.
 */
export function linearMatrix<E>(
  equations: readonly Polynomial<E>[],
  block: readonly number[],
  target: PolynomialRing<E>,
): PolynomialMatrix<E> {
  const { ring } = equations[0];
  const { monomials } = ring;
  const kept = target.variables.map((name) => ring.indexOf(name));
  const places = new Map<number, { column: number; monomial: number }>();
  const rows = equations.map(({ support, coefficients }) => {
    const row = [...block, -1].map(() => target.builder());
    support.forEach((m, t) => {
      let place = places.get(m);
      if (!place) {
        const found = block.findIndex((v) => monomials.exponent(m, v) > 0);
        const exponents = kept.map((v) => (v === block[found] ? 0 : monomials.exponent(m, v)));
        place = {
          column: found < 0 ? block.length : found,
          monomial: target.monomials.fromExponents(exponents),
        };
        places.set(m, place);
      }
      row[place.column].add(coefficients[t], place.monomial);
    });
    return row.map((entry) => entry.build());
  });
  return polynomialMatrix(rows);
}
