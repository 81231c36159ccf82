import { checkInteger, InputError, LimitError } from "@koszul/core";
import { checkField, coerce, type Field, type Vector } from "@koszul/field";

const MAX_ENTRIES = 2 ** 30;

/** A dense matrix over a field. Make one with `matrix`, `zeros` or `identity`. */
export class Matrix<E> {
  readonly field: Field<E>;
  readonly rows: number;
  readonly columns: number;
  /** The entries, row after row. Algorithms may write canonical field elements here directly. */
  readonly data: Vector<E>;

  /** @internal */
  constructor(field: Field<E>, rows: number, columns: number) {
    this.field = checkField(field);
    this.rows = checkInteger(rows, "the number of rows");
    this.columns = checkInteger(columns, "the number of columns");
    if (rows * columns > MAX_ENTRIES) {
      throw new LimitError(`a dense ${rows} × ${columns} matrix is over the limit of ${MAX_ENTRIES} entries`);
    }
    this.data = field.vector(rows * columns);
  }

  get(row: number, column: number): E {
    return this.data[this.index(row, column)];
  }

  set(row: number, column: number, value: E | number | bigint): void {
    this.data[this.index(row, column)] = coerce(this.field, value);
  }

  /** A copy of one row. */
  row(row: number): Vector<E> {
    const start = checkInteger(row, "a row", 0, this.rows - 1) * this.columns;
    return this.data.slice(start, start + this.columns);
  }

  transpose(): Matrix<E> {
    const { rows, columns, data } = this;
    const result = new Matrix(this.field, columns, rows);
    // Bands of 16 rows write whole cache lines.
    for (let band = 0; band < rows; band += 16) {
      const end = Math.min(rows, band + 16);
      for (let j = 0; j < columns; j++)
        for (let i = band; i < end; i++) result.data[j * rows + i] = data[i * columns + j];
    }
    return result;
  }

  /** The entries in the listed rows and columns, in the order listed. */
  submatrix(rows: ArrayLike<number>, columns: ArrayLike<number>): Matrix<E> {
    const result = new Matrix(this.field, rows?.length, columns?.length);
    const picked = Int32Array.from(columns, (j) => checkInteger(j, "a column", 0, this.columns - 1));
    for (let i = 0; i < rows.length; i++) {
      const start = checkInteger(rows[i], "a row", 0, this.rows - 1) * this.columns;
      for (let j = 0; j < picked.length; j++)
        result.data[i * picked.length + j] = this.data[start + picked[j]];
    }
    return result;
  }

  add(other: Matrix<E>): Matrix<E> {
    this.checkAlike(other);
    return this.mapEntries((a, k) => this.field.add(a, other.data[k]));
  }

  sub(other: Matrix<E>): Matrix<E> {
    this.checkAlike(other);
    return this.mapEntries((a, k) => this.field.sub(a, other.data[k]));
  }

  scale(factor: E | number | bigint): Matrix<E> {
    const scalar = coerce(this.field, factor);
    return this.mapEntries((a) => this.field.mul(scalar, a));
  }

  equals(other: Matrix<E>): boolean {
    checkSameField(this, other);
    if (other.rows !== this.rows || other.columns !== this.columns) return false;
    for (let k = 0; k < this.data.length; k++)
      if (!this.field.equals(this.data[k], other.data[k])) return false;
    return true;
  }

  toArrays(): E[][] {
    return Array.from({ length: this.rows }, (_, i) => Array.from(this.row(i)));
  }

  private index(row: number, column: number): number {
    return (
      checkInteger(row, "a row", 0, this.rows - 1) * this.columns +
      checkInteger(column, "a column", 0, this.columns - 1)
    );
  }

  private checkAlike(other: Matrix<E>): void {
    checkSameField(this, other);
    if (other.rows !== this.rows || other.columns !== this.columns) {
      throw new InputError(`the shapes ${shapeOf(this)} and ${shapeOf(other)} differ`);
    }
  }

  private mapEntries(entry: (value: E, index: number) => E): Matrix<E> {
    const result = new Matrix(this.field, this.rows, this.columns);
    for (let k = 0; k < this.data.length; k++) result.data[k] = entry(this.data[k], k);
    return result;
  }
}

export function shapeOf<E>(a: Matrix<E>): string {
  return `${a.rows} × ${a.columns}`;
}

export function checkMatrix<E>(a: Matrix<E>): void {
  if (a?.field === undefined || a.data?.length !== a.rows * a.columns) {
    throw new InputError("expected a matrix; make one with matrix(field, rows)");
  }
}

export function checkSquare<E>(a: Matrix<E>): void {
  checkMatrix(a);
  if (a.rows !== a.columns) throw new InputError(`expected a square matrix, not one of shape ${shapeOf(a)}`);
}

export function checkSameField<E>(a: Matrix<E>, b: Matrix<E>): void {
  checkMatrix(a);
  checkMatrix(b);
  if (a.field.name !== b.field.name)
    throw new InputError(`mixed fields: ${a.field.name} and ${b.field.name}`);
}

/** The matrix with the given rows of field elements or integers. */
export function matrix<E>(
  field: Field<E>,
  rows: readonly ArrayLike<NoInfer<E> | number | bigint>[],
): Matrix<E> {
  if (!Array.isArray(rows)) throw new InputError("a matrix is made from a list of rows");
  const result = new Matrix(field, rows.length, rows[0]?.length ?? 0);
  rows.forEach((row, i) => {
    if (row?.length !== result.columns)
      throw new InputError(`row ${i} does not have ${result.columns} entries`);
    for (let j = 0; j < row.length; j++) result.data[i * result.columns + j] = coerce(field, row[j]);
  });
  return result;
}

export function zeros<E>(field: Field<E>, rows: number, columns: number): Matrix<E> {
  return new Matrix(field, rows, columns);
}

export function identity<E>(field: Field<E>, size: number): Matrix<E> {
  const result = new Matrix(field, size, size);
  for (let i = 0; i < size; i++) result.data[i * size + i] = field.one;
  return result;
}
