import { isKoszulError, NotApplicableError, Run, type RunOptions, type Stats } from "@koszul/core";
import { f4 } from "@koszul/f4";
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
  const matrices = blocks.map(({ matrix }) => matrix);
  let basis = eliminationBasis(matrices, others, exact, run);
  if (basis.length === 0 || !(basis[0].isConstant() || isZeroDimensional(basis))) {
    const names = blocks.flatMap((block) => block.names).join(", ");
    throw new NotApplicableError(`the minors that eliminate ${names} have infinitely many zeros`);
  }
  const basisWith = (more: readonly Polynomial<E>[]): Polynomial<E>[] =>
    f4([...basis, ...more], { exact, run }).basis;
  const excludes = (polynomials: readonly Polynomial<E>[]): boolean => {
    const graded = ring.withOrder("grevlex");
    const generators = [...basisWith(polynomials), ...system].map((f) => graded.convert(f));
    return f4(generators, { exact, run }).basis[0].isConstant();
  };
  // Each round but the last removes zeros of the minors at which a block is at infinity.
  while (!basis[0].isConstant()) {
    const result = recover(quotientAlgebra(basis, { run }), blocks, excludes, run);
    if ("found" in result) return withVariables(result.found, ring.variables);
    basis = basisWith(result.vanishing);
  }
  return quotientAlgebra([ring.one], { run });
}

/**
 * The quotient algebra of an affine system that is linear in one or more blocks of variables, such as a
 * bilinear or 2-bilinear one. The maximal minors of each block's Jacobian eliminate that block (Faugère, Safey
 * El Din and Spaenlehauer, Lemma 17), on the side where that is cheapest, and Cramer's rule recovers it.
 *
 * The result is proven to be the algebra of the system, with roots at infinity left out. If there are infinitely
 * many solutions, or the minors have infinitely many zeros, a `NotApplicableError` says so.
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
