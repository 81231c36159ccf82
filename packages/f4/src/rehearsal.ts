import type { Run } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import { precompile } from "@koszul/linalg";
import { interreduce, type LabelledSystem, type PackedPolynomial } from "@koszul/macaulay";
import type { MonomialTable, Polynomial, PolynomialRing } from "@koszul/polynomial";
import { type GrowingBasis, reduceMatrix } from "./basis.js";

/** Matrices with more pivots than this, in all, are not kept: their arithmetic outweighs building them. */
const MAX_PIVOTS = 500_000;

interface Matrix<E> {
  readonly degree: number;
  readonly system: LabelledSystem<E>;
  /** The elements that it yields. Later matrices read their coefficients. */
  readonly found: readonly PackedPolynomial<E>[];
}

/** For each entry of a decreasing list of monomials, its distance from the end of a support; 0 if it is not there. */
function placesIn(support: Int32Array, monomials: Int32Array, table: MonomialTable): Int32Array {
  const places = new Int32Array(monomials.length);
  for (let j = 0, at = 0; j < monomials.length; j++) {
    const m = monomials[j];
    while (at < support.length && support[at] !== m && table.compare(support[at], m) > 0) at++;
    if (support[at] === m) places[j] = support.length - at++;
  }
  return places;
}

/** Overwrites a tail with the coefficients that go with the last `places`. False if a term has no place in it. */
function overwrite<E>(
  field: Field<E>,
  tail: Vector<E>,
  coefficients: Vector<E>,
  places: Int32Array,
): boolean {
  tail.fill(field.zero);
  for (let j = 0, at = places.length - coefficients.length; j < coefficients.length; j++, at++) {
    const place = places[at];
    if (place > 0 && place <= tail.length) tail[tail.length - place] = coefficients[j];
    else if (!field.isZero(coefficients[j])) return false;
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
    const { field, monomials: table } = ring;
    const given = generators.filter((f) => !f.isZero()).map((f) => f.monic());
    const fits =
      given.length === this.basis.generators.length &&
      this.basis.generators.every((f, i) => {
        const { support, coefficients } = given[i];
        const places = placesIn(f.support, support, table);
        return support[0] === f.lead && overwrite(field, f.coefficients, coefficients.slice(1), places);
      });
    if (!fits) return undefined;
    for (const { degree, system, found } of this.matrices) {
      const { monomials } = system;
      const { rows } = reduceMatrix({ ...system, field }, degree, { randomized: this.randomized }, run);
      let last: { columns: Int32Array; support: Int32Array; places: Int32Array } | undefined;
      const agrees = ({ lead, support, coefficients }: PackedPolynomial<E>, i: number): boolean => {
        const { columns } = rows[i];
        // Neighbours nearly always share both.
        if (last?.columns !== columns || last.support !== support) {
          const labels = columns.map((column) => monomials[column]);
          last = { columns, support, places: placesIn(support, labels, table) };
        }
        return (
          monomials[rows[i].lead] === lead &&
          overwrite(field, coefficients, rows[i].coefficients, last.places)
        );
      };
      if (rows.length !== found.length || !found.every(agrees)) return undefined;
    }
    return interreduce(ring, this.basis.minimal, run);
  }
}
