import { LimitError, type Run } from "@koszul/core";
import { f4 } from "@koszul/f4";
import type { FiniteField } from "@koszul/field";
import { dimensionAndDegree, independentVariables } from "@koszul/hilbert";
import { type Polynomial, type PolynomialRing, specialization } from "@koszul/polynomial";
import { type QuotientAlgebra, quotientAlgebra, variety } from "@koszul/quotient";

/** The most solutions that are listed. */
export const MAX_SOLUTIONS = 1_000_000;
/** With the field equations, an algebra of higher degree is split further before its points are sought. */
export const MAX_SPLIT_DEGREE = 256;

export function checkSolutionCount(count: number): void {
  if (count > MAX_SOLUTIONS)
    throw new LimitError(
      `size limit: there are over ${MAX_SOLUTIONS} solutions; \`first\` asks for just one`,
    );
}

export interface Search {
  /** Whether the ideal holds the field equations. */
  readonly fieldEquations: boolean;
  /** Whether one point is enough. */
  readonly first: boolean;
  readonly exact: boolean;
}

export function pointsOfAlgebra<E>(algebra: QuotientAlgebra<E>, run: Run): E[][] {
  return algebra.degree === 0 ? [] : variety(algebra, { run }).points.map((point) => [...point.coordinates]);
}

/** The reduced basis of non-zero polynomials, with `compute` spared where it is evident. */
export function basisOf<E>(
  system: readonly Polynomial<E>[],
  compute: () => Polynomial<E>[],
): Polynomial<E>[] {
  if (system.length === 0) return [];
  return system.some((f) => f.isConstant()) ? [system[0].ring.one] : compute();
}

/**
 * The zeros of a reduced basis that have their coordinates in the field, each once, in any dimension. A free
 * variable x takes every value in turn, which is to add x^q − x one factor at a time.
 */
export function* pointsOfBasis<E>(
  ring: PolynomialRing<E>,
  basis: readonly Polynomial<E>[],
  search: Search,
  run: Run,
): Generator<E[]> {
  if (basis[0]?.isConstant()) return;
  const n = ring.variables.length;
  if (n === 0) return yield [];
  const { dimension, degree } = dimensionAndDegree(ring, basis, { run });
  if (dimension === 0 && !(search.fieldEquations && degree > MAX_SPLIT_DEGREE))
    return yield* pointsOfAlgebra(quotientAlgebra(basis, { run }), run);

  const field = ring.field as FiniteField<E>;
  const v = independentVariables(ring, basis, { run })?.at(-1) ?? n - 1;
  if (field.size > MAX_SOLUTIONS && !search.first) {
    const cause = `${ring.variables[v]} is free, and ${field.name} has too many elements to try each`;
    throw new LimitError(`size limit: ${cause}; \`first\` asks for just one solution`);
  }
  const slices = specialization(ring, basis, [v]);
  for (let index = 0n; index < field.size; index++) {
    run.checkpoint();
    const value = field.element(index);
    const system = slices.at([value]);
    const slice = basisOf(system, () => f4(system, { exact: search.exact, run }).basis);
    for (const point of pointsOfBasis(slices.ring, slice, search, run)) yield point.toSpliced(v, 0, value);
  }
}
