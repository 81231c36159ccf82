import { range, sum } from "./lists.js";
import type { PolynomialMatrix } from "./matrix.js";

/** Degrees for the rows and columns of a matrix: entry (i, j) has degree at most `rows[i] + columns[j]`. */
export interface DegreePattern {
  rows: number[];
  columns: number[];
}

/** A pattern that is tight if the degrees of the entries are such sums and no entry is zero. */
export function degreePattern<E>(matrix: PolynomialMatrix<E>): DegreePattern {
  const degrees = matrix.toArrays().map((row) => row.map((f) => f.degree));
  const rows = degrees.map((row) => row.reduce((most, degree) => Math.max(most, degree), 0));
  const columns = range(matrix.columns).map((j) => {
    const excesses = degrees.flatMap((row, i) => (row[j] < 0 ? [] : [row[j] - rows[i]]));
    return excesses.length > 0 ? excesses.reduce((most, excess) => Math.max(most, excess)) : 0;
  });
  return { rows, columns };
}

/** The degree that the pattern gives to the maximal minor on the chosen columns. */
export function minorDegree({ rows, columns }: DegreePattern, chosen: readonly number[]): number {
  return sum(rows) + sum(chosen.map((j) => columns[j]));
}

/** Whether every entry is zero or a form of exactly the pattern's degree. */
export function isGraded<E>(matrix: PolynomialMatrix<E>, { rows, columns }: DegreePattern): boolean {
  return matrix
    .toArrays()
    .every((row, i) =>
      row.every((f, j) => f.isZero() || (f.degree === rows[i] + columns[j] && f.isHomogeneous())),
    );
}
