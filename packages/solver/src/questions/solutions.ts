import { LimitError, NotApplicableError } from "@koszul/core";
import type { Polynomial } from "@koszul/polynomial";
import {
  adjoin,
  isZeroDimensional,
  type Parametrization,
  parametrize,
  type QuotientAlgebra,
  quotientAlgebra,
} from "@koszul/quotient";
import type { Planner } from "../planner.js";
import type { Problem } from "../problem.js";
import { leadingTerms } from "./polynomials.js";

/** The algebra of a system with finitely many solutions, and at least one; otherwise its leading terms. */
export function algebraOf<E>(problem: Problem<E>, planner: Planner): QuotientAlgebra<E> | Polynomial<E>[] {
  const outcome = planner.compute(problem);
  if ("algebra" in outcome) return outcome.algebra.degree > 0 ? outcome.algebra : [problem.ring.one];
  const { basis } = outcome;
  const hasPoints = basis.length > 0 && !basis[0].isConstant() && isZeroDimensional(basis);
  return hasPoints
    ? quotientAlgebra(basis, { run: planner.run, divider: problem.divider })
    : leadingTerms(basis);
}

/**
 * The solutions modulo one prime, parametrized by the given linear form or else by one that is found. Each of
 * `observed` becomes one more coordinate, after the variables.
 */
export function parametrizationOf(
  problem: Problem<number>,
  observed: Polynomial<number>[],
  planner: Planner,
  given: readonly number[] | undefined,
): Parametrization<number> | Polynomial<number>[] {
  const { run } = planner;
  const algebra = algebraOf(problem, planner);
  if (Array.isArray(algebra)) return algebra;
  const byForm = (of: QuotientAlgebra<number>, form?: readonly number[]): Parametrization<number> => {
    const found = parametrize(of, { form, run });
    if (found) return found;
    if (given) throw new NotApplicableError(`the linear form does not separate over ${algebra.field.name}`);
    throw new LimitError(`size limit: ${algebra.degree} solutions are too many for a word-size prime`);
  };
  if (observed.length === 0) return byForm(algebra, given);
  // The form is one in the variables alone.
  const form = given ?? [...byForm(algebra).form, ...observed.map(() => 0)];
  const coordinates = observed.map((value, i) => ({ name: problem.ring.freshName(`value${i}_`), value }));
  return byForm(adjoin(algebra, coordinates), form);
}
