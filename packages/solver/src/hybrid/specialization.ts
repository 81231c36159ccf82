import { type FiniteField, power } from "@koszul/field";
import { type Monomial, type Polynomial, type PolynomialRing, polynomialRing } from "@koszul/polynomial";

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
  /** In the other variables. All specializations share it, which is what lets them share matrices. */
  readonly ring: PolynomialRing<E>;
  private readonly splits: Split<E>[];
  /** The exponents of the monomials in the fixed variables. */
  private readonly factors: (readonly number[])[];

  constructor(source: PolynomialRing<E>, system: readonly Polynomial<E>[], fixed: readonly number[]) {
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

/** The polynomials x^q − x, whose common zeros are the points with coordinates in GF(q). */
export function fieldEquations<E>(ring: PolynomialRing<E>): Polynomial<E>[] {
  const q = Number(ring.field.size);
  return ring.variables.map((_, v) =>
    ring.term(ring.field.one, ring.monomials.variable(v, q)).sub(ring.variable(v)),
  );
}

/** The remainder modulo the field equations, which has the same values on the field. */
export function withLowExponents<E>(f: Polynomial<E>): Polynomial<E> {
  const q = Number((f.ring.field as FiniteField<E>).size);
  if (f.degree < q) return f;
  const lower = (e: number): number => (e < q ? e : 1 + ((e - 1) % (q - 1)));
  return f.ring.fromTerms(f.terms().map((term) => ({ ...term, exponents: term.exponents.map(lower) })));
}
