import { InputError, Run, type RunOptions } from "@koszul/core";
import type { Criterion } from "@koszul/f5";
import { subsets } from "@koszul/hilbert";
import { echelonInOrder } from "@koszul/linalg";
import { commonRing, type Grading, grading, type Monomial, type Polynomial } from "@koszul/polynomial";
import { range } from "../lists.js";
import { maximalMinors } from "../minors/minors.js";
import { linearMatrix } from "./linear-part.js";

/** Two lists of variables, by name or index, that partition the ring's. */
export type TwoBlocks = readonly [readonly (string | number)[], readonly (string | number)[]];

/** Throws an `InputError` unless each polynomial has degree at most 1 in each of two blocks. */
export function checkBilinear<E>(
  system: readonly Polynomial<E>[],
  blocks: TwoBlocks,
): { polynomials: Polynomial<E>[]; bigrading: Grading<E> } {
  const { ring, polynomials } = commonRing(system);
  if (!Array.isArray(blocks) || blocks.length !== 2 || !blocks.every((block) => block?.length > 0)) {
    throw new InputError("a bilinear system needs two blocks of variables, neither of them empty");
  }
  const bigrading = grading(ring, blocks);
  polynomials.forEach((f, i) => {
    const degrees = bigrading.degrees(f);
    if (Math.max(...degrees) > 1) {
      throw new InputError(`polynomial ${i + 1} is not bilinear: its bidegree is (${degrees.join(", ")})`);
    }
  });
  return { polynomials, bigrading };
}

/** The leading monomials of the spans of the maximal minors of jac(f_0, …, f_(i−1)) in one block, for every i. */
export class JacobianMinors<E> {
  /** The degree of the minors. */
  readonly degree: number;
  private readonly compute: () => { monomial: Monomial; lastRow: number }[];
  private leading: { monomial: Monomial; lastRow: number }[] | undefined;

  constructor(equations: readonly Polynomial<E>[], block: readonly number[], run: Run) {
    const { ring } = equations[0];
    const { field, monomials } = ring;
    const full = linearMatrix(equations, block, ring).transpose();
    const isAffine = equations.some((_, i) => !full.get(block.length, i).isZero());
    this.degree = block.length + (isAffine ? 1 : 0);
    this.compute = () => {
      if (equations.length < this.degree) return [];
      const chosen = subsets(equations.length, this.degree);
      // In the order of their last rows, one elimination without swaps does Algorithm 3 for every i.
      const minors = maximalMinors(full.submatrix(range(this.degree), range(equations.length)), run)
        .map((minor, k) => ({ minor, lastRow: chosen[k][this.degree - 1] }))
        .sort((a, b) => a.lastRow - b.lastRow);
      const supports = [...new Set(minors.map(({ minor }) => minor.support))];
      const terms = new Set<Monomial>();
      for (const support of supports) for (const m of support) terms.add(m);
      const columns = [...terms].sort((a, b) => monomials.compare(b, a));
      const columnOf = new Int32Array(monomials.size);
      for (let column = 0; column < columns.length; column++) columnOf[columns[column]] = column;
      const numbered = new Map(supports.map((support) => [support, support.map((m) => columnOf[m])]));
      const rows = minors.map(({ minor: { support, coefficients } }) => ({
        columns: numbered.get(support) as Int32Array,
        coefficients,
      }));
      return echelonInOrder({ field, columnCount: columns.length, pivots: [], rows }, { run })
        .rows.map(({ lead, source }) => ({ monomial: columns[lead], lastRow: minors[source].lastRow }))
        .filter(({ monomial }) => monomials.degree(monomial) === this.degree);
    };
  }

  before(index: number): Monomial[] {
    this.leading ??= this.compute();
    return this.leading.filter(({ lastRow }) => lastRow < index).map(({ monomial }) => monomial);
  }
}

/**
 * The criterion of Faugère, Safey El Din and Spaenlehauer (Algorithms 3 to 5) for bilinear generators. By
 * Cramer's rule, f_i times a maximal minor of either Jacobian of the earlier generators is in their ideal
 * (Theorem 2). It holds for every input, and leaves no reduction to zero on a bi-regular sequence.
 */
export function bilinearCriterion<E>(
  generators: readonly Polynomial<E>[],
  blocks: TwoBlocks,
  options?: RunOptions,
): Criterion {
  const { polynomials, bigrading } = checkBilinear(generators, blocks);
  const { ring } = bigrading;
  const run = new Run(options);
  // The relations of affine generators are led by terms of top degree only in a graded order.
  const areForms = polynomials.every((f) => f.isZero() || (f.degree === 2 && f.isHomogeneous()));
  if (polynomials.length < 2 || !(areForms || ring.monomials.isGraded)) return {};
  // Further rows would add minors by the million, and generically no leading monomial.
  const earlier = polynomials.slice(0, Math.min(polynomials.length - 1, ring.variables.length));
  const sides = bigrading.blocks.map((block) => ({ block, minors: new JacobianMinors(earlier, block, run) }));
  return {
    syzygies(index: number, degree: number): Monomial[] {
      const f = polynomials[index];
      if (f.degree !== 2) return [];
      return sides.flatMap(({ block, minors }) => {
        if (degree < minors.degree + 2 || index < minors.degree) return [];
        const inBlock = (m: Monomial): boolean => block.some((v) => ring.monomials.exponent(m, v) > 0);
        return minors.degree > block.length || f.support.every(inBlock) ? minors.before(index) : [];
      });
    },
  };
}
