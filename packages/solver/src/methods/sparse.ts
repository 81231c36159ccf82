import { LimitError } from "@koszul/core";
import { solveSparse } from "@koszul/sparse";
import type { Problem } from "../problem.js";
import type { Cost } from "../results.js";
import { predictM2 } from "../structure/cost.js";
import type { Method } from "./method.js";

/** About what M² holds when it meets its own limits on monomials and entries, which can take hours. */
const MAX_BYTES = 2 ** 31;

function costOf<E>({ structure, polynomials }: Problem<E>): Cost {
  const monomials = new Set<number>();
  for (const { support } of polynomials) for (const m of support) monomials.add(m);
  return predictM2(structure, monomials.size);
}

export const sparseMethod: Method = {
  name: "sparse",
  plan(problem) {
    if (problem.settings.goal !== "solutions")
      return "its bases are for sparse orders, which are no monomial orders";
    return problem.structure.variableCount === 0 ? "it needs a variable" : costOf(problem);
  },
  run(problem, run) {
    const { rows, columns, memory } = costOf(problem);
    if (memory > MAX_BYTES) {
      throw new LimitError(
        `memory limit: M² is predicted to reach a ${rows} x ${columns} matrix and about ` +
          `${(memory / 2 ** 30).toPrecision(3)} GB; the limit is ${MAX_BYTES / 2 ** 30} GB`,
      );
    }
    return { algebra: solveSparse(problem.polynomials, { run }).quotient };
  },
};
