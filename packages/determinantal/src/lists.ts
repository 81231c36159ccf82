import { binomial } from "@koszul/hilbert";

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

/** Finds the position of a list of integers among `lists`. */
export function positionIn(lists: readonly (readonly number[])[]): (list: readonly number[]) => number {
  const positions = new Map(lists.map((list, position) => [`${list}`, position]));
  return (list) => positions.get(`${list}`) ?? -1;
}
