import type { Run } from "@koszul/core";
import { subsets } from "@koszul/hilbert";
import type { Polynomial } from "@koszul/polynomial";
import { choose } from "../lists.js";
import type { PolynomialMatrix } from "../matrix.js";

/**
 * The maximal minors of a wide matrix by expansion along one row after another. Each minor of the first k
 * rows is computed once, and only if it is not zero, so the work follows the sparsity of the matrix.
 */
export function laplaceMinors<E>(matrix: PolynomialMatrix<E>, run: Run): Polynomial<E>[] {
  const { ring } = matrix;
  const wanted = subsets(matrix.columns, matrix.rows);
  let level = new Map([["", { columns: [] as number[], minor: ring.one }]]);
  for (const row of matrix.toArrays()) {
    const next: typeof level = new Map();
    const expand = (columns: number[]): Polynomial<E> => {
      const total = ring.builder();
      columns.forEach((j, position) => {
        const cofactor = level.get(`${columns.toSpliced(position, 1)}`)?.minor;
        if (!cofactor) return;
        const { support, coefficients } = (columns.length - position) % 2 ? row[j] : row[j].neg();
        for (let t = 0; t < support.length; t++) {
          total.addMultiple(cofactor, coefficients[t], support[t]);
          if (cofactor.length > 1000) run.checkpoint();
        }
        run.count(support.length * cofactor.length);
      });
      return total.build();
    };
    for (const { columns } of level.values()) {
      run.checkpoint();
      row.forEach((entry, j) => {
        if (entry.isZero() || columns.includes(j)) return;
        const larger = [...columns, j].sort((a, b) => a - b);
        if (!next.has(`${larger}`)) next.set(`${larger}`, { columns: larger, minor: expand(larger) });
      });
    }
    level = new Map([...next].filter(([, { minor }]) => !minor.isZero()));
  }
  return wanted.map((columns) => level.get(`${columns}`)?.minor ?? ring.zero);
}

/** A bound on the products of terms that `laplaceMinors` makes, if no minor has over `maxTerms` terms. */
export function laplaceCost<E>(matrix: PolynomialMatrix<E>, maxTerms: number): number {
  let [cost, count, terms] = [0, 1, 1];
  matrix.toArrays().forEach((row, k) => {
    const rowTerms = row.reduce((total, f) => total + f.length, 0);
    const filled = row.filter((f) => !f.isZero()).length;
    cost += count * terms * rowTerms * (1 - k / matrix.columns);
    const nextCount = Math.max(1, Math.min(choose(matrix.columns, k + 1), count * filled));
    terms = Math.min(maxTerms, (count * terms * rowTerms) / nextCount);
    count = nextCount;
  });
  return cost;
}
