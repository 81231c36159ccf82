import { checkInteger } from "@koszul/core";
import { criticalPointSeries, type MatrixShape, semiRegularSeries } from "../closed-forms.js";
import { binomial, monomialCount } from "../counting.js";
import { checkOmega } from "./f5.js";

// The results cited here are from Gopalakrishnan, Neiger and Safey El Din, "Optimized Gröbner basis algorithms
// for maximal determinantal ideals and critical point computations". They assume that the entries of the
// leading columns are semi-regular.

/** A matrix whose entries all have one degree. */
export type UniformShape = Pick<MatrixShape, "rows" | "columns" | "variables"> & { degree: number };

/** The rows of a Macaulay matrix, split by the Eagon–Northcott criterion. */
export interface RowCount {
  /** The rows that are built. */
  rows: bigint;
  discarded: bigint;
}

function checkShape(shape: UniformShape): [p: number, q: number, n: number, e: number] {
  const p = checkInteger(shape?.rows, "the number of rows", 1);
  return [
    p,
    checkInteger(shape.columns, "the number of columns", p),
    checkInteger(shape.variables, "the number of variables", 1),
    checkInteger(shape.degree, "the degree of the entries", 1),
  ];
}

/** The rows in one degree for the maximal minors of a generic matrix (Proposition 6.1 and Corollary 6.5). */
export function maximalMinorsRowCount(shape: UniformShape, degree: number): RowCount {
  const [p, q, n, e] = checkShape(shape);
  const shift = checkInteger(degree, "the degree") - p * e;
  const multipliers = monomialCount(n, shift);
  let discarded = 0n;
  for (let k = 1; k <= q - p; k++) {
    const leadingColumns = semiRegularSeries(n, new Array(p * k).fill(e));
    discarded += (multipliers - leadingColumns.hilbertFunction(shift)) * binomial(q - k - 1, p - 1);
  }
  return { rows: binomial(q, p) * multipliers - discarded, discarded };
}

/** The bound on the rows of all the matrices of Lazard's algorithm on these minors (section 6.2). */
export function maximalMinorsLazardRowBound(shape: UniformShape): bigint {
  const [p, q, n, e] = checkShape(shape);
  return binomial(q, p) * binomial(e * (p - 1) + (e - 1) * n + 1 + n, n);
}

/**
 * R(d) of Theorem 6.10: the rows in one degree for the critical points of a form on p < n others, all of
 * degree d0 ≥ 2. The Jacobian's entries have degree d0 − 1.
 */
export function criticalPointRowCount(n: number, p: number, d0: number, degree: number): RowCount {
  checkInteger(p, "the number of constraints", 0, checkInteger(n, "the number of variables", 1) - 1);
  checkInteger(d0, "the degree of the forms", 2);
  const jacobian = { rows: p + 1, columns: n, variables: n, degree: d0 - 1 };
  const { rows, discarded } = maximalMinorsRowCount(jacobian, degree);
  return { rows: rows + BigInt(p) * monomialCount(n, degree - d0), discarded };
}

/** Σ_d rank^(ω−2)·R(d)·columns up to the index of regularity: the order of CritGB's operations (Theorem 6.10). */
export function criticalPointOperationBound(n: number, p: number, d0: number, omega: number = 3): number {
  checkOmega(omega);
  checkInteger(p, "the number of constraints", 0, checkInteger(n, "the number of variables", 1) - 1);
  const series = criticalPointSeries(n, new Array(p + 1).fill(d0));
  let total = 0;
  for (let d = 0; d <= series.indexOfRegularity; d++) {
    const columns = monomialCount(n, d);
    const { rows } = criticalPointRowCount(n, p, d0, d);
    total += Number(columns - series.hilbertFunction(d)) ** (omega - 2) * Number(rows * columns);
  }
  return total;
}
