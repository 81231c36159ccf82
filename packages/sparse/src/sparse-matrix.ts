import { LimitError, type Run } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import type { PivotRow, SparseRow, SparseSystem } from "@koszul/linalg";
import type { Monomial } from "@koszul/polynomial";
import { sortedRow } from "./rows.js";
import type { Semigroup } from "./semigroup.js";

const MAX_ENTRIES = 2 ** 27;

/**
 * A sum of terms. A `support` in decreasing sparse order may be shared: the terms then use its last
 * `coefficients.length` monomials, as the rows of a matrix do.
 */
export interface Terms<E> {
  readonly support: Int32Array;
  readonly coefficients: Vector<E>;
}

/** A polynomial whose leading term in the sparse order is `lead`; the terms are the others. */
export interface Reducer<E> extends Terms<E> {
  readonly lead: Monomial;
}

/** A Macaulay matrix whose columns are monomials in decreasing sparse order. */
export class SparseMatrix<E> implements SparseSystem<E> {
  readonly field: Field<E>;
  readonly columnCount: number;
  readonly pivots: PivotRow<E>[];
  readonly rows: SparseRow<E>[];
  private readonly monomials: Monomial[];
  private readonly supports = new Map<Int32Array, Int32Array>();

  /** The matrix of `rows`, with a pivot for each monomial that they can reach and that has a reducer. */
  constructor(
    field: Field<E>,
    semigroup: Semigroup,
    rows: readonly Terms<E>[],
    reducerOf: (m: Monomial) => Reducer<E> | undefined,
    run: Run,
  ) {
    const columnOf = new Map<Monomial, number>();
    const visited = new Set<Int32Array>();
    let entries = 0;
    const visit = ({ support }: Terms<E>): void => {
      if (visited.has(support)) return;
      visited.add(support);
      for (let i = 0; i < support.length; i++) if (!columnOf.has(support[i])) columnOf.set(support[i], 0);
      entries += support.length;
      if (entries > MAX_ENTRIES) {
        throw new LimitError(
          `memory limit: a matrix with ${columnOf.size} columns so far has over ${MAX_ENTRIES} entries`,
        );
      }
      if (visited.size % 64 === 0) run.checkpoint();
    };
    rows.forEach(visit);
    const reducers: Reducer<E>[] = [];
    for (const m of columnOf.keys()) {
      const reducer = reducerOf(m);
      if (!reducer) continue;
      reducers.push(reducer);
      visit(reducer);
    }

    this.field = field;
    this.columnCount = columnOf.size;
    this.monomials = [...columnOf.keys()].sort((a, b) => semigroup.compare(b, a));
    for (const [column, m] of this.monomials.entries()) columnOf.set(m, column);
    const shared = new Map<Int32Array, Int32Array>();
    const rowOf = ({ support, coefficients }: Terms<E>, index: number): SparseRow<E> => {
      if (index % 64 === 0) run.checkpoint();
      const known = shared.get(support);
      if (known) return { columns: known, coefficients };
      const columns = support.map((m) => columnOf.get(m) as number);
      const row = sortedRow(field, columns, coefficients);
      if (row.columns === columns) shared.set(support, columns);
      return row;
    };
    this.pivots = reducers.map((g, i) => ({ ...rowOf(g, i), lead: columnOf.get(g.lead) as number }));
    this.rows = rows.map(rowOf);
  }

  termsOf({ columns, coefficients }: SparseRow<E>): Terms<E> {
    const support = this.supports.get(columns) ?? columns.map((column) => this.monomials[column]);
    this.supports.set(columns, support);
    return { support, coefficients };
  }

  reducerOf(row: PivotRow<E>): Reducer<E> {
    return { ...this.termsOf(row), lead: this.monomials[row.lead] };
  }
}

/** The non-zero terms, on a support of their own. */
export function compact<E>(field: Field<E>, { support, coefficients }: Terms<E>): Terms<E> {
  const start = support.length - coefficients.length;
  const kept: number[] = [];
  for (let i = 0; i < coefficients.length; i++) if (!field.isZero(coefficients[i])) kept.push(i);
  const terms = { support: new Int32Array(kept.length), coefficients: field.vector(kept.length) };
  kept.forEach((i, k) => {
    terms.support[k] = support[start + i];
    terms.coefficients[k] = coefficients[i];
  });
  return terms;
}

/** The product of compact terms with a monomial, which need not keep their order. */
export function shift<E>({ monomials }: Semigroup, terms: Terms<E>, multiplier: Monomial): Terms<E> {
  const support = new Int32Array(terms.support.length);
  for (let i = 0; i < support.length; i++) support[i] = monomials.multiply(terms.support[i], multiplier);
  return { support, coefficients: terms.coefficients };
}
