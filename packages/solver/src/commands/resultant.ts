import { isKoszulError, NotApplicableError, type Run } from "@koszul/core";
import { koszulSize, twoBilinearType } from "@koszul/resultant";
import { castings } from "../methods/koszul.js";
import { Problem } from "../problem.js";
import { type Request, readProblem } from "../request.js";
import type { ResultantResult } from "../results.js";
import { findStructure } from "../structure/index.js";
import { ask } from "./bases.js";
import { header } from "./common.js";

/** A sparse first form, or sparse equations, can hide the blocks, so they are looked for with it and without. */
function candidateBlocks(problem: Problem<unknown>, run: Run): (readonly (readonly string[])[])[] {
  if (problem.settings.blocks) return [problem.settings.blocks];
  const { twoBilinear, bilinear } = findStructure([problem.ring.zero, ...problem.input.slice(1)], { run });
  return [problem.structure.blocks, twoBilinear ?? bilinear ?? []].filter((blocks) => blocks.length > 0);
}

export async function resultant(request: Request, run: Run): Promise<ResultantResult> {
  const problem = readProblem(request, "system", "basis", run);
  const { ring, input } = problem;
  const reasons: string[] = [];
  for (const blocks of candidateBlocks(problem, run)
    .filter(({ length }) => length <= 3)
    .flatMap(castings)) {
    try {
      const size = Number(koszulSize(twoBilinearType(input.slice(1), blocks)));
      const cast = new Problem(input, { ...problem.settings, blocks }, run);
      const [constant] = (await ask("resultant", cast, [], request, run)).polynomials;
      return {
        ...header(ring),
        value: ring.field.format(constant.leadingCoefficient),
        size,
        stats: run.stats,
      };
    } catch (error) {
      if (!isKoszulError(error, "not-applicable")) throw error;
      reasons.push(`with the blocks ${blocks.join("; ")}, ${error.message}`);
    }
  }
  throw new NotApplicableError(
    "the resultant needs a trilinear form in three blocks x, y, z and then a square system of forms in x, y or " +
      `in x, z: ${reasons[0] ?? "the variables do not fall into three such blocks"}`,
  );
}
