import { checkInteger, Run, type RunOptions, type Stats } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { grading, type Polynomial } from "@koszul/polynomial";
import { checkIdeal, type DeterminantalIdeal, seriesBound } from "../ideal.js";
import { range } from "../lists.js";
import { hilbertDriven, idealNumerator } from "./hilbert-driven.js";
import { rowModuleBasis } from "./row-module.js";

export interface DeterminantalBasisOptions extends RunOptions {
  /** Stops at this degree. */
  maxDegree?: number;
}

/**
 * Whether the minors are seen to span all the forms of degree p. For a p × (p + n − 1) matrix of linear forms
 * in n variables they do as soon as the cokernel has finite length, since the Eagon–Northcott complex is then
 * exact. That takes far smaller matrices than the minors do.
 */
function spansAllForms<E>({ ring, matrix, equations }: DeterminantalIdeal<E>, run: Run): boolean {
  if (!matrix || equations.length > 0) return false;
  const enough = matrix.rows + ring.variables.length - 1;
  const isLinear = matrix.entries.every((f) => f.isZero() || (f.degree === 1 && f.isHomogeneous()));
  if (!isLinear || matrix.columns < enough || enough < matrix.rows) return false;
  return rowModuleBasis(matrix.submatrix(range(matrix.rows), range(enough)).transpose(), run) !== undefined;
}

/**
 * The reduced basis of a determinantal ideal that behaves as a generic one, and otherwise undefined. Under
 * grevlex, the generic Hilbert series says how many rows each degree needs, and reaching it proves the result.
 */
export function genericBasis<E>(
  ideal: DeterminantalIdeal<E>,
  options: DeterminantalBasisOptions = {},
): Polynomial<E>[] | undefined {
  const { ring, matrix } = checkIdeal(ideal);
  const run = new Run(options);
  const maxDegree = checkInteger(options.maxDegree ?? Number.MAX_SAFE_INTEGER, "maxDegree");
  if (matrix && matrix.rows <= maxDegree && spansAllForms(ideal, run)) {
    return Array.from(grading(ring).monomials([matrix.rows]), (m) => ring.term(ring.field.one, m)).reverse();
  }
  const series = ring.orderName === "grevlex" ? seriesBound(ideal, ring.variables.length) : undefined;
  return (
    series && hilbertDriven(ideal.generators, idealNumerator([series]), { maxDegree }, run)?.polynomials()
  );
}

/** The reduced basis of any determinantal ideal: `genericBasis` where that applies, and F4 elsewhere. */
export function determinantalBasis<E>(
  ideal: DeterminantalIdeal<E>,
  options: DeterminantalBasisOptions & { exact?: boolean } = {},
): { basis: Polynomial<E>[]; stats: Stats } {
  const run = new Run(options);
  const { maxDegree, exact } = options;
  const basis =
    genericBasis(ideal, { maxDegree, run }) ?? f4(ideal.generators, { maxDegree, exact, run }).basis;
  return { basis, stats: run.stats };
}
