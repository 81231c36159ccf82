import { isKoszulError, NotApplicableError } from "@koszul/core";
import { binomial } from "@koszul/hilbert";
import type { Problem } from "../problem.js";
import type { Cost } from "../results.js";

/** A sparser system tends to have a curve of roots at infinity, and costs F4 far less than a generic one. */
const MIN_DENSITY = 0.5;

/** Why a method for square systems in blocks cannot serve a problem; undefined if it can. */
export function whyNotSquare<E>(problem: Problem<E>): string | undefined {
  if (problem.settings.goal !== "solutions") return "it finds solutions, not a Gröbner basis";
  const { shape, equationCount, variableCount, blocks, multidegrees } = problem.structure;
  if (shape !== "square" || variableCount === 0) {
    return `it needs as many equations as variables, not ${equationCount} in ${variableCount}`;
  }
  if (problem.settings.method !== "auto") return undefined;
  const isDense = (terms: number, i: number): boolean =>
    terms >=
    multidegrees[i].reduce((count, d, b) => count * Number(binomial(blocks[b].length + d, d)), MIN_DENSITY);
  if (blocks.length > 1 && problem.polynomials.every((f, i) => isDense(f.length, i))) return undefined;
  return "the equations are not dense in several blocks of variables; it runs only by name";
}

/** The cost of a method whose largest matrix is square. JSON has no infinity. */
export function squareCost(
  size: number,
  degree: number,
  work: Pick<Cost, "multiplications" | "memory">,
): Cost {
  const finite = (count: number): number => (count < Number.MAX_VALUE ? Math.ceil(count) : Number.MAX_VALUE);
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
