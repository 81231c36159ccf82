import type { Run } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import {
  applyMap,
  denseMatrix,
  echelonInOrder,
  type LinearMap,
  type Matrix,
  type PivotRow,
  reducedEchelon,
  remainders,
  type SparseRow,
  type SparseVector,
  sparseVector,
} from "@koszul/linalg";
import { cached, generatingMaps, type QuotientAlgebra } from "./algebra.js";
import { concatenate, repeat } from "./maps.js";

/** The integers 0, …, count − 1. */
export function range(count: number): Int32Array {
  return new Int32Array(count).map((_, i) => i);
}

function rowsOf<E>(A: Matrix<E>): Vector<E>[] {
  return Array.from({ length: A.rows }, (_, i) => A.row(i));
}

/** A subspace that grows, as the rows of an echelon form. */
export class Subspace<E> {
  readonly rows: PivotRow<E>[] = [];
  private readonly field: Field<E>;
  private readonly columns: Int32Array;
  private readonly run: Run;

  constructor(field: Field<E>, length: number, run: Run) {
    this.field = field;
    this.columns = range(length);
    this.run = run;
  }

  /** Adds vectors in turn, up to a bound on the dimension. Returns the indices of those that were new. */
  add(vectors: readonly Vector<E>[], maxDimension: number = this.columns.length): number[] {
    const { field, columns, run } = this;
    const maxRank = maxDimension - this.rows.length;
    if (maxRank === 0 || vectors.length === 0) return [];
    const rows = vectors.map((coefficients) => ({ columns, coefficients }));
    const found = echelonInOrder(
      { field, columnCount: columns.length, pivots: this.rows, rows },
      { maxRank, run },
    );
    for (const row of found.rows) this.rows.push(row);
    return found.rows.map(({ source }) => source);
  }

  /** Adds vectors, and all that the maps make of them. */
  addOrbits(
    vectors: readonly Vector<E>[],
    maps: readonly LinearMap<E>[],
    maxDimension: number = this.columns.length,
  ): this {
    const fresh = (candidates: readonly Vector<E>[]): Vector<E>[] =>
      this.add(candidates, maxDimension).map((i) => candidates[i]);
    let frontier = fresh(vectors);
    while (frontier.length > 0 && this.rows.length < maxDimension) {
      const batch = frontier;
      frontier = maps.flatMap((map) =>
        this.rows.length < maxDimension ? fresh(applyMap(map, batch, { run: this.run })) : [],
      );
    }
    return this;
  }

  /** The reduced echelon form. A vector of the subspace has its entries at the `leads` as coordinates. */
  basis(): { leads: number[]; vectors: Vector<E>[] } {
    const { field, columns, run } = this;
    const { rows } = reducedEchelon(
      { field, columnCount: columns.length, pivots: [], rows: this.rows },
      { run },
    );
    return { leads: rows.map(({ lead }) => lead), vectors: rowsOf(denseMatrix(field, rows, columns)) };
  }

  /** The columns that lead no row: a basis of the quotient by the subspace. */
  complement(): Int32Array {
    const leads = new Set(this.rows.map(({ lead }) => lead));
    return this.columns.filter((column) => !leads.has(column));
  }

  /** Vectors modulo the subspace, in the basis of `complement`. */
  project(rows: readonly SparseRow<E>[]): Vector<E>[] {
    const { field, columns, run } = this;
    const reduced = remainders({ field, columnCount: columns.length, pivots: this.rows, rows }, { run });
    return rowsOf(denseMatrix(field, reduced, this.complement()));
  }
}

/** The quotient by an invariant subspace. */
export function quotientModule<E>(algebra: QuotientAlgebra<E>, subspace: Subspace<E>): QuotientAlgebra<E> {
  const { field, variables, one, action } = algebra;
  const kept = [...subspace.complement()];
  const project = (vector: Vector<E>): Vector<E> => subspace.project([sparseVector(field, vector)])[0];
  return {
    field,
    variables,
    degree: kept.length,
    one: one && project(one),
    action: {
      generating: action.generating,
      isCyclic: action.isCyclic,
      map: cached((variable, run) => {
        const { images } = action.map(variable, run);
        return {
          field,
          images: subspace.project(kept.map((i) => images[i])).map((v) => sparseVector(field, v)),
        };
      }),
      element: cached((variable, run) => project(action.element(variable, run))),
    },
  };
}

/**
 * The algebra of the maps themselves, K[x]/Ann(V), from vectors that generate V: in as many copies of V, the
 * submodule that they generate together. It has the points of V, and if V is cyclic it is isomorphic to V.
 */
export function actingAlgebra<E>(
  module: QuotientAlgebra<E>,
  generators: readonly Vector<E>[],
  run: Run,
): QuotientAlgebra<E> {
  const { field, variables, action } = module;
  const start = concatenate(field, generators);
  const maps = generatingMaps(module, run).map((map) => repeat(map, generators.length));
  const { leads, vectors } = new Subspace(field, start.length, run).addOrbits([start], maps).basis();
  const coordinates = (vector: Vector<E>): Vector<E> =>
    concatenate(field, [leads.map((lead) => vector[lead])]);
  const products = (variable: number, batch: Vector<E>[], inner: Run): Vector<E>[] =>
    applyMap(repeat(action.map(variable, inner), generators.length), batch, { run: inner }).map(coordinates);
  return {
    field,
    variables,
    degree: leads.length,
    one: coordinates(start),
    action: {
      generating: action.generating,
      isCyclic: true,
      map: cached((variable, inner) => ({
        field,
        images: products(variable, vectors, inner).map((v): SparseVector<E> => sparseVector(field, v)),
      })),
      element: cached((variable, inner) => products(variable, [start], inner)[0]),
    },
  };
}
