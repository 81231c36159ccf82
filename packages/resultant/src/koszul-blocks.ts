import type { Run } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import { subsets } from "@koszul/hilbert";
import { denseMatrix, type Matrix, multiply, reducedEchelon, type SparseRow, zeros } from "@koszul/linalg";
import { compositions, indexer } from "./bases.js";
import type { Exponents } from "./resultant-matrix.js";
import type { TwoBilinearType } from "./two-bilinear-type.js";

/** A kernel, with one basis vector in each column. Its rows at the `free` unknowns are the identity. */
interface Kernel<E> {
  readonly vectors: Matrix<E>;
  readonly free: readonly number[];
}

/** Why M11 is singular: the roots are infinitely many, or else w^θ vanishes at one of them or they still are. */
export type Singularity = "infinite" | "chart";

const range = (count: number, from: number = 0): number[] =>
  Array.from({ length: count }, (_, i) => from + i);

/** Whether the last `count` unknowns of a kernel are free. */
function endsFree<E>({ vectors, free }: Kernel<E>, count: number): boolean {
  return free[free.length - count] === vectors.rows - count;
}

/**
 * Eliminates the Koszul matrix block by block, for θ = x0·y0·z0. With d = r − ny and p = s − nz it is
 *
 *                   L11    L12        L11 = X* ⊗ Y*(d) ⊗ Λ(p+1)     L01 = Y*(d−1) ⊗ K^r ⊗ Λ(p+1)
 *         L01   [   P(d)    0    ]    L12 = X* ⊗ Y*(d+1) ⊗ Λ(p)     L02 = Y*(d) ⊗ Z ⊗ Λ(p)
 *         L02   [   Q(d)    F0   ]                                  L03 = Y*(d) ⊗ K^r ⊗ Λ(p)
 *         L03   [    0    P(d+1) ]                                  L04 = Y*(d+1) ⊗ Z ⊗ Λ(p−1)
 *         L04   [    0    Q(d+1) ]
 *
 * where Λ are the wedges of the equations in (x, z). Each P, the contraction by the equations in (x, y), repeats
 * one small block for every wedge, so that block is eliminated once and Q is restricted to its kernel.
 *
 * What is left is the kernel K of the last two block rows and the cokernel C of the first block column, and the Schur
 * complement for any f0 is C·F0·K. M11 is invertible just if both can be made the identity where F0 has its θ
 * entries. K then extends the eigenvectors, and the maps of the variables are submatrices of K and C.
 */
export class KoszulBlocks<E> {
  /** How many rows of the Koszul matrix became pivots. */
  rank = 0;
  private readonly field: Field<E>;
  private readonly type: TwoBilinearType;
  private readonly coefficients: readonly Vector<E>[];
  private readonly run: Run;

  /** `coefficients` are those of the equations, as `coefficientsOf` lists them. */
  constructor(field: Field<E>, type: TwoBilinearType, coefficients: readonly Vector<E>[], run: Run) {
    this.field = field;
    this.type = type;
    this.coefficients = coefficients;
    this.run = run;
  }

  /** The Schur complements for f0/w^θ = x1, …, y1, …, z1, …, by position. They are made on demand. */
  schurComplements(): ((variable: number) => Matrix<E>) | Singularity {
    const { nx, ny, nz, r, s } = this.type;
    const [d, p] = [r - ny, s - nz];
    const [low, high] = [d, d + 1].map((degree) => compositions(ny + 1, degree));
    const wedges = subsets(s, p);
    const roots = low.length * wedges.length;

    const upper = this.contractionKernel(d + 1, wedges.length);
    if (!upper) return "infinite";
    if (!endsFree(upper, low.length)) return "chart";
    const width = upper.free.length;
    const kernelColumn = this.thetaLast(wedges.length, width, low.length);
    const kernel = this.wedgeKernel(this.restricted(upper), subsets(s, p - 1), wedges, width, kernelColumn);
    if (!kernel) return "infinite";
    if (!endsFree(kernel, roots)) return "chart";

    const positionOf = indexer(high);
    const byWedge = wedges.map((_, w) =>
      kernel.vectors.submatrix(
        range(width).map((u) => kernelColumn(w, u)),
        range(roots),
      ),
    );
    /** The rows of K at ∂x_i ∂y_j ∂y^τ e_I. */
    const ofKernel = (i: number, j: number): Matrix<E> => {
      const shifted = low.map((tau) => (nx - i) * high.length + positionOf(tau.with(j, tau[j] + 1)));
      const left = upper.vectors.submatrix(shifted, range(width));
      const result = zeros(this.field, roots, roots);
      let at = 0;
      for (const right of byWedge) {
        const { data } = multiply(left, right, { run: this.run });
        for (let k = 0; k < data.length; k++) result.data[at++] = data[k];
      }
      return result;
    };
    const ofXOrY = (v: number): Matrix<E> => (v < nx ? ofKernel(v + 1, 0) : ofKernel(0, v - nx + 1));
    // Without a variable z1, the module L11 is zero.
    if (nz === 0) return ofXOrY;

    const larger = subsets(s, p + 1);
    const lower = this.contractionKernel(d, larger.length);
    if (!lower) return "infinite";
    const height = (nz + 1) * low.length;
    const cokernelColumn = this.thetaLast(wedges.length, height, low.length);
    const transposed = this.restricted(lower).map((block) => block.transpose());
    const cokernel = this.wedgeKernel(transposed, larger, wedges, height, cokernelColumn);
    if (!cokernel) return "infinite";
    if (!endsFree(cokernel, roots)) return "chart";
    /** The columns of C at ∂y^τ z_k e_I. */
    const ofCokernel = (k: number): Matrix<E> => {
      const rows = wedges.flatMap((_, w) => low.map((_, t) => cokernelColumn(w, (nz - k) * low.length + t)));
      return cokernel.vectors.submatrix(rows, range(roots)).transpose();
    };
    return (v) => (v < nx + ny ? ofXOrY(v) : ofCokernel(v - nx - ny + 1));
  }

