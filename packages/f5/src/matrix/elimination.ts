import type { Run } from "@koszul/core";
import { echelonInOrder } from "@koszul/linalg";
import { packRows, SymbolicMatrix } from "@koszul/macaulay";
import type { Monomial, PolynomialRing } from "@koszul/polynomial";
import type { Pivots, Row } from "./rows.js";

/** A pass through the kernel costs about as much as reducing this many rows that did not need it. */
const GAP = 32;

/**
 * Valid Gaussian elimination of one matrix (line 21 of matrix-F5): a row is reduced only by those before it.
 *
 * Most rows have a leading monomial that no earlier row has. They become pivots as they stand, and their
 * entries are never written unless another row needs them. The rest go to the kernel in stretches.
 */
export class Elimination<E> {
  /** The rows that did not vanish, in order. */
  readonly echelon: Row<E>[] = [];
  zeroReductions = 0;
  private readonly ring: PolynomialRing<E>;
  private readonly pivots: Pivots<E>;
  private readonly reduction: "full" | "top";
  /** For each index, a proven bound on the rank of the rows up to that index. It never decreases. */
  private readonly maxRanks: readonly number[];
  private readonly run: Run;

  constructor(
    ring: PolynomialRing<E>,
    pivots: Pivots<E>,
    reduction: "full" | "top",
    maxRanks: readonly number[],
    run: Run,
  ) {
    this.ring = ring;
    this.pivots = pivots;
    this.reduction = reduction;
    this.maxRanks = maxRanks;
    this.run = run;
  }

  /** Eliminates rows that come by increasing signature. */
  eliminate(rows: readonly Row<E>[]): void {
    for (let next = 0; next < rows.length; ) {
      const row = rows[next];
      if (this.echelon.length >= this.maxRanks[row.index]) next++;
      else if (this.pivots.leads(row.lead)) {
        const end = this.endOfStretch(rows, next);
        this.reduce(rows.slice(next, end));
        next = end;
      } else {
        this.keep(row);
        next++;
      }
    }
  }

  private keep(row: Row<E>): void {
    this.echelon.push(row);
    this.pivots.add(row);
  }

  /** A stretch ends before a long run of rows that seem to need no reduction, or where a rank bound may bite. */
  private endOfStretch(rows: readonly Row<E>[], start: number): number {
    const seen = new Set<Monomial>();
    let end = start + 1;
    for (let k = end; k < rows.length && k - end < GAP; k++) {
      const bound = this.maxRanks[rows[k - 1].index];
      if (bound < this.maxRanks[rows[k].index] && this.echelon.length + k - start > bound) break;
      const { lead } = rows[k];
      if (this.pivots.leads(lead) || seen.has(lead)) end = k + 1;
      else seen.add(lead);
    }
    return end;
  }

  private reduce(stretch: readonly Row<E>[]): void {
    const { ring, run, reduction } = this;
    const matrix = new SymbolicMatrix(ring, run);
    for (const { lead, factor } of stretch)
      matrix.addMultiple(ring.monomials.divide(lead, factor.lead), factor);
    matrix.close((monomial) => this.pivots.factorAt(monomial));
    const system = matrix.finish();
    const room = this.maxRanks[stretch[stretch.length - 1].index] - this.echelon.length;
    const maxRank = Math.min(stretch.length, room);
    const { rows, zeroReductions } = echelonInOrder(system, { reduction, maxRank, run });
    this.zeroReductions += zeroReductions;
    packRows(ring.field, rows, system.monomials).forEach((factor, k) => {
      const { index, signature, last, grade } = stretch[rows[k].source];
      this.keep({ index, signature, last, grade, lead: factor.lead, factor });
    });
  }
}
