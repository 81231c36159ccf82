import type { Run } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import { type PivotRow, precompile } from "@koszul/linalg";
import type { MonomialTable, Polynomial, PolynomialRing } from "@koszul/polynomial";
import { type PackedPolynomial, packRows } from "./packed.js";
import type { LabelledSystem } from "./symbolic-matrix.js";

/** Matrices with more pivots than this, in all, are not kept: their arithmetic outweighs building them. */
export const MAX_KEPT_PIVOTS = 500_000;

/** What is done with a matrix. It gives monic rows. */
export type Reduction<E> = (system: LabelledSystem<E>, run: Run) => readonly PivotRow<E>[];

interface Matrix<E> {
  readonly system: LabelledSystem<E>;
  readonly reduce: Reduction<E>;
  /** The polynomials that it yields. Later matrices read their coefficients. */
  readonly found: readonly PackedPolynomial<E>[];
}

/** For each of a decreasing list of monomials, its distance from the end of a support; 0 if it is not there. */
function placesIn(support: Int32Array, monomials: Int32Array, table: MonomialTable): Int32Array {
  const places = new Int32Array(monomials.length);
  for (let j = 0, at = 0; j < monomials.length; j++) {
    const m = monomials[j];
    while (at < support.length && support[at] !== m && table.compare(support[at], m) > 0) at++;
    if (at < support.length && support[at] === m) places[j] = support.length - at++;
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

/** Overwrites the result of `pack` with other polynomials. False if any lead or support does not fit. */
export function repack<E>(
  packed: readonly PackedPolynomial<E>[],
  polynomials: readonly Polynomial<E>[],
): boolean {
  const given = polynomials.filter((f) => !f.isZero());
  return (
    given.length === packed.length &&
    packed.every((target, i) => {
      const { ring, support, coefficients } = given[i].monic();
      const places = placesIn(target.support, support, ring.monomials);
      return (
        support[0] === target.lead &&
        overwrite(ring.field, target.coefficients, coefficients.slice(1), places)
      );
    })
  );
}

/**
 * The matrices of a computation, kept to repeat it modulo other word-size primes. Their rows share their
 * coefficients with the packed polynomials, so a repetition only overwrites those, matrix after matrix, and does no
 * symbolic work at all.
 */
export class Rehearsal<E> {
  private readonly inputs: readonly PackedPolynomial<E>[];
  private readonly matrices: Matrix<E>[] = [];
  private pivots = 0;

  /** Every row of every matrix must be a multiple of an input, or of a polynomial that `play` has returned. */
  constructor(inputs: readonly PackedPolynomial<E>[]) {
    this.inputs = inputs;
  }

  /** False once the matrices have become too large to keep. */
  get isComplete(): boolean {
    return this.pivots <= MAX_KEPT_PIVOTS;
  }

  /** Reduces a matrix for the first time, and keeps it. */
  play(matrix: LabelledSystem<E>, reduce: Reduction<E>, run: Run): PackedPolynomial<E>[] {
    const { field, monomials } = matrix;
    this.pivots += matrix.pivots.length;
    const system = this.isComplete ? { ...precompile(matrix), monomials } : matrix;
    const found = packRows(field, reduce(system, run), monomials);
    if (this.isComplete) this.matrices.push({ system, reduce, found });
    else this.matrices.length = 0;
    return found;
  }

  /**
   * Repeats it all on other inputs, in a ring that shares the monomials. What `play` returned then holds their
   * results, unless this returns false because a lead or a support does not fit.
   */
  perform(
    { field, monomials: table }: PolynomialRing<E>,
    inputs: readonly Polynomial<E>[],
    run: Run,
  ): boolean {
    if (!this.isComplete || !repack(this.inputs, inputs)) return false;
    return this.matrices.every(({ system, reduce, found }) => {
      const rows = reduce({ ...system, field }, run);
      let last: { columns: Int32Array; support: Int32Array; places: Int32Array } | undefined;
      const takesRow = ({ lead, support, coefficients }: PackedPolynomial<E>, i: number): boolean => {
        const { columns } = rows[i];
        // Neighbours nearly always share both.
        if (last?.columns !== columns || last.support !== support) {
          const monomials = columns.map((column) => system.monomials[column]);
          last = { columns, support, places: placesIn(support, monomials, table) };
        }
        return (
          system.monomials[rows[i].lead] === lead &&
          overwrite(field, coefficients, rows[i].coefficients, last.places)
        );
      };
      return rows.length === found.length && found.every(takesRow);
    });
  }
}
