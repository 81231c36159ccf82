import { isKoszulError, NotApplicableError } from "@koszul/core";
import { planEliminations, solveBilinear } from "@koszul/determinantal";
import type { Method } from "./method.js";

/**
 * The minors of a sparser system are rarely generic, and far denser than anything that F4 would meet. Random
 * equations over GF(2) have half of their terms.
 */
const MIN_DENSITY = 0.3;

const finite = (count: number): number => (count < Number.MAX_VALUE ? Math.ceil(count) : Number.MAX_VALUE);

export const bilinearMethod: Method = {
  name: "bilinear",
  plan({ polynomials, settings }) {
    if (settings.goal !== "solutions") return "it finds solutions, not a Gröbner basis";
    const plans = planEliminations(polynomials, settings.blocks);
    if (typeof plans === "string") return plans;
    const [{ multiplications, rows, columns, degree, density }] = plans;
    if (settings.method === "auto" && density < MIN_DENSITY) {
      return "the equations are too sparse for their minors to pay; it runs only by name";
    }
    return {
      multiplications: finite(multiplications),
      rows: finite(rows),
      columns: finite(columns),
      memory: finite(12 * rows * columns),
      degree,
    };
  },
  run({ polynomials, settings: { blocks, exact, method } }, run) {
    try {
      return { algebra: solveBilinear(polynomials, { blocks, exact, run }).algebra };
    } catch (error) {
      // Too many minors need not be too much for F4.
      if (method !== "auto" || !isKoszulError(error, "limit")) throw error;
      throw new NotApplicableError(error.message, { cause: error });
    }
  },
};
