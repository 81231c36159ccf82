import { checkInteger, InputError, LimitError, Run, type RunOptions } from "@koszul/core";
import type { SparseRow } from "@koszul/linalg";
import { commonRing, grading, type Monomial, type Polynomial } from "@koszul/polynomial";
import type { LabelledSystem } from "./symbolic-matrix.js";

/** The label of the row `monomial·f_index`, and of whatever that row is reduced to. */
export interface Signature {
  readonly index: number;
  readonly monomial: Monomial;
}

/** A Macaulay matrix, as a system without pivots for @koszul/linalg. */
export interface MacaulayMatrix<E> extends LabelledSystem<E> {
  /** One for each row; they increase by index and then by monomial. */
  readonly signatures: readonly Signature[];
}

export interface MacaulayOptions extends RunOptions {
  /** The blocks of variables that a multidegree refers to. */
  blocks?: readonly (readonly (string | number)[])[];
}

const MAX_ROWS = 2 ** 23;
const MAX_COLUMN_INDICES = 2 ** 29;

/** For each form, the first with the same monomials. Their multiples can share arrays of columns. */
function sharedSupports<E>(forms: readonly Polynomial<E>[]): Int32Array[] {
  const known = new Map<string, Int32Array>();
  return forms.map(({ support }) => {
    const key = support.join();
    if (!known.has(key)) known.set(key, support);
    return known.get(key) as Int32Array;
  });
}

/**
 * The matrix whose columns are all the monomials of a degree, or of a multidegree, and whose rows are all the
 * multiples of the forms there. Its rows span that part of their ideal.
 */
export function macaulayMatrix<E>(
  forms: readonly Polynomial<E>[],
  degree: number | readonly number[],
  options: MacaulayOptions = {},
): MacaulayMatrix<E> {
  const run = new Run(options);
  const { ring, polynomials } = commonRing(forms);
  const graded = grading(ring, options.blocks);
  const multidegree: readonly number[] = Array.isArray(degree)
    ? degree
    : [checkInteger(degree, "the degree")];
  const monomials = graded.monomials(multidegree);
  const columnOf = new Int32Array(ring.monomials.size);
  monomials.forEach((monomial, column) => {
    columnOf[monomial] = column;
  });

  const rows: SparseRow<E>[] = [];
  const signatures: Signature[] = [];
  const multiples = new Map<Int32Array, { monomial: Monomial; columns: Int32Array }[]>();
  let indices = 0;
  for (const [index, support] of sharedSupports(polynomials).entries()) {
    const f = polynomials[index];
    if (f.isZero()) continue;
    if (!graded.isHomogeneous(f)) throw new InputError(`polynomial ${index + 1} is not homogeneous`);
    let shifted = multiples.get(support);
    if (!shifted) {
      const multipliers = graded.monomials(graded.degrees(f).map((d, b) => multidegree[b] - d)).reverse();
      indices += multipliers.length * support.length;
      if (indices > MAX_COLUMN_INDICES) throw tooLarge(multidegree);
      shifted = Array.from(multipliers, (monomial) => {
        run.checkpoint();
        return { monomial, columns: support.map((m) => columnOf[ring.monomials.multiply(monomial, m)]) };
      });
      multiples.set(support, shifted);
    }
    if (rows.length + shifted.length > MAX_ROWS) throw tooLarge(multidegree);
    for (const { monomial, columns } of shifted) {
      rows.push({ columns, coefficients: f.coefficients });
      signatures.push({ index, monomial });
    }
  }
  return { field: ring.field, columnCount: monomials.length, pivots: [], rows, monomials, signatures };
}

function tooLarge(multidegree: readonly number[]): LimitError {
  return new LimitError(`size limit: the Macaulay matrix of degree ${multidegree} is too large to build`);
}
