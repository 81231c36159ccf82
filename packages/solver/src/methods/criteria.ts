import type { Run } from "@koszul/core";
import type { Criterion } from "@koszul/f5";
import type { Problem } from "../problem.js";

/** Gives the criteria that hold for `problem.polynomials`, in that order; none if it does not apply. */
export type CriteriaSource = <E>(problem: Problem<E>, run: Run) => Criterion[];

const SOURCES: readonly CriteriaSource[] = [];

/** What the structure of a problem lets both F5s leave out, beyond the classical criterion. */
export function structuralCriteria<E>(problem: Problem<E>, run: Run): Criterion[] {
  return problem.settings.criteria === "f5" ? [] : SOURCES.flatMap((source) => source(problem, run));
}
