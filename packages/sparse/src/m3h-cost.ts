import { monomialCount, multihomogeneousMacaulayBound } from "@koszul/hilbert";

/** What `m3h` is predicted to take over a prime below 2^31. */
export interface M3HCost {
  multiplications: number;
  /** The size of the last matrix, which is square. */
  columns: number;
  /** Its total degree. */
  degree: number;
  /** In bytes. */
  memory: number;
}

/** The cost of M3H on a generic square system with blocks of the given sizes and the given multidegrees. */
export function m3hCost(
  dimensions: readonly number[],
  multidegrees: readonly (readonly number[])[],
): M3HCost {
  const last = multihomogeneousMacaulayBound(dimensions, multidegrees).map((d) => Math.max(d, 1));
  const columns = Number(last.reduce((count, d, b) => count * monomialCount(dimensions[b] + 1, d), 1n));
  return {
    multiplications: columns ** 3 / 10,
    columns,
    degree: last.reduce((sum, d) => sum + d, 0),
    memory: columns ** 2,
  };
}