  /** Numbers the places in `count` blocks of `width`, so that the last `theta` places of every block come last. */
  private thetaLast(count: number, width: number, theta: number): (block: number, place: number) => number {
    const other = width - theta;
    return (block, place) =>
      place < other ? block * other + place : count * other + block * theta + place - other;
  }

  /**
   * The kernel of one of the `copies` blocks of P(degree); undefined if its rows are dependent. The unknowns are the
   * ∂x_i ∂y^σ by decreasing i and increasing σ, so that the multiples of ∂x0 ∂y0 come last.
   */
  private contractionKernel(degree: number, copies: number): Kernel<E> | undefined {
    const { nx, ny, r } = this.type;
    const sources = compositions(ny + 1, degree);
    const positionOf = indexer(sources);
    const reversed = this.coefficients.slice(0, r).map((f) => {
      const vector = f.slice();
      for (let k = 0; k < f.length; k++) vector[k] = f[f.length - 1 - k];
      return vector;
    });
    const rows = compositions(ny + 1, degree - 1).flatMap((tau: Exponents) => {
      const multiples = range(ny + 1).map((j) => positionOf(tau.with(ny - j, tau[ny - j] + 1)));
      const columns = Int32Array.from(
        range(nx + 1).flatMap((i) => multiples.map((at) => i * sources.length + at)),
      );
      return reversed.map((coefficients) => ({ columns, coefficients }));
    });
    return this.kernel((nx + 1) * sources.length, rows, copies);
  }

  /** For each equation in (x, z), its map from the kernel of P to Z ⊗ Y*, by decreasing z_k and increasing σ. */
  private restricted({ vectors }: Kernel<E>): Matrix<E>[] {
    const { field, run } = this;
    const { nx, nz, r } = this.type;
    const reshaped = (a: Matrix<E>, rows: number, columns: number): Matrix<E> => {
      const result = zeros(field, rows, columns);
      for (let k = 0; k < a.data.length; k++) result.data[k] = a.data[k];
      return result;
    };
    const monomials = vectors.rows / (nx + 1);
    const byX = reshaped(vectors, nx + 1, monomials * vectors.columns);
    return this.coefficients.slice(r).map((f) => {
      const form = zeros(field, nx + 1, nz + 1);
      for (let k = 0; k < f.length; k++) form.data[k] = f[f.length - 1 - k];
      return reshaped(multiply(form.transpose(), byX, { run }), (nz + 1) * monomials, vectors.columns);
    });
  }

  /**
   * The kernel of the block matrix that has ±blocks[j] where the wedges of a row and a column differ by j;
   * undefined if its rows are dependent. The rows of one wedge share their columns.
   */
  private wedgeKernel(
    blocks: readonly Matrix<E>[],
    rowWedges: readonly number[][],
    columnWedges: readonly number[][],
    width: number,
    columnOf: (wedge: number, place: number) => number,
  ): Kernel<E> | undefined {
    const { field } = this;
    const signed = blocks.map((block) => [block, block.scale(field.neg(field.one))]);
    const positionOf = indexer(columnWedges);
    // Taking first the rows whose columns come last halves the fill-in.
    const rows = rowWedges.toReversed().flatMap((wedge) => {
      this.run.checkpoint();
      const places = signed
        .flatMap((pair, j) => {
          const before = wedge.filter((i) => i < j).length;
          const neighbour = wedge[before] === j ? wedge.toSpliced(before, 1) : wedge.toSpliced(before, 0, j);
          if (neighbour.length !== columnWedges[0].length) return [];
          const w = positionOf(neighbour);
          return range(width).map((place) => ({
            column: columnOf(w, place),
            data: pair[before % 2].data,
            place,
          }));
        })
        .sort((a, b) => a.column - b.column);
      const columns = Int32Array.from(places, ({ column }) => column);
      return range(blocks[0].rows).map((i) => {
        const coefficients = field.vector(places.length);
        for (let k = 0; k < places.length; k++) coefficients[k] = places[k].data[i * width + places[k].place];
        return { columns, coefficients };
      });
    });
    return this.kernel(columnWedges.length * width, rows, 1);
  }

  private kernel(columnCount: number, rows: readonly SparseRow<E>[], copies: number): Kernel<E> | undefined {
    const { field, run } = this;
    const echelon = reducedEchelon({ field, columnCount, pivots: [], rows }, { run }).rows;
    this.rank += copies * echelon.length;
    if (echelon.length < rows.length) return undefined;
    const leads = new Set(echelon.map((row) => row.lead));
    const free = range(columnCount).filter((column) => !leads.has(column));
    const solved = denseMatrix(field, echelon, free).data;
    const vectors = zeros(field, columnCount, free.length);
    echelon.forEach(({ lead }, i) => {
      for (let k = 0; k < free.length; k++)
        vectors.data[lead * free.length + k] = field.neg(solved[i * free.length + k]);
    });
    free.forEach((column, k) => {
      vectors.data[column * free.length + k] = field.one;
    });
    return { vectors, free };
  }
}
