import { checkInteger, LimitError, Run, type RunOptions } from "@koszul/core";
import { subsets } from "@koszul/hilbert";
import { choose, positionIn, range } from "../lists.js";
import { PolynomialMatrix, polynomialMatrix, wide } from "../matrix.js";
import { maximalMinors } from "../minors/minors.js";

const MAX_ENTRIES = 2 ** 24;

/** A basis element of (Sym^k R^p)* ⊗ Λ^(p+k) R^q. */
export interface EagonNorthcottGenerator {
  /** k rows of the matrix, with repetition, in increasing order. */
  rows: number[];
  /** p + k columns of the matrix, in increasing order. */
  columns: number[];
}

/**
 * The complex 0 → F_length → … → F_1 → F_0 = R of a p × q matrix, with F_(k+1) = (Sym^k R^p)* ⊗ Λ^(p+k) R^q.
 * It resolves the quotient by the maximal minors exactly when they have codimension q − p + 1.
 */
export interface EagonNorthcottComplex<E> {
  readonly length: number;
  /** The ranks of F_0, …, F_length. */
  readonly ranks: readonly number[];
  /** The basis of F_i for i ≥ 1, ordered lexicographically by columns and then by rows. */
  basis(i: number): EagonNorthcottGenerator[];
  /** The map F_i → F_(i−1), with one column for each element of `basis(i)`. The first lists the minors. */
  boundary(i: number, options?: RunOptions): PolynomialMatrix<E>;
}

/** The Eagon–Northcott complex of a matrix, or of its transpose if it has more rows than columns. */
export function eagonNorthcottComplex<E>(given: PolynomialMatrix<E>): EagonNorthcottComplex<E> {
  const matrix = wide(given);
  const { ring, rows: p, columns: q } = matrix;
  const length = q - p + 1;
  const ranks = [1, ...range(length).map((k) => choose(p + k - 1, k) * choose(q, p + k))];

  const basis = (i: number): EagonNorthcottGenerator[] => {
    const k = checkInteger(i, "the position in the complex", 1, length) - 1;
    if (ranks[i] > MAX_ENTRIES)
      throw new LimitError(`the rank ${ranks[i]} is over the limit of ${MAX_ENTRIES}`);
    const multisets = subsets(p + k - 1, k).map((chosen) => chosen.map((row, place) => row - place));
    return subsets(q, p + k).flatMap((columns) => multisets.map((rows) => ({ rows, columns })));
  };

  const boundary = (i: number, options?: RunOptions): PolynomialMatrix<E> => {
    const run = new Run(options);
    checkInteger(i, "the position in the complex", 1, length);
    if (ranks[i] * ranks[i - 1] > MAX_ENTRIES) {
      throw new LimitError(`a ${ranks[i - 1]} × ${ranks[i]} map is over the limit of ${MAX_ENTRIES} entries`);
    }
    if (i === 1) return polynomialMatrix([maximalMinors(matrix, run)]);
    const target = positionIn(basis(i - 1).map(({ rows, columns }) => [...rows, ...columns]));
    const images = basis(i).map(({ rows, columns }) => {
      run.checkpoint();
      const terms = [...new Set(rows)].flatMap((row) =>
        columns.map((column, place) => {
          const entry = matrix.get(row, column);
          const smaller = [...rows.toSpliced(rows.indexOf(row), 1), ...columns.toSpliced(place, 1)];
          return [target(smaller), place % 2 ? entry.neg() : entry] as const;
        }),
      );
      return new Map(terms);
    });
    return new PolynomialMatrix(
      ranks[i - 1],
      ranks[i],
      (row, column) => images[column].get(row) ?? ring.zero,
    );
  };

  return { length, ranks, basis, boundary };
}
