import { binomial, monomialCount } from "@koszul/hilbert";
import { checkType, koszulSize, rootCount, type TwoBilinearType } from "./two-bilinear-type.js";

/** What `solve2Bilinear` is predicted to take over a prime below 2^31. */
export interface KoszulCost {
  multiplications: number;
  /** The size of the Koszul matrix. */
  rows: number;
  /** In bytes. */
  memory: number;
}

/** The cost of solving a generic system of a type, from the sizes of the four blocks that are eliminated. */
export function koszulCost(type: TwoBilinearType): KoszulCost {
  const { nx, ny, nz, r, s } = checkType(type);
  const [d, p] = [r - ny, s - nz];
  const monomials = (degree: number): number => Number(monomialCount(ny + 1, degree));
  const nullity = (degree: number): number => (nx + 1) * monomials(degree) - r * monomials(degree - 1);
  const roots = Number(rootCount(type));
  const eliminations = [
    [r * monomials(d), nullity(d + 1)],
    [nz > 0 ? r * monomials(d - 1) : 0, nullity(d)],
    [Number(binomial(s, p - 1)) * (nz + 1) * monomials(d + 1), roots],
    [Number(binomial(s, p + 1)) * nullity(d), roots],
  ];
  const cost = { multiplications: 0, rows: Number(koszulSize(type)), memory: 4 * (r + s) * roots ** 2 };
  // Counted runs take about half of what dense blocks would.
  for (const [rank, free] of eliminations) {
    cost.multiplications += Math.ceil(rank ** 2 * (rank / 12 + free / 2));
    cost.memory += 16 * rank * (rank / 2 + 2 * free);
  }
  return cost;
}
