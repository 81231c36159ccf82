import { Run, type RunOptions } from "@koszul/core";
import { f4 } from "@koszul/f4";
import type { Criterion } from "@koszul/f5";
import { homogeneousPart, type Monomial, type Polynomial } from "@koszul/polynomial";
import { aside } from "../aside.js";
import { degreePattern, isGraded, minorDegree } from "../degrees.js";
import { checkIdeal, type DeterminantalIdeal, seriesBound } from "../ideal.js";
import { range } from "../lists.js";

/**
 * The criterion of Gopalakrishnan, Neiger and Safey El Din, Proposition 4.3, for `ideal.generators`: a minor
 * that comes after k whole columns of the matrix, times an entry of those columns, is a combination of earlier
 * minors. It holds for every matrix. Entries that are not forms take part by their terms of highest degree,
 * since only those relations keep the degrees of the signatures.
 */
export function eagonNorthcottCriterion<E>(ideal: DeterminantalIdeal<E>, options?: RunOptions): Criterion {
  const { ring, matrix, generators, columns } = checkIdeal(ideal);
  const run = new Run(options);
  if (!matrix) return {};
  const pattern = degreePattern(matrix);
  if (!ring.monomials.isGraded && !isGraded(matrix, pattern)) return {};

  const topForms = (j: number): Polynomial<E>[] =>
    pattern.rows.map((degree, i) =>
      homogeneousPart(matrix.get(i, j), Math.max(0, degree + pattern.columns[j])),
    );
  const known = new Map<number, { maxDegree: number; leading: Monomial[] }>();
  const leadingMonomials = (columnCount: number, maxDegree: number): Monomial[] => {
    let entry = known.get(columnCount);
    if (!entry || entry.maxDegree < maxDegree) {
      const forms = range(columnCount).flatMap(topForms);
      const { basis } = aside(run, (side) => f4(forms, { maxDegree, run: side }));
      entry = { maxDegree, leading: basis.map((g) => g.leadingMonomial) };
      known.set(columnCount, entry);
    }
    return entry.leading;
  };

  return {
    syzygies(index: number, degree: number): Monomial[] {
      const chosen = columns[index];
      if (!chosen || chosen[0] === 0) return [];
      const own = generators[index].degree;
      return degree < own || own !== minorDegree(pattern, chosen)
        ? []
        : leadingMonomials(chosen[0], degree - own);
    },
  };
}

/**
 * Lets F5 stop reducing once a matrix has the rank that it has for generic input, which no input exceeds.
 * This skips reductions to zero that `eagonNorthcottCriterion` leaves.
 */
export function genericRankCriterion<E>(ideal: DeterminantalIdeal<E>): Criterion {
  const { ring, generators } = checkIdeal(ideal);
  const homogenizing = generators.every((f) => f.isHomogeneous()) ? 0 : 1;
  const series = seriesBound(ideal, ring.variables.length + homogenizing);
  // Fewer generators leave a larger quotient, so the bound for all of them holds for each count.
  return series ? { hilbertFunction: (_, degree) => series.hilbertFunction(degree) } : {};
}
