import { Run, type RunOptions } from "@koszul/core";
import { remainders } from "@koszul/linalg";
import type { Monomial, Polynomial } from "@koszul/polynomial";
import { elementsOf, type SemigroupAlgebra } from "./algebra.js";
import { compact, type Reducer, SparseMatrix, shift, type Terms } from "./sparse-matrix.js";

/**
 * Polynomials to divide by under the division relation of Bender, Faugère and Tsigaridas (Definition 3.1). By
 * their Lemma 2.5 the multiples that it allows keep their leading term, so that division ends.
 */
export class Divisors<E> {
  /** Compact, and by increasing lead. */
  readonly elements: readonly Reducer<E>[];
  private readonly algebra: SemigroupAlgebra<E>;

  constructor(algebra: SemigroupAlgebra<E>, elements: readonly Reducer<E>[]) {
    this.algebra = algebra;
    this.elements = elements.toSorted((f, g) => algebra.semigroup.compare(f.lead, g.lead));
  }

  /** The non-zero ones among some elements of an algebra, which are checked. */
  static of<E>(algebra: SemigroupAlgebra<E>, polynomials: readonly Polynomial<E>[]): Divisors<E> {
    const elements = elementsOf(algebra, polynomials)
      .filter((f) => !f.isZero())
      .map((f) => {
        const { field } = algebra.ring;
        const at = algebra.semigroup.largest(f.support);
        const coefficients = f.scale(field.inv(f.coefficients[at])).coefficients.slice();
        coefficients[at] = field.zero;
        return { ...compact(field, { support: f.support, coefficients }), lead: f.support[at] };
      });
    return new Divisors(algebra, elements);
  }

  isReducible(m: Monomial): boolean {
    return this.divisorOf(m) !== undefined;
  }

  /** A multiple of an element that leads with `m`. */
  reducerOf(m: Monomial): Reducer<E> | undefined {
    const { semigroup } = this.algebra;
    const g = this.divisorOf(m);
    return g && { ...shift(semigroup, g, semigroup.monomials.divide(m, g.lead)), lead: m };
  }

  /** The compact remainders of all the rows, from one matrix. */
  remainders(rows: readonly Terms<E>[], run: Run): Terms<E>[] {
    const { ring, semigroup } = this.algebra;
    const matrix = new SparseMatrix(ring.field, semigroup, rows, (m) => this.reducerOf(m), run);
    return remainders(matrix, { run }).map((row) => compact(ring.field, matrix.termsOf(row)));
  }

  /** Adds elements of the ideal, drops those with a reducible lead, and reduces the other terms. */
  interreduced(additions: readonly Reducer<E>[], run: Run): Divisors<E> {
    const { ring, semigroup } = this.algebra;
    const minimal: Reducer<E>[] = [];
    for (const f of new Divisors(this.algebra, [...this.elements, ...additions]).elements) {
      if (minimal.some((g) => semigroup.quotient(f.lead, g.lead) !== undefined)) continue;
      minimal.push({ ...compact(ring.field, f), lead: f.lead });
    }
    const tails = new Divisors(this.algebra, minimal).remainders(minimal, run);
    return new Divisors(
      this.algebra,
      tails.map((tail, i) => ({ ...tail, lead: minimal[i].lead })),
    );
  }

  polynomials(): Polynomial<E>[] {
    const { ring } = this.algebra;
    return this.elements.map((g) => polynomialOf(this.algebra, g).add(ring.term(ring.field.one, g.lead)));
  }

  private divisorOf(m: Monomial): Reducer<E> | undefined {
    return this.elements.find((g) => this.algebra.semigroup.quotient(m, g.lead) !== undefined);
  }
}

function polynomialOf<E>({ ring }: SemigroupAlgebra<E>, { support, coefficients }: Terms<E>): Polynomial<E> {
  const sum = ring.builder();
  for (let i = 0; i < support.length; i++) sum.add(coefficients[i], support[i]);
  return sum.build();
}

/**
 * The remainders of `polynomials` on sparse division by `divisors`. If those are a sparse Gröbner basis, the
 * remainders are the normal forms modulo its ideal (Bender, Faugère and Tsigaridas, Lemma 3.4).
 */
export function sparseNormalForms<E>(
  algebra: SemigroupAlgebra<E>,
  polynomials: readonly Polynomial<E>[],
  divisors: readonly Polynomial<E>[],
  options: RunOptions = {},
): Polynomial<E>[] {
  const reduced = Divisors.of(algebra, divisors).remainders(
    elementsOf(algebra, polynomials),
    new Run(options),
  );
  return reduced.map((terms) => polynomialOf(algebra, terms));
}

/** The reduced sparse Gröbner basis, by increasing leading monomial, from any sparse Gröbner basis. */
export function reducedSparseBasis<E>(
  algebra: SemigroupAlgebra<E>,
  basis: readonly Polynomial<E>[],
  options: RunOptions = {},
): Polynomial<E>[] {
  return Divisors.of(algebra, basis).interreduced([], new Run(options)).polynomials();
}
