import { subsets } from "@koszul/hilbert";
import type { Exponents } from "./resultant-matrix.js";

/** The exponents of the monomials of a degree, in increasing lexicographic order; none if it is negative. */
export function compositions(variableCount: number, degree: number): Exponents[] {
  if (degree < 0) return [];
  const slots = degree + variableCount - 1;
  return subsets(slots, variableCount - 1).map((bars) =>
    [...bars, slots].map((bar, i) => bar - (bars[i - 1] ?? -1) - 1),
  );
}

/** Finds the position of one of some distinct lists of numbers. */
export function indexer(lists: readonly (readonly number[])[]): (list: readonly number[]) => number {
  const positions = new Map(lists.map((list, i) => [`${list}`, i]));
  return (list) => positions.get(`${list}`) as number;
}
