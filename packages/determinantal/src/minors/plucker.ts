import type { Field, Vector } from "@koszul/field";
import { subsets } from "@koszul/hilbert";
import { positionIn } from "../lists.js";

/** How every maximal minor follows from the one on the pivot columns of a reduced echelon form. */
interface Plan {
  pivotMinor: number;
  /** For each other minor: its index, its number of terms, then for each term an entry and an earlier minor. */
  program: Int32Array;
  multiplications: number;
}

/** Matrices that are singular at many points have many sets of pivots; the common ones come back soon. */
const MAX_PLANS = 32;

/**
 * The maximal minors of many p × q matrices of scalars, at min(p, q − p) multiplications a minor. In the
 * reduced echelon form a column is a combination of the pivot columns, so by multilinearity a minor is a
 * combination of minors that have one more pivot column.
 */
export class PluckerCoordinates<E> {
  multiplications = 0;
  private readonly field: Field<E>;
  private readonly p: number;
  private readonly q: number;
  private readonly subsets: number[][];
  private readonly plans = new Map<string, Plan>();
  /** The echelon form, followed by its negative. */
  private readonly work: Vector<E>;

  constructor(field: Field<E>, rows: number, columns: number) {
    this.field = field;
    this.p = rows;
    this.q = columns;
    this.subsets = subsets(columns, rows);
    this.work = field.vector(2 * rows * columns);
  }

  /** Writes the minors of the matrix stored in `source` at `from` over the zeros of `target` at `to`. */
  write(source: Vector<E>, from: number, target: Vector<E>, to: number): void {
    const { field, work } = this;
    const size = this.p * this.q;
    for (let k = 0; k < size; k++) work[k] = source[from + k];
    const pivots: number[] = [];
    const determinant = this.reduce(pivots);
    if (pivots.length < this.p) return;
    for (let k = 0; k < size; k++) work[size + k] = field.neg(work[k]);
    const { pivotMinor, program, multiplications } = this.plan(pivots);
    target[to + pivotMinor] = determinant;
    for (let at = 0; at < program.length; ) {
      const minor = program[at++];
      let total = field.zero;
      for (let terms = program[at++]; terms > 0; terms--, at += 2) {
        total = field.add(total, field.mul(work[program[at]], target[to + program[at + 1]]));
      }
      target[to + minor] = total;
    }
    this.multiplications += multiplications;
  }

  /** Gauss–Jordan, which leaves the pivot columns unwritten. Returns the minor on those columns. */
  private reduce(pivots: number[]): E {
    const { field, work, p, q } = this;
    let determinant = field.one;
    for (let j = 0; j < q && pivots.length < p; j++) {
      const top = pivots.length * q;
      let found = top;
      while (found < p * q && field.isZero(work[found + j])) found += q;
      if (found === p * q) continue;
      const pivot = work[found + j];
      const inverse = field.inv(pivot);
      determinant = field.mul(determinant, found === top ? pivot : field.neg(pivot));
      for (let k = j; k < q; k++) {
        const entry = work[found + k];
        work[found + k] = work[top + k];
        work[top + k] = field.mul(entry, inverse);
      }
      for (let row = 0; row < p * q; row += q) {
        const factor = work[row + j];
        if (row === top || field.isZero(factor)) continue;
        for (let k = j + 1; k < q; k++)
          work[row + k] = field.sub(work[row + k], field.mul(factor, work[top + k]));
        this.multiplications += q - j - 1;
      }
      pivots.push(j);
    }
    return determinant;
  }

  private plan(pivots: readonly number[]): Plan {
    const { p, q, plans } = this;
    const known = plans.get(`${pivots}`);
    if (known) return known;
    const isFree = (j: number): boolean => !pivots.includes(j);
    const others = this.subsets
      .map((columns, index) => ({ columns, index, free: columns.filter(isFree) }))
      .sort((a, b) => a.free.length - b.free.length);
    const indexOf = positionIn(this.subsets);
    const program: number[] = [];
    let multiplications = 0;
    for (const { columns, index, free } of others.slice(1)) {
      const position = columns.indexOf(free[0]);
      const rest = columns.toSpliced(position, 1);
      program.push(index, free.length);
      multiplications += free.length;
      pivots.forEach((pivot, i) => {
        if (rest.includes(pivot)) return;
        const place = rest.filter((j) => j < pivot).length;
        const sign = (place + position) % 2;
        program.push(sign * p * q + i * q + free[0], indexOf(rest.toSpliced(place, 0, pivot)));
      });
    }
    const plan = { pivotMinor: others[0].index, program: Int32Array.from(program), multiplications };
    if (plans.size === MAX_PLANS) plans.clear();
    plans.set(`${pivots}`, plan);
    return plan;
  }
}
