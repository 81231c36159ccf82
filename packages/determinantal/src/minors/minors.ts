import { checkInteger, LimitError, Run, type RunOptions } from "@koszul/core";
import { type FiniteField, isFiniteField } from "@koszul/field";
import { subsets } from "@koszul/hilbert";
import { type Monomial, type Polynomial, type PolynomialRing, polynomialRing } from "@koszul/polynomial";
import { extendField } from "@koszul/univariate";
import { choose, range } from "../lists.js";
import { checkMatrix, PolynomialMatrix, wide } from "../matrix.js";
import {
  interpolatedMinors,
  interpolationCost,
  type MinorSpace,
  minorSpace,
  nodeCount,
} from "./interpolation.js";
import { laplaceCost, laplaceMinors } from "./laplace.js";

/** A product of terms goes through two hash tables, and takes as long as this many multiplications. */
const TERM_PRODUCT_COST = 15;
const MAX_MINORS = 2 ** 22;
/** Extension fields have no SIMD kernel. */
const EXTENSION_COST = 5;

/** A map between rings with the same order, which takes the variables by position. */
function ringMap<E, F>(target: PolynomialRing<F>, image: (c: E) => F): (f: Polynomial<E>) => Polynomial<F> {
  const monomials = new Map<Monomial, Monomial>();
  const elements = new Map<E, F>();
  return ({ ring, support, coefficients }) => {
    const values = target.field.vector(support.length);
    const terms = support.map((m, t) => {
      const c = coefficients[t];
      if (!elements.has(c)) elements.set(c, image(c));
      if (!monomials.has(m)) monomials.set(m, target.monomials.fromExponents(ring.monomials.exponents(m)));
      values[t] = elements.get(c) as F;
      return monomials.get(m) as Monomial;
    });
    return target.fromSorted(terms, values);
  };
}

/** Interpolates in an extension of a field that is too small to hold the nodes. */
function minorsByExtension<E>(matrix: PolynomialMatrix<E>, space: MinorSpace, run: Run): Polynomial<E>[] {
  const { ring } = matrix;
  const field = ring.field as FiniteField<E>;
  let degree = 2;
  while (field.size ** BigInt(degree) < nodeCount(space)) degree++;
  const { field: extension, embed, restrict } = extendField(field, degree);
  // The variables are renamed, since one of them could have the name of the extension's generator.
  const names = ring.variables.map((_, v) => `#${v}`);
  const lift = ringMap(polynomialRing(extension, names, ring.order), embed);
  const lifted = new PolynomialMatrix(matrix.rows, matrix.columns, (i, j) => lift(matrix.get(i, j)));
  return interpolatedMinors(lifted, space, run).map(ringMap(ring, (c) => restrict(c) as E));
}

/** The maximal minors of a wide matrix, in the lexicographic order of their columns. */
export function maximalMinors<E>(matrix: PolynomialMatrix<E>, run: Run): Polynomial<E>[] {
  if (matrix.rows === 1) return [...matrix.entries];
  const { field } = matrix.ring;
  const space = minorSpace(matrix);
  const advantage = (TERM_PRODUCT_COST * laplaceCost(matrix, space.size)) / interpolationCost(matrix, space);
  if (!(advantage > 1)) return laplaceMinors(matrix, run);
  if (!isFiniteField(field) || field.size >= nodeCount(space)) return interpolatedMinors(matrix, space, run);
  return advantage > EXTENSION_COST ? minorsByExtension(matrix, space, run) : laplaceMinors(matrix, run);
}

/**
 * Every minor with `size` rows and columns, by default the maximal ones, ordered lexicographically by their
 * rows and then by their columns. Dense minors are interpolated, and sparse ones expanded together.
 */
export function minors<E>(matrix: PolynomialMatrix<E>, size?: number, options?: RunOptions): Polynomial<E>[] {
  const { rows, columns } = checkMatrix(matrix);
  const run = new Run(options);
  const k = checkInteger(size ?? Math.min(rows, columns), "the size of the minors");
  if (k === 0) return [matrix.ring.one];
  if (k > Math.min(rows, columns)) return [];
  const count = choose(rows, k) * choose(columns, k);
  if (count > MAX_MINORS) {
    throw new LimitError(`there are ${count.toPrecision(3)} minors; the limit is ${MAX_MINORS}`);
  }
  if (k === columns) return maximalMinors(wide(matrix), run);
  return subsets(rows, k).flatMap((chosen) => maximalMinors(matrix.submatrix(chosen, range(columns)), run));
}
