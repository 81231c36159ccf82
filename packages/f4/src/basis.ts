import type { Run } from "@koszul/core";
import { reducedEchelon } from "@koszul/linalg";
import {
  announce,
  interreduce,
  type PackedPolynomial,
  pack,
  packRows,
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

export interface Reduction<E> {
  /** The new elements, by decreasing lead. */
  readonly found: PackedPolynomial<E>[];
  /** The rows that gave them; undefined if random combinations did. */
  readonly usefulRows: number[] | undefined;
}

/** A Gröbner basis in the making: the linear algebra of F4, which a run and its replay share. */
export class GrowingBasis<E> {
  readonly generators: readonly PackedPolynomial<E>[];
  readonly elements: PackedPolynomial<E>[] = [];
  private readonly ring: PolynomialRing<E>;
  private readonly run: Run;
  /** The elements whose leads no later lead divides. */
  private minimal: PackedPolynomial<E>[] = [];

  constructor(ring: PolynomialRing<E>, generators: readonly Polynomial<E>[], run: Run) {
    this.ring = ring;
    this.run = run;
    this.generators = pack(ring, generators, run);
  }

  /** Reduces a batch by the basis and by itself. */
  reduce({ degree, pivots, rows }: Batch, options: { randomized: boolean; maxRank?: number }): Reduction<E> {
    const { ring, run } = this;
    const started = performance.now();
    const matrix = new SymbolicMatrix(ring, run);
    for (const { element, lead } of rows) {
      const f = element < 0 ? this.generators[~element] : this.elements[element];
      matrix.addMultiple(ring.monomials.divide(lead, f.lead), f);
    }
    const chosen = new Map(pivots.map(({ lead, element }) => [lead, this.elements[element]]));
    const reducerOf = reducerSearch(ring.monomials, this.minimal);
    matrix.close((monomial) => chosen.get(monomial) ?? reducerOf(monomial));
    const system = matrix.finish();
    announce(run, "f4", degree, system);
    const echelon = reducedEchelon(system, { ...options, run });
    const found = packRows(ring.field, echelon.rows, system.monomials);
    const size = { rows: system.pivots.length + rows.length, columns: system.columnCount };
    const rank = system.pivots.length + found.length;
    run.step({ degree, ...size, rank, ms: performance.now() - started }, echelon.zeroReductions);
    return { found, usefulRows: echelon.independentRows };
  }

  add(f: PackedPolynomial<E>): void {
    this.elements.push(f);
    this.minimal = this.minimal.filter((g) => !this.ring.monomials.divides(f.lead, g.lead));
    this.minimal.push(f);
  }

  /** The reduced basis. */
  finish(): Polynomial<E>[] {
    return interreduce(this.ring, this.minimal, this.run);
  }
}
