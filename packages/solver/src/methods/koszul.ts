import { isKoszulError, NotApplicableError } from "@koszul/core";
import type { Polynomial } from "@koszul/polynomial";
import { koszulCost, solve2Bilinear, type TwoBilinearType, twoBilinearType } from "@koszul/resultant";
import type { Problem } from "../problem.js";
import type { Method } from "./method.js";
import { orFallBack, squareCost, whyNotSquare } from "./multihomogeneous.js";

type Blocks = readonly (readonly string[])[];

/** The ways to cast up to three blocks as x, y and z, starting with the given order. */
export function castings([a = [], b = [], c = []]: Blocks): Blocks[] {
  return [
    [a, b, c],
    [a, c, b],
    [b, a, c],
    [b, c, a],
    [c, a, b],
    [c, b, a],
  ];
}

/** The type of a system in given blocks, or the reason why it has none. */
function typeIn<E>(system: readonly Polynomial<E>[], blocks: Blocks): TwoBilinearType | string {
  try {
    return twoBilinearType(system, blocks);
  } catch (error) {
    if (isKoszulError(error, "not-applicable")) return error.message;
    throw error;
  }
}

function cheapestCasting<E>(problem: Problem<E>): { blocks: Blocks; type: TwoBilinearType } | string {
  const { twoBilinear, bilinear, blocks } = problem.structure;
  if (!twoBilinear && problem.settings.method === "auto")
    return "the system is not bilinear with two supports";
  const split = twoBilinear ?? bilinear ?? blocks;
  if (split.length > 3)
    return "the system is not bilinear in x and y, or x and z, for three blocks of variables";
  const tried = castings(split)
    .slice(0, twoBilinear ? 2 : 6)
    .map((cast) => ({ blocks: cast, type: typeIn(problem.polynomials, cast) }));
  const valid = tried.flatMap(({ blocks, type }) => (typeof type === "string" ? [] : { blocks, type }));
  valid.sort((a, b) => koszulCost(a.type).multiplications - koszulCost(b.type).multiplications || 0);
  return valid[0] ?? (tried[0].type as string);
}

export const koszulMethod: Method = {
  name: "koszul",
  plan(problem) {
    const casting = whyNotSquare(problem) ?? cheapestCasting(problem);
    if (typeof casting === "string") return casting;
    const cost = koszulCost(casting.type);
    return squareCost(cost.rows, casting.type.r - casting.type.ny + 2, cost);
  },
  run(problem, run) {
    const casting = whyNotSquare(problem) ?? cheapestCasting(problem);
    if (typeof casting === "string")
      throw new NotApplicableError(`the method koszul does not apply: ${casting}`);
    return orFallBack(problem, () => ({
      algebra: solve2Bilinear(problem.polynomials, casting.blocks, { run }).affine,
    }));
  },
};
