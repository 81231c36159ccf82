import { InputError } from "@koszul/core";
import type { Polynomial } from "./polynomial.js";
import { checkPolynomial, commonRing } from "./ring.js";

/** `f` with each variable replaced by its image. The images share a ring over the same field as `f`. */
export function substitute<E>(f: Polynomial<E>, images: readonly Polynomial<E>[]): Polynomial<E> {
  const { monomials, variables, field } = checkPolynomial(f).ring;
  const { ring, polynomials } = commonRing(images);
  if (polynomials.length !== variables.length) {
    throw new InputError(`a substitution needs ${variables.length} images, one for each variable`);
  }
  if (ring.field.name !== field.name) {
    throw new InputError(`mixed fields: the images are over ${ring.field.name}, not ${field.name}`);
  }

  // Horner's rule in each variable in turn, so that terms share the products of their common factors.
  const image = (terms: readonly number[], from: number): Polynomial<E> => {
    let variable = from;
    const exponentOf = (term: number): number => monomials.exponent(f.support[term], variable);
    while (variable < variables.length && !terms.some(exponentOf)) variable++;
    if (variable === variables.length) return ring.constant(f.coefficients[terms[0]]);
    const byExponent = new Map<number, number[]>();
    for (const term of terms) {
      const group = byExponent.get(exponentOf(term));
      if (group) group.push(term);
      else byExponent.set(exponentOf(term), [term]);
    }
    const groups = [...byExponent].sort(([a], [b]) => b - a);
    return groups.reduce((sum, [exponent, group], i) => {
      const gap = exponent - (groups[i + 1]?.[0] ?? 0);
      return sum.add(image(group, variable + 1)).mul(polynomials[variable].pow(gap));
    }, ring.zero);
  };
  return f.isZero() ? ring.zero : image([...f.support.keys()], 0);
}
