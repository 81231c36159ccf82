import {
  affineBilinearDegreeBound,
  macaulayBound,
  semiRegularBasisSizes,
  semiRegularFunction,
} from "@koszul/hilbert";
import type { Structure } from "./find.js";

/** The sizes that a generic system of some structure reaches in one degree of a grevlex computation. */
export interface Level {
  degree: number;
  /** How many degrees this level stands for. */
  span: number;
  /** The monomials of the degree, after homogenizing. */
  monomials: number;
  /** Those outside the leading ideal. */
  staircase: number;
  /** The new elements of the reduced basis. */
  elements: number;
}

/** The most coefficient updates to spend on a Hilbert function. */
const MAX_WORK = 2 ** 16;

/** The number of monomials, as a double, which may be infinite. */
export function countMonomials(variableCount: number, degree: number): number {
  let count = degree < 0 || (variableCount === 0 && degree > 0) ? 0 : 1;
  const [few, many] = [Math.min(degree, variableCount - 1), Math.max(degree, variableCount - 1)];
  for (let i = 1; i <= few && count < Infinity; i++) count *= (many + i) / i;
  return Math.round(count);
}

/** The levels of a semi-regular sequence of these degrees, up to its degree of regularity. */
export function semiRegularProfile(structure: Structure, maxDegree: number): Level[] {
  const { variableCount: n, homogeneous } = structure;
  const degrees = structure.degrees.toSorted((a, b) => a - b);
  if (degrees.length === 0 || degrees[0] === 0 || degrees[0] > maxDegree) return [];
  const top = Math.min(macaulayBound(degrees.slice(0, n)), maxDegree);
  const all = (degree: number): number => countMonomials(homogeneous ? n : n + 1, degree);

  // An overdetermined system may stop early enough to be followed, even if its Macaulay bound is out of reach.
  const reach = Math.min(top, Math.floor(MAX_WORK / (n + degrees.length)));
  const h = semiRegularFunction(n, degrees, reach);
  if (reach < top && h[reach] > 0n) {
    const staircase = Math.min(all(top), Number(structure.totalDegreeBezout));
    const span = Math.max(1, top - degrees[0]);
    return [{ degree: top, span, monomials: all(top), staircase, elements: Math.max(1, staircase / span) }];
  }

  const elements = semiRegularBasisSizes(n, degrees, reach).map(Number);
  const levels: Level[] = [];
  for (let degree = 0, below = 0n; degree <= reach && h[degree - 1] !== 0n; degree++) {
    below += h[degree];
    if (degree < degrees[0]) continue;
    const staircase = Number(homogeneous ? h[degree] : below);
    levels.push({ degree, span: 1, monomials: all(degree), staircase, elements: elements[degree] });
  }
  return levels;
}

/**
 * The levels of an algorithm that makes use of degree falls. Where blocks lower the number of solutions, the
 * degrees fall early, and one last level takes the staircase down to that number.
 */
export function fallingProfile(structure: Structure, maxDegree: number): Level[] {
  const { variableCount, homogeneous, shape, bilinear, twoBilinear, bezout, totalDegreeBezout } = structure;
  if (homogeneous || shape === "underdetermined" || bezout >= totalDegreeBezout) {
    return semiRegularProfile(structure, maxDegree);
  }
  const solutions = Number(bezout);
  // Without a sharp theorem, the fall is put one degree after the staircase could first hold every solution.
  const estimate =
    (semiRegularProfile(structure, maxDegree).find(({ staircase }) => staircase >= solutions)?.degree ??
      Infinity) + 1;
  const proven = bilinear ? affineBilinearDegreeBound(bilinear[0].length, bilinear[1].length) : Infinity;
  const fall = bilinear && !twoBilinear ? proven : Math.min(proven, estimate);
  const levels = semiRegularProfile(structure, Math.min(fall, maxDegree));
  const last = levels.at(-1);
  if (last?.degree !== fall || fall === maxDegree || last.staircase <= solutions) return levels;
  const monomials = countMonomials(variableCount + 1, fall + 1);
  return [
    ...levels,
    { degree: fall + 1, span: 1, monomials, staircase: solutions, elements: last.staircase - solutions },
  ];
}
