import type { Run } from "@koszul/core";
import type { Field } from "@koszul/field";
import { type ReducedEchelon, reducedEchelon } from "@koszul/linalg";
import {
  announce,
  type LabelledSystem,
  type PackedPolynomial,
  pack,
  reducerSearch,
  SymbolicMatrix,
} from "@koszul/macaulay";
import type { Monomial, Polynomial, PolynomialRing } from "@koszul/polynomial";

/** The multiple of a polynomial that has the given leading monomial. */
export interface Multiple {
  /** A position in the basis or, as `~position`, among the non-zero generators. */
  readonly element: number;
  readonly lead: Monomial;
}

/** The rows of one matrix of F4. */
export interface Batch {
  readonly degree: number;
  /** One half of the S-polynomials at each lcm. It reduces that monomial. */
  readonly pivots: readonly Multiple[];
  /** The other halves, and generators. */
  readonly rows: readonly Multiple[];
}

/** Over Q, random combinations would only make the coefficients grow. */
export function paysToCombine<E>(field: Field<E>): boolean {
  return field.size !== undefined;
}

/** Reduces a matrix of F4 and counts it. The rows that come back are the new elements, by decreasing lead. */
export function reduceMatrix<E>(
  system: LabelledSystem<E>,
  degree: number,
  options: { randomized: boolean; maxRank?: number },
  run: Run,
): ReducedEchelon<E> {
  const started = performance.now();
  announce(run, "f4", degree, system);
  const echelon = reducedEchelon(system, { ...options, run });
  const size = { rows: system.pivots.length + system.rows.length, columns: system.columnCount };
  const rank = system.pivots.length + echelon.rows.length;
  run.step({ degree, ...size, rank, ms: performance.now() - started }, echelon.zeroReductions);
  return echelon;
}

/** A Gröbner basis in the making, in a run of F4 or in its replay. */
export class GrowingBasis<E> {
  readonly generators: readonly PackedPolynomial<E>[];
  readonly elements: PackedPolynomial<E>[] = [];
  /** The elements whose leads no later lead divides. */
  minimal: PackedPolynomial<E>[] = [];
  private readonly ring: PolynomialRing<E>;
  private readonly run: Run;

  constructor(ring: PolynomialRing<E>, generators: readonly Polynomial<E>[], run: Run) {
    this.ring = ring;
    this.run = run;
    this.generators = pack(ring, generators, run);
  }

  /** The rows of a batch with the pivots that reduce them. */
  matrixOf({ pivots, rows }: Batch): LabelledSystem<E> {
    const { ring, run } = this;
    const matrix = new SymbolicMatrix(ring, run);
    for (const { element, lead } of rows) {
      const f = element < 0 ? this.generators[~element] : this.elements[element];
      matrix.addMultiple(ring.monomials.divide(lead, f.lead), f);
    }
    const chosen = new Map(pivots.map(({ lead, element }) => [lead, this.elements[element]]));
    const reducerOf = reducerSearch(ring.monomials, this.minimal);
    matrix.close((monomial) => chosen.get(monomial) ?? reducerOf(monomial));
    return matrix.finish();
  }

  add(f: PackedPolynomial<E>): void {
    this.elements.push(f);
    this.minimal = this.minimal.filter((g) => !this.ring.monomials.divides(f.lead, g.lead));
    this.minimal.push(f);
  }
}
