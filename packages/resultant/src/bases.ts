import type { Exponents } from "./resultant-matrix.js";

/** The subsets of `size` numbers in `from..from + count − 1`, each increasing, in lexicographic order. */
export function subsets(count: number, size: number, from: number = 0): number[][] {
  if (size === 0) return [[]];
  const all: number[][] = [];
  for (let skipped = 0; size > 0 && skipped + size <= count; skipped++) {
    const first = from + skipped;
    for (const rest of subsets(count - skipped - 1, size - 1, first + 1)) all.push([first, ...rest]);
  }
  return all;
}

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
