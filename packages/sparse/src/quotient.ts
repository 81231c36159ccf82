import { NotApplicableError, Run, type RunOptions } from "@koszul/core";
import { denseMatrix, type Matrix } from "@koszul/linalg";
import type { Monomial, Polynomial } from "@koszul/polynomial";
import { algebraFromMatrices, type QuotientAlgebra } from "@koszul/quotient";
import type { SemigroupAlgebra } from "./algebra.js";
import { Divisors } from "./division.js";
import type { Point } from "./polytope.js";
import { sortedRow } from "./rows.js";
import { minimize } from "./simplex.js";

export interface SparseQuotient<E> {
  /** K[S]/I. `fglm` turns it into an ordinary Gröbner basis, and `variety` into points. */
  readonly quotient: QuotientAlgebra<E>;
  /**
   * The point that each of its variables stands for: the generators of S that are no sums of others. They are the
   * ring's variables if S = N^n, and are otherwise named `u1`, `u2`, ….
   */
  readonly coordinates: Point[];
  /** Its basis: the points that no leading monomial divides, increasing. */
  readonly staircase: Point[];
}

/**
 * K[S] is finite over the vertices of its polytope, and only its own multiples divide those of a vertex. So the
 * staircase is finite exactly if a multiple of each vertex leads.
 */
function hasFiniteStaircase<E>(algebra: SemigroupAlgebra<E>, { elements }: Divisors<E>): boolean {
  const { semigroup, generators } = algebra;
  const leads = elements.map(({ lead }) => ({
    point: algebra.pointOf(lead),
    degree: semigroup.degree(lead),
  }));
  return generators.every((generator, j) => {
    if (leads.some(({ point, degree }) => point.every((a, i) => a === degree * generator[i]))) return true;
    const others = generators.with(
      j,
      generator.map(() => 0),
    );
    const combination = generator.map((a, i) => [...others.map((other) => other[i]), a]);
    return (
      minimize(
        others.map(() => 0),
        [[...others.map(() => 1), 1], ...combination],
      ) !== undefined
    );
  });
}

function irreducibleGenerators<E>({ semigroup }: SemigroupAlgebra<E>): Monomial[] {
  const { monomials, generators } = semigroup;
  const isPart = (b: Monomial, a: Monomial): boolean =>
    a !== b && monomials.divides(b, a) && Number.isFinite(semigroup.degree(monomials.divide(a, b)));
  const lexicographically = (a: Monomial, b: Monomial): number =>
    monomials
      .exponents(b)
      .map((e, i) => e - monomials.exponent(a, i))
      .find(Boolean) ?? 0;
  return generators.filter((a) => !generators.some((b) => isPart(b, a))).sort(lexicographically);
}

/** The quotient that `divisors` define if they are a sparse Gröbner basis; undefined if it is infinite. */
export function quotientBy<E>(
  algebra: SemigroupAlgebra<E>,
  divisors: Divisors<E>,
  run: Run,
): SparseQuotient<E> | undefined {
  if (!hasFiniteStaircase(algebra, divisors)) return undefined;
  const { ring, semigroup } = algebra;
  const { field, monomials } = ring;
  const staircase: Monomial[] = [];
  for (
    let step = divisors.isReducible(monomials.one) ? [] : [monomials.one], degree = 1;
    step.length > 0;
    degree++
  ) {
    for (const m of step) staircase.push(m);
    step = semigroup.level(degree, run).filter((m) => !divisors.isReducible(m));
  }
  const positions = new Map(staircase.map((m, i) => [m, i]));
  const coordinatesOf = (list: readonly Monomial[]): Matrix<E> => {
    const reduced = divisors.remainders(
      list.map((m) => ring.term(field.one, m)),
      run,
    );
    const rows = reduced.map(({ support, coefficients }) =>
      sortedRow(
        field,
        support.map((m) => positions.get(m) as number),
        coefficients,
      ),
    );
    return denseMatrix(field, rows, [...staircase.keys()]);
  };

  const generators = irreducibleGenerators(algebra);
  const areVariables =
    generators.length === algebra.variables.length && generators.every((m) => monomials.degree(m) === 1);
  const known = coordinatesOf([monomials.one, ...generators]);
  const quotient = algebraFromMatrices({
    field,
    variables:
      areVariables && ring.variables === algebra.variables
        ? ring.variables
        : generators.map((_, j) => `u${j + 1}`),
    degree: staircase.length,
    matrices: (j) => coordinatesOf(staircase.map((m) => monomials.multiply(m, generators[j]))),
    one: known.row(0),
    elements: generators.map((_, j) => known.row(j + 1)),
  });
  const pointOf = (m: Monomial): Point => algebra.pointOf(m);
  return { quotient, coordinates: generators.map(pointOf), staircase: staircase.map(pointOf) };
}

export const INFINITELY_MANY = "the solutions are infinitely many, so the quotient has no finite basis";

/**
 * The quotient by a sparse Gröbner basis of dimension zero, with its multiplication maps from sparse normal forms.
 * Throws a `NotApplicableError` if the dimension is positive.
 */
export function sparseQuotient<E>(
  algebra: SemigroupAlgebra<E>,
  basis: readonly Polynomial<E>[],
  options: RunOptions = {},
): SparseQuotient<E> {
  const result = quotientBy(algebra, Divisors.of(algebra, basis), new Run(options));
  if (!result) throw new NotApplicableError(INFINITELY_MANY);
  return result;
}
