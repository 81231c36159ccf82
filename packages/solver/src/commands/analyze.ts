import type { Run } from "@koszul/core";
import { survey } from "../planner.js";
import { type Request, readProblem } from "../request.js";
import type { Analysis } from "../results.js";
import { header } from "./common.js";

export async function analyze(request: Request, run: Run): Promise<Analysis> {
  const problem = readProblem(request, "system", "solutions", run);
  const { structure } = problem;
  return {
    ...header(problem.ring),
    equations: structure.equationCount,
    blocks: structure.blocks.map((block) => [...block]),
    structure: [...structure.labels],
    bezout: String(structure.bezout),
    totalBezout: String(structure.totalDegreeBezout),
    ...survey(problem),
    stats: run.stats,
  };
}
