import { matrixF5 } from "@koszul/f5";
import { predictMatrixF5 } from "../structure/cost.js";
import { structuralCriteria } from "./criteria.js";
import type { Method } from "./method.js";

export const matrixF5Method: Method = {
  name: "matrix-f5",
  onlyByName: true,
  plan: ({ structure, settings }) => predictMatrixF5(structure, settings),
  run(problem, run) {
    const { structure, settings } = problem;
    return matrixF5(problem.polynomials, {
      criteria: structuralCriteria(problem, run),
      predictRanks: settings.criteria !== "f5",
      blocks: structure.multihomogeneous ? structure.blocks : undefined,
      maxDegree: settings.maxDegree,
      run,
    });
  },
};
