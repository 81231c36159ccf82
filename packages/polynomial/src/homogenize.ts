import { checkInteger, InputError } from "@koszul/core";
import type { Polynomial } from "./polynomial.js";
import { checkPolynomial, checkRing, type PolynomialRing, polynomialRing } from "./ring.js";

/**
 * `ring` with one more, last, variable. Its order makes leading monomials survive dehomogenization, so a
 * Gröbner basis of homogenized generators dehomogenizes to a Gröbner basis in `ring`.
 */
export function homogenizedRing<E>(
  ring: PolynomialRing<E>,
  name: string = checkRing(ring).freshName("h"),
): PolynomialRing<E> {
  return polynomialRing(checkRing(ring).field, [...ring.variables, name], { homogenized: ring.order });
}

function checkExtension<E>(affine: PolynomialRing<E>, projective: PolynomialRing<E>): void {
  const extendsByOne =
    projective?.field?.name === affine?.field?.name &&
    projective.variables.length === affine.variables.length + 1 &&
    affine.variables.every((name, i) => name === projective.variables[i]);
  if (!extendsByOne)
    throw new InputError(`mixed rings: ${projective} is not ${affine} with one more variable`);
}

/** The form of the given degree in `target` that becomes `f` when the last variable is set to 1. */
export function homogenize<E>(
  f: Polynomial<E>,
  target: PolynomialRing<E> = homogenizedRing(checkPolynomial(f).ring),
  degree?: number,
): Polynomial<E> {
  const { monomials } = checkPolynomial(f).ring;
  checkExtension(f.ring, target);
  const total = checkInteger(degree ?? f.degree, "the degree of the form", f.degree);
  const sum = target.builder();
  f.support.forEach((m, i) => {
    const exponents = [...monomials.exponents(m), total - monomials.degree(m)];
    sum.add(f.coefficients[i], target.monomials.fromExponents(exponents));
  });
  return sum.build();
}

/** `f` with its last variable set to 1, in the ring `target` of the other variables. */
export function dehomogenize<E>(f: Polynomial<E>, target: PolynomialRing<E>): Polynomial<E> {
  const { monomials } = checkPolynomial(f).ring;
  checkExtension(target, f.ring);
  const sum = target.builder();
  f.support.forEach((m, i) => {
    sum.add(f.coefficients[i], target.monomials.fromExponents(monomials.exponents(m).slice(0, -1)));
  });
  return sum.build();
}

/** The terms of `f` of one degree; by default, of the highest. */
export function homogeneousPart<E>(f: Polynomial<E>, degree?: number): Polynomial<E> {
  const { ring } = checkPolynomial(f);
  const wanted = degree === undefined ? f.degree : checkInteger(degree, "the degree");
  const coefficients = f.coefficients.slice();
  f.support.forEach((m, i) => {
    if (ring.monomials.degree(m) !== wanted) coefficients[i] = ring.field.zero;
  });
  return ring.fromSorted(f.support, coefficients);
}
