import { checkInteger, InputError } from "@koszul/core";
import { commonRing, type Polynomial, type PolynomialRing } from "@koszul/polynomial";
import { range } from "./lists.js";

/** An immutable matrix of polynomials of one ring, with at least one row and one column. */
export class PolynomialMatrix<E> {
  readonly ring: PolynomialRing<E>;
  readonly rows: number;
  readonly columns: number;
  /** Row by row. */
  readonly entries: readonly Polynomial<E>[];

  /** @internal */
  constructor(rows: number, columns: number, entry: (row: number, column: number) => Polynomial<E>) {
    this.rows = rows;
    this.columns = columns;
    this.entries = range(rows * columns).map((k) => entry(Math.floor(k / columns), k % columns));
    this.ring = this.entries[0].ring;
  }

  get(row: number, column: number): Polynomial<E> {
    checkInteger(row, "a row's index", 0, this.rows - 1);
    checkInteger(column, "a column's index", 0, this.columns - 1);
    return this.entries[row * this.columns + column];
  }

  transpose(): PolynomialMatrix<E> {
    return new PolynomialMatrix(this.columns, this.rows, (i, j) => this.get(j, i));
  }

  /** The rows and columns with the given indices, in the given order. */
  submatrix(rows: readonly number[], columns: readonly number[]): PolynomialMatrix<E> {
    if (!(rows?.length > 0 && columns?.length > 0)) {
      throw new InputError("a submatrix needs at least one row and one column");
    }
    return new PolynomialMatrix(rows.length, columns.length, (i, j) => this.get(rows[i], columns[j]));
  }

  mul(other: PolynomialMatrix<E>): PolynomialMatrix<E> {
    if (checkMatrix(other).rows !== this.columns) {
      throw new InputError(
        `cannot multiply a matrix of ${this.columns} columns by one of ${other.rows} rows`,
      );
    }
    return new PolynomialMatrix(this.rows, other.columns, (i, j) => {
      const total = this.ring.builder();
      for (let k = 0; k < this.columns; k++) {
        const { support, coefficients } = this.get(i, k);
        for (let t = 0; t < support.length; t++)
          total.addMultiple(other.get(k, j), coefficients[t], support[t]);
      }
      return total.build();
    });
  }

  isZero(): boolean {
    return this.entries.every((f) => f.isZero());
  }

  toArrays(): Polynomial<E>[][] {
    return range(this.rows).map((i) => this.entries.slice(i * this.columns, (i + 1) * this.columns));
  }
}

export function checkMatrix<E>(matrix: PolynomialMatrix<E>): PolynomialMatrix<E> {
  if (matrix?.ring !== undefined && Array.isArray(matrix.entries)) return matrix;
  throw new InputError("expected a matrix of polynomials; make one with polynomialMatrix");
}

/** The matrix or its transpose, whichever has no more rows than columns. */
export function wide<E>(matrix: PolynomialMatrix<E>): PolynomialMatrix<E> {
  return checkMatrix(matrix).rows <= matrix.columns ? matrix : matrix.transpose();
}

/** The matrix with the given rows. */
export function polynomialMatrix<E>(rows: readonly (readonly Polynomial<E>[])[]): PolynomialMatrix<E> {
  if (!Array.isArray(rows) || !rows.every(Array.isArray) || !(rows[0]?.length > 0)) {
    throw new InputError("a matrix is a list of rows, each a list of at least one polynomial");
  }
  const columns = rows[0].length;
  const uneven = rows.findIndex((row) => row.length !== columns);
  if (uneven >= 0) {
    throw new InputError(`row ${uneven + 1} has ${rows[uneven].length} entries, but row 1 has ${columns}`);
  }
  const { polynomials } = commonRing<E>(rows.flat());
  return new PolynomialMatrix(rows.length, columns, (i, j) => polynomials[i * columns + j]);
}

/** One row of partial derivatives for each polynomial; by default, by every variable of the ring. */
export function jacobian<E>(
  system: readonly Polynomial<E>[],
  variables?: readonly (string | number)[],
): PolynomialMatrix<E> {
  const { ring, polynomials } = commonRing(system);
  const by = variables ?? ring.variables;
  if (!Array.isArray(by) || by.length === 0) throw new InputError("a Jacobian needs at least one variable");
  return new PolynomialMatrix(polynomials.length, by.length, (i, j) => polynomials[i].derivative(by[j]));
}
