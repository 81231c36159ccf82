import { checkInteger, InputError } from "@koszul/core";
import { binomial } from "@koszul/hilbert";

/** A square system on P^nx × P^ny × P^nz with `r` equations bilinear in (x, y) and `s` bilinear in (x, z). */
export interface TwoBilinearType {
  readonly nx: number;
  readonly ny: number;
  readonly nz: number;
  readonly r: number;
  readonly s: number;
}

const MAX_EQUATIONS = 1000;

export function checkType(type: TwoBilinearType): TwoBilinearType {
  const [nx, ny, nz, r, s] = (["nx", "ny", "nz", "r", "s"] as const).map((name) =>
    checkInteger(type?.[name], name, 0, MAX_EQUATIONS),
  );
  if (nx + ny + nz === r + s && ny <= r && nz <= s) return { nx, ny, nz, r, s };
  throw new InputError(
    `(${nx},${ny},${nz};${r},${s}) is no 2-bilinear type: it needs nx + ny + nz = r + s, ny ≤ r and nz ≤ s`,
  );
}

/** The number of roots of a generic system of this type. */
export function rootCount({ ny, nz, r, s }: TwoBilinearType): bigint {
  return binomial(r, ny) * binomial(s, nz);
}

/**
 * The number of rows of the Koszul matrix, which is the degree of the resultant
 * (Bender, Faugère, Mantzaflaris and Tsigaridas, Lemma 2.3).
 */
export function koszulSize(type: TwoBilinearType): bigint {
  const { nx, ny, nz, r, s } = checkType(type);
  const numerator = BigInt((nx + 1) * (r * s - ny * nz + r + s + 1));
  return (rootCount(type) * numerator) / BigInt((r - ny + 1) * (s - nz + 1));
}
