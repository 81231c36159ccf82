import { isKoszulError, NotApplicableError, Run, type RunOptions, type Stats } from "@koszul/core";
import { commonRing, type Polynomial, polynomialRing } from "@koszul/polynomial";
import { isZeroDimensional, type QuotientAlgebra, quotientAlgebra, withVariables } from "@koszul/quotient";
import { eliminationBasis } from "./elimination.js";
import { linearMatrix } from "./linear-part.js";
import { moduleAlgebra } from "./module.js";
import { type Elimination, planEliminations } from "./plan.js";
import { recover } from "./recovery.js";

/** After a failure, another side is tried if it costs at most this much, or ten times the first. */
const RETRY_BUDGET = 1e9;
const MAX_SIDES = 3;

export interface BilinearOptions extends RunOptions {
  /** Sets of variables to consider for elimination, besides those that are found. */
  blocks?: readonly (readonly (string | number)[])[];
  /** Passed to F4, which finds the basis of the minors if they are not generic. */
  exact?: boolean;
}

function eliminate<E>(
  system: readonly Polynomial<E>[],
  plan: Elimination,
  exact: boolean | undefined,
  run: Run,
): QuotientAlgebra<E> {
  const { ring } = system[0];
  const namesOf = (variables: readonly number[]): string[] => variables.map((v) => ring.variables[v]);
  const kept = polynomialRing(ring.field, namesOf(plan.kept));
  const blocks = plan.blocks.map(({ variables, equations }) => {
    const rows = equations.map((i) => system[i]);
    return { names: namesOf(variables), matrix: linearMatrix(rows, variables, kept) };
  });
  const direct = plan.route === "module" ? moduleAlgebra(blocks[0].matrix, blocks[0].names, run) : undefined;
  if (direct) return withVariables(direct, ring.variables);

  const others = plan.others.map((i) => kept.convert(system[i]));
  const basis = eliminationBasis(
    blocks.map(({ matrix }) => matrix),
    others,
    exact,
    run,
  );
  if (basis[0]?.isConstant()) return quotientAlgebra([ring.one], { run });
  if (basis.length === 0 || !isZeroDimensional(basis)) {
    const names = blocks.flatMap((block) => block.names).join(", ");
    throw new NotApplicableError(`the minors that eliminate ${names} have infinitely many zeros`);
  }
  return withVariables(recover(quotientAlgebra(basis, { run }), blocks, run), ring.variables);
}

/**
 * The quotient algebra of an affine system that is linear in one or more blocks of variables, such as a
 * bilinear or 2-bilinear one. The maximal minors of each block's Jacobian eliminate that block (Faugère, Safey
 * El Din and Spaenlehauer, Lemma 17), on the side where that is cheapest, and Cramer's rule recovers it.
 *
 * The result is proven to be the algebra of the system. Where that fails, as with roots at infinity on every
 * side or infinitely many solutions, a `NotApplicableError` gives the reason.
 */
export function solveBilinear<E>(
  equations: readonly Polynomial<E>[],
  options: BilinearOptions = {},
): { algebra: QuotientAlgebra<E>; stats: Stats } {
  const run = new Run(options);
  const system = commonRing(equations).polynomials.filter((f) => !f.isZero());
  const plans = planEliminations(equations, options.blocks);
  if (typeof plans === "string") throw new NotApplicableError(plans);
  const budget = Math.max(RETRY_BUDGET, 10 * plans[0].multiplications);
  let refusal: unknown;
  for (const plan of plans.slice(0, MAX_SIDES)) {
    if (plan.multiplications > budget) break;
    try {
      return { algebra: eliminate(system, plan, options.exact, run), stats: run.stats };
    } catch (error) {
      if (!isKoszulError(error, "not-applicable")) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}
