import type { Run } from "@koszul/core";
import type { Vector } from "@koszul/field";
import { denseMatrix, type PivotRow, reducedEchelon, type SparseRow } from "@koszul/linalg";
import type { Monomial, Polynomial, PolynomialRing } from "@koszul/polynomial";

/** A polynomial in the form of a sparse row, with monomials for columns. Rows of one degree share `support`. */
export interface Row<E> {
  readonly lead?: Monomial;
  /** Decreasing. The row uses the last `coefficients.length` of them. */
  readonly support: Int32Array;
  readonly coefficients: Vector<E>;
}

export interface BasisRow<E> extends Row<E> {
  readonly lead: Monomial;
}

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
  readonly rows: BasisRow<E>[] = [];
  /** The monomial of each variable. */
  readonly variables: readonly Monomial[];
  private readonly byLead = new Map<Monomial, BasisRow<E>>();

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
  reducer(monomial: Monomial): BasisRow<E> | undefined {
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
  extend(rows: readonly BasisRow<E>[]): boolean {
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
  ): { rows: BasisRow<E>[]; zeroReductions: number; pivots: number; columns: number } {
    const { field } = this.ring;
    const { pivots, rows, columns } = this.matrixOf(multiples, run);
    const size = { degree, rows: pivots.length + rows.length, columns: columns.length };
    run.progress({ phase: "f4", ...size });
    run.matrix(() => {
      const all = [...pivots, ...rows];
      const row = (i: number): number[] => {
        const { lead, columns: shared, coefficients } = all[i];
        return [
          ...(lead === undefined ? [] : [lead]),
          ...shared.subarray(shared.length - coefficients.length),
        ];
      };
      return { label: "f4", ...size, row };
    });
    const system = { field, columnCount: columns.length, pivots, rows };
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
    const { field, monomials } = this.ring;
    const sorted = this.rows.toSorted((a, b) => monomials.compare(a.lead, b.lead));
    return sorted.map(({ lead, support, coefficients }) => {
      const { length } = coefficients;
      const [terms, values] = [new Int32Array(length + 1), field.vector(length + 1)];
      terms[0] = lead;
      values[0] = field.one;
      terms.set(support.subarray(support.length - length), 1);
      for (let k = 0; k < length; k++) values[k + 1] = coefficients[k];
      return this.ring.fromSorted(terms, values);
    });
  }

  /** Symbolic preprocessing, once for each support and multiplier rather than once for each row. */
  private matrixOf(
    multiples: readonly Multiple<E>[],
    run: Run,
  ): { pivots: PivotRow<E>[]; rows: SparseRow<E>[]; columns: Monomial[] } {
    const { monomials } = this.ring;
    const seen: Monomial[] = [];
    let isSeen = new Uint8Array(0);
    const see = (m: Monomial): Monomial => {
      if (m >= isSeen.length) {
        isSeen = new Uint8Array(2 * monomials.size);
        for (const earlier of seen) isSeen[earlier] = 1;
      }
      if (!isSeen[m]) seen.push(m);
      isSeen[m] = 1;
      return m;
    };
    const blocks = new Map<Int32Array, Map<Monomial, Int32Array>>();
    const shift = ({ row, by }: Multiple<E>): SparseRow<E> => {
      const shifts = blocks.get(row.support) ?? new Map<Monomial, Int32Array>();
      blocks.set(row.support, shifts);
      let columns = shifts.get(by);
      if (!columns) {
        columns = new Int32Array(row.support.length);
        for (let k = 0; k < columns.length; k++) columns[k] = see(monomials.multiply(row.support[k], by));
        shifts.set(by, columns);
        run.checkpoint();
      }
      const lead = row.lead === undefined ? undefined : see(monomials.multiply(row.lead, by));
      return { lead, columns, coefficients: row.coefficients };
    };
    const rows = multiples.map(shift);
    const pivots: SparseRow<E>[] = [];
    // The loop also visits what is added on the way.
    for (const m of seen) {
      const row = this.reducer(m);
      if (row) pivots.push(shift({ row, by: monomials.divide(m, row.lead) }));
    }
    const columns = seen.sort((a, b) => monomials.compare(b, a));
    const columnOf = new Int32Array(monomials.size);
    for (let column = 0; column < columns.length; column++) columnOf[columns[column]] = column;
    for (const shifts of blocks.values()) {
      for (const block of shifts.values())
        for (let k = 0; k < block.length; k++) block[k] = columnOf[block[k]];
    }
    const numbered = (row: SparseRow<E>): SparseRow<E> =>
      row.lead === undefined ? row : { ...row, lead: columnOf[row.lead] };
    return { pivots: pivots.map(numbered) as PivotRow<E>[], rows: rows.map(numbered), columns };
  }
}
