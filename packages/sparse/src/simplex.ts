import { Q, quotient, type Rational } from "@koszul/field";

/** A point of a linear program at which the cost is least. */
export interface Optimum {
  readonly point: Rational[];
  readonly cost: Rational;
}

/** The rows of `A | b`, with the unknown that is basic in each. */
class Tableau {
  readonly rows: Rational[][];
  readonly basis: number[];
  private readonly unknowns: number;

  /** Starts from one artificial unknown for each equation, numbered after the real ones. */
  constructor(equations: readonly (readonly number[])[], unknowns: number) {
    this.unknowns = unknowns;
    this.rows = equations.map((row) => row.map((a) => Q.fromInteger(row[unknowns] < 0 ? -a : a)));
    this.basis = equations.map((_, i) => unknowns + i);
  }

  pivot(row: number, column: number): void {
    const scale = Q.inv(this.rows[row][column]);
    const pivotRow = this.rows[row].map((a) => Q.mul(a, scale));
    this.rows.forEach((other, i) => {
      if (i === row) this.rows[i] = pivotRow;
      else if (!Q.isZero(other[column]))
        this.rows[i] = other.map((a, j) => Q.sub(a, Q.mul(other[column], pivotRow[j])));
    });
    this.basis[row] = column;
  }

  /** Descends by Bland's rule, which cannot cycle, and returns the least cost. */
  descend(costOf: (unknown: number) => number): Rational {
    const { rows, basis, unknowns } = this;
    const price = (j: number): Rational =>
      rows.reduce((sum, row, i) => Q.add(sum, Q.mul(row[j], Q.fromInteger(costOf(basis[i])))), Q.zero);
    for (let j = 0; j < unknowns; j++) {
      if (Q.sub(price(j), Q.fromInteger(costOf(j))).numerator <= 0n) continue;
      const ratio = (i: number): Rational => quotient(Q, rows[i][unknowns], rows[i][j]);
      const [leaving] = [...rows.keys()]
        .filter((i) => rows[i][j].numerator > 0n)
        .sort((a, b) => Number(Q.sub(ratio(a), ratio(b)).numerator) || basis[a] - basis[b]);
      this.pivot(leaving, j);
      j = -1;
    }
    return price(unknowns);
  }
}

/**
 * Minimizes `costs · x` exactly over the x ≥ 0 with Ax = b, where `equations` are the integer rows of `A | b`.
 * The cost must be bounded below there. Undefined if there is no such x.
 */
export function minimize(
  costs: readonly number[],
  equations: readonly (readonly number[])[],
): Optimum | undefined {
  const unknowns = costs.length;
  const tableau = new Tableau(equations, unknowns);
  if (!Q.isZero(tableau.descend((j) => (j < unknowns ? 0 : 1)))) return undefined;
  // An artificial unknown that is still basic is 0; left in the basis, it could grow again.
  tableau.basis.forEach((basic, i) => {
    const entering = basic < unknowns ? -1 : tableau.rows[i].findIndex((a) => !Q.isZero(a));
    if (entering >= 0) tableau.pivot(i, entering);
  });
  const cost = tableau.descend((j) => costs[j] ?? 0);
  return { cost, point: costs.map((_, j) => tableau.rows[tableau.basis.indexOf(j)]?.[unknowns] ?? Q.zero) };
}
