import { monomialCount, multihomogeneousBezoutNumber, multihomogeneousMacaulayBound } from "@koszul/hilbert";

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

/** Up to this product of the block sizes, each plus one, a Bézout number takes negligible time. */
const MAX_STATES = 2 ** 12;

/**
 * The cost of M3H on a generic square system, from the sizes of its blocks and its multidegrees. The echelon form
 * of M11 has about as many entries in a row as there are roots; the constants are fitted to counted runs.
 */
export function m3hCost(
  dimensions: readonly number[],
  multidegrees: readonly (readonly number[])[],
): M3HCost {
  const last = multihomogeneousMacaulayBound(dimensions, multidegrees).map((d) => Math.max(d, 1));
  const columns = Number(last.reduce((count, d, b) => count * monomialCount(dimensions[b] + 1, d), 1n));
  const states = dimensions.reduce((product, n) => product * (n + 1), 1);
  const roots =
    states <= MAX_STATES ? Number(multihomogeneousBezoutNumber(dimensions, multidegrees)) : columns;
  return {
    multiplications: Math.ceil((columns ** 2 * (roots + 1)) / 16),
    columns,
    degree: last.reduce((sum, d) => sum + d, 0),
    memory: 32 * columns * (roots + 16),
  };
}
