import { checkInteger, InputError } from "@koszul/core";
import {
  commonRing,
  type Monomial,
  type Polynomial,
  type PolynomialRing,
  polynomialRing,
  type Term,
} from "@koszul/polynomial";
import { type Embedding, embedding } from "./embedding.js";
import { checkPoint, type Point } from "./polytope.js";
import { Semigroup } from "./semigroup.js";

/**
 * The algebra K[S] of a pointed affine semigroup S, with its sparse order (Bender, Faugère and Tsigaridas,
 * Section 2). A monomial is given by its point s. Where a method says so, a point (s, d) with one more
 * coordinate is the monomial of degree d in the homogenized algebra.
 */
export class SemigroupAlgebra<E> {
  /**
   * The elements of K[S] are polynomials of this ring. It is the given ring unless a generator has a negative
   * coordinate; then it has one more variable, and `fromTerms` and `terms` translate the exponents.
   */
  readonly ring: PolynomialRing<E>;
  /** The names of a point's coordinates. */
  readonly variables: readonly string[];
  /** The non-zero generators of S, increasing. */
  readonly generators: readonly Point[];
  /** @internal */
  readonly semigroup: Semigroup;
  private readonly embedding: Embedding;

  /** @internal */
  constructor(ring: PolynomialRing<E>, points: readonly Point[]) {
    if (ring?.monomials === undefined) throw new InputError("expected a polynomial ring");
    if (!Array.isArray(points))
      throw new InputError("the generators of a semigroup must be a list of points");
    const { field, variables } = ring;
    const nonZero = points.filter((point) => checkPoint(point, variables.length).some((a) => a !== 0));
    this.variables = variables;
    this.embedding = embedding(nonZero, variables.length);
    this.ring =
      this.embedding.size === variables.length
        ? ring
        : polynomialRing(field, [...variables, ring.freshName("t")]);
    const { monomials } = this.ring;
    const generators = nonZero.map((point) => monomials.fromExponents(this.embedding.apply(point)));
    this.semigroup = new Semigroup(monomials, generators);
    this.generators = this.semigroup.generators.map((m) => this.pointOf(m));
  }

  /** Whether a point is a sum of generators. */
  contains(point: Point): boolean {
    return this.find(point) !== undefined;
  }

  /** The points of one sparse degree, increasing. */
  points(degree: number): Point[] {
    return this.semigroup.level(checkInteger(degree, "the sparse degree")).map((m) => this.pointOf(m));
  }

  /** The sum of terms whose exponents are points of S. */
  fromTerms(terms: Iterable<Term<E | number | bigint>>): Polynomial<E> {
    const { ring } = this;
    return ring.fromTerms(
      Array.from(terms, ({ coefficient, exponents }) => ({
        coefficient,
        exponents: ring.monomials.exponents(this.monomialOf(exponents)),
      })),
    );
  }

  /** The terms of `f`, from the largest down in the sparse order. */
  terms(f: Polynomial<E>): Term<E>[] {
    const { support, coefficients } = this.accept(f);
    return [...support.keys()]
      .sort((i, j) => this.semigroup.compare(support[j], support[i]))
      .map((i) => ({ coefficient: coefficients[i], exponents: this.pointOf(support[i]) }));
  }

  /** `f` as a polynomial of `ring`. Throws an `InputError` unless it lies in K[S]. */
  accept(f: Polynomial<E>): Polynomial<E> {
    const accepted = this.ring.accept(f);
    const outside = accepted.support.find((m) => !Number.isFinite(this.semigroup.degree(m)));
    if (outside === undefined) return accepted;
    throw new InputError(`the monomial ${this.ring.term(1, outside)} is not in the semigroup`);
  }

  /** The least number of generators that sum to a point; for a polynomial the most over its terms, or −1. */
  sparseDegree(element: Point | Polynomial<E>): number {
    if (Array.isArray(element)) return this.semigroup.degree(this.monomialOf(element));
    const { support } = this.accept(element as Polynomial<E>);
    return support.reduce((degree, m) => Math.max(degree, this.semigroup.degree(m)), -1);
  }

