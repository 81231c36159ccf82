import type { Run } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import { precompile } from "@koszul/linalg";
import { interreduce, type LabelledSystem, type PackedPolynomial } from "@koszul/macaulay";
import type { Polynomial, PolynomialRing } from "@koszul/polynomial";
import { type GrowingBasis, reduceMatrix } from "./basis.js";

/** Matrices with more pivots than this, in all, are not kept: their arithmetic outweighs building them. */
const MAX_PIVOTS = 500_000;

interface Matrix<E> {
  readonly degree: number;
  readonly system: LabelledSystem<E>;
  /** The elements that it yields. Later matrices read their coefficients. */
  readonly found: readonly PackedPolynomial<E>[];
}

/** Overwrites the tail of `f` with terms in decreasing order. False if one of them is not in its support. */
function overwrite<E>(
  field: Field<E>,
  f: PackedPolynomial<E>,
  coefficients: Vector<E>,
  monomialAt: (j: number) => number,
): boolean {
  const start = f.support.length - f.coefficients.length;
  f.coefficients.fill(field.zero);
  for (let j = 0, at = start; j < coefficients.length; j++) {
    if (field.isZero(coefficients[j])) continue;
    const monomial = monomialAt(j);
    while (at < f.support.length && f.support[at] !== monomial) at++;
    if (at === f.support.length) return false;
    f.coefficients[at - start] = coefficients[j];
  }
  return true;
}

/**
 * The matrices of a replay, kept for the next. Their rows share their coefficients with the basis elements, so
 * the next replay only overwrites those, matrix after matrix, and does no symbolic work at all.
 */
export class Rehearsal<E> {
  private readonly basis: GrowingBasis<E>;
  private readonly randomized: boolean;
  private readonly matrices: Matrix<E>[] = [];
  private pivots = 0;

  constructor(basis: GrowingBasis<E>, randomized: boolean) {
    this.basis = basis;
    this.randomized = randomized;
  }

  get isComplete(): boolean {
    return this.pivots <= MAX_PIVOTS;
  }

  /** Prepares a matrix for its first reduction and for those to come. */
  prepare(system: LabelledSystem<E>, run: Run): LabelledSystem<E> {
    this.pivots += system.pivots.length;
    return this.isComplete ? { ...precompile(system, { run }), monomials: system.monomials } : system;
  }

  keep(matrix: Matrix<E>): void {
    if (this.isComplete) this.matrices.push(matrix);
    else this.matrices.length = 0;
  }

  /** The reduced basis of other generators; undefined if any lead or support does not fit. */
  perform(
    ring: PolynomialRing<E>,
    generators: readonly Polynomial<E>[],
    run: Run,
  ): Polynomial<E>[] | undefined {
    const { field } = ring;
    const given = generators.filter((f) => !f.isZero()).map((f) => f.monic());
    const fits =
      given.length === this.basis.generators.length &&
      this.basis.generators.every((f, i) => {
        const { support, coefficients } = given[i];
        return support[0] === f.lead && overwrite(field, f, coefficients.slice(1), (j) => support[j + 1]);
      });
    if (!fits) return undefined;
    for (const { degree, system, found } of this.matrices) {
      const { monomials } = system;
      const { rows } = reduceMatrix({ ...system, field }, degree, { randomized: this.randomized }, run);
      const agrees = (f: PackedPolynomial<E>, i: number): boolean => {
        const { lead, columns, coefficients } = rows[i];
        const start = columns.length - coefficients.length;
        return (
          monomials[lead] === f.lead &&
          overwrite(field, f, coefficients, (j) => monomials[columns[start + j]])
        );
      };
      if (rows.length !== found.length || !found.every(agrees)) return undefined;
    }
    return interreduce(ring, this.basis.minimal, run);
  }
}
