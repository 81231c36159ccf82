import { isKoszulError, NotApplicableError } from "@koszul/core";
import { binomial } from "@koszul/hilbert";
import type { Problem } from "../problem.js";
import type { Cost } from "../results.js";
import { finite } from "../structure/cost.js";

/** A sparser system tends to have a curve of roots at infinity, and costs F4 far less than a generic one. */
const MIN_DENSITY = 0.5;

/** Whether there are several blocks, and each equation has most of the terms that its multidegree allows. */
export function isDenseInBlocks<E>({
  structure: { blocks, multidegrees },
  polynomials,
}: Problem<E>): boolean {
  const termCount = (multidegree: number[]): number =>
    multidegree.reduce((count, d, b) => count * Number(binomial(blocks[b].length + d, d)), 1);
  return (
    blocks.length > 1 && polynomials.every((f, i) => f.length >= MIN_DENSITY * termCount(multidegrees[i]))
  );
}

/** Why a method for square systems in blocks cannot serve a problem; undefined if it can. */
export function whyNotSquare<E>(problem: Problem<E>): string | undefined {
  if (problem.settings.goal !== "solutions") return "it finds solutions, not a Gröbner basis";
  const { shape, equationCount, variableCount } = problem.structure;
  if (shape !== "square" || variableCount === 0) {
    return `it needs as many equations as variables, not ${equationCount} in ${variableCount}`;
  }
  if (problem.settings.method !== "auto" || isDenseInBlocks(problem)) return undefined;
  return "the equations are not dense in several blocks of variables; it runs only by name";
}

/** The cost of a method whose largest matrix is square. */
export function squareCost(
  size: number,
  degree: number,
  work: Pick<Cost, "multiplications" | "memory">,
): Cost {
  const rows = finite(size);
  return {
    multiplications: finite(work.multiplications),
    rows,
    columns: rows,
    memory: finite(work.memory),
    degree,
  };
}

/** Runs `solve`. A matrix that is too large for it need not be too much for F4, to which `auto` then turns. */
export function orFallBack<E, T>({ settings }: Problem<E>, solve: () => T): T {
  try {
    return solve();
  } catch (error) {
    if (settings.method !== "auto" || !isKoszulError(error, "limit")) throw error;
    throw new NotApplicableError(error.message, { cause: error });
  }
}
