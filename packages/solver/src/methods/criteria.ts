import type { Run } from "@koszul/core";
import { bilinearCriterion } from "@koszul/determinantal";
import type { Criterion } from "@koszul/f5";
import { PRESENTATIONS } from "../presentations/index.js";
import type { Problem } from "../problem.js";

/** What the structure of a problem lets both F5s leave out, beyond the classical criterion. */
export function structuralCriteria<E>(problem: Problem<E>, run: Run): Criterion[] {
  if (problem.settings.criteria === "f5") return [];
  const own = PRESENTATIONS[problem.settings.presentation].criteria?.(problem, run);
  if (own) return own;
  const { bilinear } = problem.structure;
  return bilinear ? [bilinearCriterion(problem.polynomials, bilinear, { run })] : [];
}
