import { binomial } from "@koszul/hilbert";
import { solveSparse } from "@koszul/sparse";
import { predictF4 } from "../structure/cost.js";
import type { Method } from "./method.js";
import { squareCost } from "./multihomogeneous.js";

/**
 * M² finds a staircase as large as F4's, through the bases of all the intermediate ideals. F4's prediction ignores
 * sparsity, so without this floor M² would look the cheaper on sparse systems, where counted runs show it is not.
 */
const LEAST_RATIO = 2;

export const sparseMethod: Method = {
  name: "sparse",
  plan(problem) {
    if (problem.settings.goal !== "solutions")
      return "its bases are for sparse orders, which are no monomial orders";
    const { variableCount: n, equationCount, degrees } = problem.structure;
    if (n === 0) return "it needs a variable";
    // The columns are the products of at most `degree` of the monomials, within a simplex.
    const degree = Math.min(n, equationCount) + 1;
    const terms = problem.polynomials.reduce((count, f) => count + f.length, n);
    const highest = degrees.reduce((a, b) => Math.max(a, b), 1);
    const columns = Math.min(
      Number(binomial(terms + degree, degree)),
      Number(binomial(n + degree * highest, n)),
    );
    const multiplications = Math.max(
      columns ** 2,
      LEAST_RATIO * predictF4(problem.structure).multiplications,
    );
    return squareCost(columns, degree, { multiplications, memory: columns ** 2 });
  },
  run: ({ polynomials }, run) => ({ algebra: solveSparse(polynomials, { run }).quotient }),
};
