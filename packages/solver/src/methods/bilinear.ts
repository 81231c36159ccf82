import { planEliminations, solveBilinear } from "@koszul/determinantal";
import { finite, predictF4 } from "../structure/cost.js";
import type { Method } from "./method.js";
import { isDenseInBlocks, orFallBack } from "./multihomogeneous.js";

/**
 * The minors of a sparser system are rarely generic, and far denser than anything that F4 would meet. Random
 * equations over GF(2) have half of their terms.
 */
const MIN_DENSITY = 0.3;

/**
 * The minors of a multilinear system, such as a game's, stay far below the generic series of their total degree.
 * Their basis was counted to take about this share of the multiplications of F4 on the whole system.
 */
const SHARE_OF_F4 = 0.7;

export const bilinearMethod: Method = {
  name: "bilinear",
  plan(problem) {
    const { polynomials, settings, structure } = problem;
    if (settings.goal !== "solutions") return "it finds solutions, not a Gröbner basis";
    const plans = planEliminations(polynomials, settings.blocks);
    if (typeof plans === "string") return plans;
    const [{ multiplications, rows, columns, degree, density }] = plans;
    // F4 then finds the basis of the minors, and over Q it could not replay that.
    const isGame =
      !settings.repeated && structure.multilinear && structure.shape === "square" && isDenseInBlocks(problem);
    if (settings.method === "auto" && density < MIN_DENSITY && !isGame) {
      return "the equations are too sparse for their minors to pay; it runs only by name";
    }
    return {
      multiplications: finite(
        isGame
          ? Math.min(multiplications, SHARE_OF_F4 * predictF4(structure).multiplications)
          : multiplications,
      ),
      rows: finite(rows),
      columns: finite(columns),
      memory: finite(12 * rows * columns),
      degree,
    };
  },
  run(problem, run) {
    const { blocks, exact } = problem.settings;
    return orFallBack(problem, () => ({
      algebra: solveBilinear(problem.polynomials, { blocks, exact, run }).algebra,
    }));
  },
};