  /** The terms of `f` with each point s replaced by (s, `degree`); by default, the sparse degree of `f`. */
  homogenize(f: Polynomial<E>, degree?: number): Term<E>[] {
    const least = this.sparseDegree(f);
    const d = checkInteger(degree ?? least, "the degree of the form", least);
    return this.terms(f).map(({ coefficient, exponents }) => ({ coefficient, exponents: [...exponents, d] }));
  }

  /** The sum of terms on points (s, d), each read as s. */
  dehomogenize(terms: Iterable<Term<E | number | bigint>>): Polynomial<E> {
    return this.fromTerms(
      Array.from(terms, ({ coefficient, exponents }) => ({
        coefficient,
        exponents: this.pointOf(this.graded(exponents).monomial),
      })),
    );
  }

  /** The sparse order, and on points (s, d) the graded sparse order. Positive if `a` is the larger. */
  compare(a: Point, b: Point): number {
    const [left, right] = [this.graded(a), this.graded(b)];
    return left.degree - right.degree || this.semigroup.compare(left.monomial, right.monomial);
  }

  /** Whether b − a is a monomial whose sparse degree adds to that of `a` to give that of `b`; also on (s, d). */
  divides(a: Point, b: Point): boolean {
    const [divisor, multiple] = [this.graded(a), this.graded(b)];
    const rest = this.semigroup.quotient(multiple.monomial, divisor.monomial);
    return rest !== undefined && this.semigroup.degree(rest) <= multiple.degree - divisor.degree;
  }

  /** @internal */
  pointOf(m: Monomial): Point {
    return this.embedding.invert(this.ring.monomials.exponents(m));
  }

  private find(point: Point): Monomial | undefined {
    const exponents = this.embedding.apply(checkPoint(point, this.variables.length));
    if (exponents.some((e) => e < 0)) return undefined;
    const m = this.ring.monomials.fromExponents(exponents);
    return Number.isFinite(this.semigroup.degree(m)) ? m : undefined;
  }

  private monomialOf(point: Point): Monomial {
    const m = this.find(point);
    if (m === undefined) throw new InputError(`the point (${point.join(", ")}) is not in the semigroup`);
    return m;
  }

  /** Reads (s, d), or s as its homogenization. */
  private graded(point: Point): { monomial: Monomial; degree: number } {
    const n = this.variables.length;
    const isHomogeneous = point?.length === n + 1;
    const monomial = this.monomialOf(isHomogeneous ? point.slice(0, n) : point);
    const least = this.semigroup.degree(monomial);
    return { monomial, degree: isHomogeneous ? checkInteger(point[n], "a monomial's degree", least) : least };
  }
}

/**
 * The algebra of the semigroup that `points` generate, such as supports or the `latticePoints` of polytopes.
 * `ring` gives the field and the names of the coordinates. Its order breaks ties in sparse degree; with negative
 * coordinates, a weighted reverse lexicographic order does. Throws a `NotApplicableError` unless the
 * semigroup is pointed.
 */
export function semigroupAlgebra<E>(ring: PolynomialRing<E>, points: readonly Point[]): SemigroupAlgebra<E> {
  return new SemigroupAlgebra(ring, points);
}

/** The algebra that the monomials of a system generate, in which each polynomial has sparse degree at most 1. */
export function supportAlgebra<E>(system: readonly Polynomial<E>[]): SemigroupAlgebra<E> {
  const { ring, polynomials } = commonRing(system);
  return new SemigroupAlgebra(
    ring,
    polynomials.flatMap((f) => f.terms().map((term) => term.exponents)),
  );
}

/** Checks an algebra and a list of its elements. */
export function elementsOf<E>(algebra: SemigroupAlgebra<E>, list: readonly Polynomial<E>[]): Polynomial<E>[] {
  if (algebra?.semigroup === undefined) throw new InputError("expected a semigroup algebra");
  if (!Array.isArray(list)) throw new InputError("expected a list of polynomials");
  return list.map((f) => algebra.accept(f));
}
