import { Run, type RunOptions, type Stats } from "@koszul/core";
import { matrixF5 } from "@koszul/f5";
import type { Polynomial } from "@koszul/polynomial";
import { criticalIdeal, type DeterminantalIdeal, determinantalIdeal } from "../ideal.js";
import type { PolynomialMatrix } from "../matrix.js";
import { eagonNorthcottCriterion, genericRankCriterion } from "./criterion.js";

export interface DeterminantalF5Options extends RunOptions {
  /** Stops at this degree. The default is to go on until the basis is complete. */
  maxDegree?: number;
  /** Whether to stop each matrix at its generic rank, which the published algorithms do not. On by default. */
  genericRank?: boolean;
}

function withCriteria<E>(
  ideal: DeterminantalIdeal<E>,
  { maxDegree, genericRank = true }: DeterminantalF5Options,
  run: Run,
): { basis: Polynomial<E>[]; stats: Stats } {
  const criteria = [eagonNorthcottCriterion(ideal, { run })];
  if (genericRank) criteria.push(genericRankCriterion(ideal));
  return {
    basis: matrixF5(ideal.generators, { criteria, maxDegree, predictRanks: genericRank, run }).basis,
    stats: run.stats,
  };
}

/** The reduced basis of the maximal minors by matrix-F5 (Gopalakrishnan, Neiger and Safey El Din, Algorithm 1). */
export function maxDetMatrixF5<E>(
  matrix: PolynomialMatrix<E>,
  options: DeterminantalF5Options = {},
): { basis: Polynomial<E>[]; stats: Stats } {
  const run = new Run(options);
  return withCriteria(determinantalIdeal(matrix, [], { run }), options, run);
}

/**
 * The reduced basis of `criticalIdeal` by matrix-F5 (Gopalakrishnan, Neiger and Safey El Din, Algorithm 2).
 * Affine input is differentiated first and homogenized after.
 */
export function critGB<E>(
  objective: Polynomial<E>,
  constraints: readonly Polynomial<E>[],
  options: DeterminantalF5Options = {},
): { basis: Polynomial<E>[]; stats: Stats } {
  const run = new Run(options);
  return withCriteria(criticalIdeal(objective, constraints, { run }), options, run);
}
