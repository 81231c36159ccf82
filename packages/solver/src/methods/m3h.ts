import { m3h, m3hCost } from "@koszul/sparse";
import type { Method } from "./method.js";
import { orFallBack, squareCost, whyNotSquare } from "./multihomogeneous.js";

export const m3hMethod: Method = {
  name: "m3h",
  plan(problem) {
    const reason = whyNotSquare(problem);
    if (reason) return reason;
    const { blocks, multidegrees } = problem.structure;
    const cost = m3hCost(
      blocks.map((block) => block.length),
      multidegrees,
    );
    return squareCost(cost.columns, cost.degree, cost);
  },
  run: (problem, run) =>
    orFallBack(problem, () => ({
      algebra: m3h(problem.polynomials, problem.structure.blocks, { run }).affine,
    })),
};
