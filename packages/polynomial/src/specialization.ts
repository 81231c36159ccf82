import { InputError } from "@koszul/core";
import { power } from "@koszul/field";
import type { Monomial } from "./monomials.js";
import type { Polynomial } from "./polynomial.js";
import { checkRing, type PolynomialRing, polynomialRing } from "./ring.js";

/** A polynomial whose terms are split into a monomial in the fixed variables and one in the others. */
interface Split<E> {
  readonly source: Polynomial<E>;
  /** The monomials in the other variables, from the largest down. */
  readonly support: Int32Array;
  /** For each term, its place in `support`. */
  readonly places: Int32Array;
  /** For each term, its monomial in the fixed variables. */
  readonly factors: Int32Array;
}

/** Gives values to some variables of a system, many times over, at one multiplication a term. */
export class Specialization<E> {
  /** In the other variables, under grevlex. All the results share it, and so their monomials. */
  readonly ring: PolynomialRing<E>;
  private readonly splits: Split<E>[];
  /** The exponents of the monomials in the fixed variables. */
  private readonly factors: (readonly number[])[];
  private readonly fixedCount: number;

  /** @internal */
  constructor(source: PolynomialRing<E>, system: readonly Polynomial<E>[], fixed: readonly number[]) {
    this.fixedCount = fixed.length;
    const others = [...source.variables.keys()].filter((v) => !fixed.includes(v));
    const ringIn = (variables: readonly number[]): PolynomialRing<E> =>
      polynomialRing(
        source.field,
        variables.map((v) => source.variables[v]),
      );
    this.ring = ringIn(others);
    const [outer, inner] = [ringIn(fixed).monomials, this.ring.monomials];
    const part = (m: Monomial, variables: readonly number[]): number[] =>
      variables.map((v) => source.monomials.exponent(m, v));
    this.splits = system.map((f) => {
      const images = f.support.map((m) => inner.fromExponents(part(m, others)));
      const support = Int32Array.from(new Set(images)).sort((a, b) => inner.compare(b, a));
      const placeOf = new Map(Array.from(support, (m, place) => [m, place]));
      return {
        source: f,
        support,
        places: images.map((m) => placeOf.get(m) as number),
        factors: f.support.map((m) => outer.fromExponents(part(m, fixed))),
      };
    });
    this.factors = Array.from({ length: outer.size }, (_, m) => outer.exponents(m));
  }

  /** The system with these values for the fixed variables, without the polynomials that vanish. */
  at(values: readonly E[]): Polynomial<E>[] {
    const { field } = this.ring;
    if (!Array.isArray(values) || values.length !== this.fixedCount || !values.every((c) => field.has(c)))
      throw new InputError(
        `expected ${this.fixedCount} elements of ${field.name}, one for each fixed variable`,
      );
    const scalars = this.factors.map((exponents) =>
      exponents.reduce((c, e, v) => (e === 0 ? c : field.mul(c, power(field, values[v], e))), field.one),
    );
    return this.splits
      .map(({ source, support, places, factors }) => {
        const sums = field.vector(support.length);
        for (let i = 0; i < places.length; i++)
          sums[places[i]] = field.add(
            sums[places[i]],
            field.mul(source.coefficients[i], scalars[factors[i]]),
          );
        return this.ring.fromSorted(support, sums);
      })
      .filter((f) => !f.isZero());
  }
}

/** Prepares a system for giving values to the `fixed` variables, which are named or indexed. */
export function specialization<E>(
  ring: PolynomialRing<E>,
  system: readonly Polynomial<E>[],
  fixed: readonly (string | number)[],
): Specialization<E> {
  checkRing(ring);
  if (!Array.isArray(system) || !Array.isArray(fixed))
    throw new InputError("expected a list of polynomials and a list of variables");
  return new Specialization(
    ring,
    system.map((f) => ring.accept(f)),
    fixed.map((v) => ring.indexOf(v)),
  );
}
