import { LimitError } from "@koszul/core";
import { binomial } from "@koszul/hilbert";

export const MAX_SUBSETS: number = 2 ** 22;

export function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** C(n, k) as a double, for sizes and costs. */
export function choose(n: number, k: number): number {
  return Number(binomial(n, k));
}

/** The subsets of 0..n − 1 with k elements, each increasing, in lexicographic order. */
export function subsets(n: number, k: number): number[][] {
  if (choose(n, k) > MAX_SUBSETS) {
    throw new LimitError(
      `there are ${choose(n, k).toPrecision(3)} ways to choose ${k} of ${n}; the limit is ${MAX_SUBSETS}`,
    );
  }
  const found: number[][] = [];
  const chosen = range(k);
  for (let moved = k > n ? -1 : 0; moved >= 0; ) {
    found.push([...chosen]);
    moved = chosen.findLastIndex((element, i) => element < n - k + i);
    if (moved >= 0) for (let i = moved, next = chosen[moved] + 1; i < k; i++) chosen[i] = next++;
  }
  return found;
}

/** Finds the position of a list of integers among `lists`. */
export function positionIn(lists: readonly (readonly number[])[]): (list: readonly number[]) => number {
  const positions = new Map(lists.map((list, position) => [`${list}`, position]));
  return (list) => positions.get(`${list}`) ?? -1;
}
