import { f5 } from "@koszul/f5";
import { predictF5 } from "../structure/cost.js";
import { structuralCriteria } from "./criteria.js";
import type { Method } from "./method.js";

export const f5Method: Method = {
  name: "f5",
  plan: ({ structure, settings }) => predictF5(structure, settings),
  run(problem, run) {
    const { maxDegree, method } = problem.settings;
    const criteria = structuralCriteria(problem, run);
    return f5(problem.polynomials, { criteria, maxDegree, tentative: method === "auto", run });
  },
};
