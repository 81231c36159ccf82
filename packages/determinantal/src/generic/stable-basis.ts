import type { Run } from "@koszul/core";
import { denseMatrix, reducedEchelon } from "@koszul/linalg";
import { announce, type PackedPolynomial, SymbolicMatrix, unpack } from "@koszul/macaulay";
import type { Monomial, Polynomial, PolynomialRing } from "@koszul/polynomial";

/** A packed polynomial or, without a lead, any polynomial. Rows of one degree share `support`. */
export type Row<E> = Omit<PackedPolynomial<E>, "lead"> & { readonly lead?: Monomial };

export interface Multiple<E> {
  readonly row: Row<E>;
  readonly by: Monomial;
}

/**
 * A reduced grevlex basis whose leading monomials generate a stable ideal, as in generic coordinates.
 *
 * Call the last variable of a monomial its class. In a stable ideal each monomial is, in exactly one way, a
 * minimal generator times variables from that generator's class on (Eliahou and Kervaire). So a reducer is
 * found without a search, and multiplying by late variables brings in only a small part of the ring.
 *
 * The variables before `first` name the components of a free module: nothing is multiplied by them.
 */
export class StableBasis<E> {
  readonly ring: PolynomialRing<E>;
  readonly first: number;
  readonly rows: PackedPolynomial<E>[] = [];
  /** The monomial of each variable. */
  readonly variables: readonly Monomial[];
  private readonly byLead = new Map<Monomial, PackedPolynomial<E>>();

  constructor(ring: PolynomialRing<E>, first: number) {
    this.ring = ring;
    this.first = first;
    this.variables = ring.variables.map((_, v) => ring.monomials.variable(v));
  }

  classOf(m: Monomial): number {
    let v = this.variables.length - 1;
    while (v > this.first && this.ring.monomials.exponent(m, v) === 0) v--;
    return v;
  }

  /** The row that reduces a monomial; undefined if the monomial is standard. */
  reducer(monomial: Monomial): PackedPolynomial<E> | undefined {
    const { monomials } = this.ring;
    let m = monomial;
    let row = this.byLead.get(m);
    for (let v = this.variables.length - 1; !row && v >= this.first; v--) {
      for (let e = monomials.exponent(m, v); !row && e > 0; e--) {
        m = monomials.divide(m, this.variables[v]);
        row = this.byLead.get(m);
      }
    }
    return row;
  }

  /** Adds the rows of the next degree. Returns false, and is then of no use, if the ideal is no longer stable. */
  extend(rows: readonly PackedPolynomial<E>[]): boolean {
    const { monomials } = this.ring;
    for (const row of rows) {
      this.rows.push(row);
      this.byLead.set(row.lead, row);
    }
    return rows.every(({ lead }) => {
      const last = this.classOf(lead);
      if (last === this.first) return true;
      const rest = monomials.divide(lead, this.variables[last]);
      return this.variables.slice(this.first, last).every((x) => this.reducer(monomials.multiply(rest, x)));
    });
  }

  /** The reduced echelon form of some multiples modulo the basis, with the size of the matrix that it took. */
  echelon(
    multiples: readonly Multiple<E>[],
    degree: number,
    maxRank: number,
    run: Run,
  ): { rows: PackedPolynomial<E>[]; zeroReductions: number; pivots: number; columns: number } {
    const { field } = this.ring;
    const matrix = new SymbolicMatrix(this.ring, run);
    for (const { row, by } of multiples) matrix.addMultiple(by, row);
    matrix.close((m) => this.reducer(m));
    const system = matrix.finish();
    const { pivots, monomials: columns } = system;
    announce(run, "f4", degree, system);
    const { rows: reduced, zeroReductions } = reducedEchelon(system, { maxRank, run });
    const led = new Set([...pivots, ...reduced].map(({ lead }) => lead));
    const free = Int32Array.from(columns.keys()).filter((column) => !led.has(column));
    const support = free.map((column) => columns[column]);
    const { data } = denseMatrix(field, reduced, free);
    let start = 0;
    const found = reduced.map(({ lead }, i) => {
      while (free[start] < lead) start++;
      const coefficients = data.slice(i * free.length + start, (i + 1) * free.length);
      return { lead: columns[lead], support, coefficients };
    });
    return { rows: found, zeroReductions, pivots: pivots.length, columns: columns.length };
  }

  /** By increasing leading monomial. */
  polynomials(): Polynomial<E>[] {
    const sorted = this.rows.toSorted((a, b) => this.ring.monomials.compare(a.lead, b.lead));
    return sorted.map((row) => unpack(this.ring, row));
  }
}
