import { InputError, LimitError } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import { denseMatrix, type Matrix, type SparseRow } from "@koszul/linalg";
import { commonRing, type Polynomial } from "@koszul/polynomial";

export type Exponents = readonly number[];

/** A basis element of a module of a complex: a monomial, perhaps dual in some variables, times a wedge e_I. */
export interface Label {
  readonly exponents: Exponents;
  /** The indices I of polynomials, increasing. */
  readonly wedge: readonly number[];
  /** Such as `∂x0 ∂y1^2 e{0,1,2}`. */
  readonly text: string;
}

/** The entry ±u, where u is the coefficient of `supports[polynomial][monomial]` in that polynomial. */
export interface Entry {
  readonly column: number;
  readonly sign: 1 | -1;
  readonly polynomial: number;
  readonly monomial: number;
}

const MAX_ENTRIES = 2n ** 23n;
const MAX_DENSE = 2 ** 14;

/** Throws a `LimitError` unless a symbolic matrix of this size, with so many entries in a column, can be held. */
export function checkFits(kind: string, size: bigint, entriesInColumn: bigint): void {
  if (size * entriesInColumn <= MAX_ENTRIES) return;
  throw new LimitError(
    `the ${size} x ${size} ${kind} matrix has up to ${size * entriesInColumn} entries; the limit is ${MAX_ENTRIES}`,
  );
}

/** Throws a `LimitError` unless a square matrix of this size can be eliminated as a whole. */
export function checkDense(size: number | bigint): void {
  if (size > MAX_DENSE) {
    throw new LimitError(`the matrix is ${size} x ${size}; the limit is ${MAX_DENSE} x ${MAX_DENSE}`);
  }
}

/** `names` are those of the variables, or of their duals. */
export function label(names: readonly string[], exponents: Exponents, wedge: readonly number[]): Label {
  const factors = names.flatMap((name, v) =>
    exponents[v] > 1 ? `${name}^${exponents[v]}` : exponents[v] ? name : [],
  );
  if (wedge.length > 0) factors.push(`e{${wedge}}`);
  return { exponents, wedge, text: factors.join(" ") || "1" };
}

/** A sparse square matrix whose entries are, up to sign, the coefficients of generic forms f_0, …, f_n. */
export class ResultantMatrix {
  readonly size: number;
  readonly variables: readonly string[];
  /** The monomials that each form may have. */
  readonly supports: readonly (readonly Exponents[])[];
  readonly rows: readonly Label[];
  readonly columns: readonly Label[];
  /** The entries of each row, by increasing column. */
  readonly entries: readonly (readonly Entry[])[];

  /** Takes any such matrix whose determinant is a multiple of the resultant, for `eigenvalueCriterion`. */
  constructor(parts: Pick<ResultantMatrix, "variables" | "supports" | "rows" | "columns" | "entries">) {
    const { variables, supports, rows, columns, entries } = parts ?? {};
    if (![variables, supports, rows, columns, entries].every(Array.isArray)) {
      throw new InputError(
        "a resultant matrix needs lists of variables, supports, rows, columns and entries",
      );
    }
    if (columns.length !== rows.length || entries.length !== rows.length) {
      throw new InputError("a resultant matrix needs as many columns, and lists of entries, as rows");
    }
    entries.forEach((row, i) => {
      const isValid = ({ column, sign, polynomial, monomial }: Entry, k: number): boolean =>
        columns[column] !== undefined &&
        (k === 0 || row[k - 1].column < column) &&
        Math.abs(sign) === 1 &&
        supports[polynomial]?.[monomial] !== undefined;
      if (Array.isArray(row) && row.every(isValid)) return;
      throw new InputError(`row ${i} must list signed coefficients of the forms, by increasing column`);
    });
    this.size = rows.length;
    this.variables = variables;
    this.supports = supports;
    this.rows = rows;
    this.columns = columns;
    this.entries = entries;
  }

  /** The sparse rows at given forms. Their ring's variables stand for `variables` by position. */
  specialize<E>(forms: readonly Polynomial<E>[]): SparseRow<E>[] {
    const { ring, polynomials } = commonRing(forms);
    if (polynomials.length !== this.supports.length || ring.variables.length !== this.variables.length) {
      throw new InputError(
        `this matrix takes ${this.supports.length} forms in ${this.variables.length} variables`,
      );
    }
    const coefficients = polynomials.map((f, i) => {
      const positions = new Map(
        this.supports[i].map((exponents, k) => [ring.monomials.fromExponents(exponents), k]),
      );
      const vector = ring.field.vector(this.supports[i].length);
      f.support.forEach((m, t) => {
        const position = positions.get(m);
        if (position === undefined)
          throw new InputError(`form ${i} cannot have the monomial ${ring.term(1, m)}`);
        vector[position] = f.coefficients[t];
      });
      return vector;
    });
    return this.at(ring.field, coefficients);
  }

  /** `specialize`, as a dense matrix. */
  toMatrix<E>(forms: readonly Polynomial<E>[]): Matrix<E> {
    checkDense(this.size);
    const rows = this.specialize(forms);
    return denseMatrix(forms[0].ring.field, rows, [...rows.keys()]);
  }

  /**
   * The rows at coefficients that line up with `supports`.
   * @internal
   */
  at<E>(field: Field<E>, coefficients: readonly Vector<E>[]): SparseRow<E>[] {
    return this.entries.map((entries) => {
      const row = { columns: new Int32Array(entries.length), coefficients: field.vector(entries.length) };
      entries.forEach(({ column, sign, polynomial, monomial }, k) => {
        const u = coefficients[polynomial][monomial];
        row.columns[k] = column;
        row.coefficients[k] = sign > 0 ? u : field.neg(u);
      });
      return row;
    });
  }
}
