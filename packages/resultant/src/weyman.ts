import { checkInteger, InputError } from "@koszul/core";
import { binomial, monomialCount } from "@koszul/hilbert";
import { checkType, type TwoBilinearType } from "./two-bilinear-type.js";

/** A twist (m_x, m_y, m_z) of the Koszul complex of sheaves on P^nx × P^ny × P^nz. */
export type DegreeVector = readonly [number, number, number];

/** The forms of one degree in one block of variables, or the dual of that space. */
export interface FormSpace {
  readonly degree: number;
  readonly dual: boolean;
}

/** The summand S_x ⊗ S_y ⊗ S_z ⊗ Λ_{a,b,c} E of the module K_v. */
export interface WeymanTerm {
  readonly v: number;
  /** How many of the r equations in (x, y), of the s in (x, z), and of the trilinear one are in each wedge. */
  readonly wedge: readonly [a: number, b: number, c: number];
  readonly spaces: readonly FormSpace[];
  readonly dimension: bigint;
}

export interface WeymanComplex {
  /** The non-zero summands, by decreasing v. */
  readonly terms: readonly WeymanTerm[];
  /** The dimension of each non-zero module K_v, by decreasing v. */
  readonly dimensions: ReadonlyMap<number, bigint>;
  /** Whether K_1 and K_0 are the only modules, so that the resultant is the determinant of one matrix. */
  readonly isDeterminantal: boolean;
}

/** The one cohomology group of O(twist) on P^n that can be non-zero, by Serre duality. */
function cohomology(n: number, twist: number): FormSpace {
  return twist >= 0 ? { degree: twist, dual: false } : { degree: -twist - 1 - n, dual: true };
}

/**
 * The modules of the Weyman complex of a trilinear form and a 2-bilinear system
 * (Bender, Faugère, Mantzaflaris and Tsigaridas, Section 3).
 */
export function weymanComplex(type: TwoBilinearType, degreeVector: DegreeVector): WeymanComplex {
  const { nx, ny, nz, r, s } = checkType(type);
  if (!Array.isArray(degreeVector) || degreeVector.length !== 3) {
    throw new InputError("a degree vector is a list of three integers");
  }
  const [mx, my, mz] = degreeVector.map((m) => checkInteger(m, "a degree", -(2 ** 31), 2 ** 31));
  const n = [nx, ny, nz];
  const terms: WeymanTerm[] = [];
  for (let c = 0; c <= 1; c++) {
    for (let b = s; b >= 0; b--) {
      for (let a = 0; a <= r; a++) {
        const spaces = [mx - a - b - c, my - a - c, mz - b - c].map((twist, t) => cohomology(n[t], twist));
        if (spaces.some((space) => space.degree < 0)) continue;
        terms.push({
          v: spaces.reduce((v, space, t) => (space.dual ? v - n[t] : v), a + b + c),
          wedge: [a, b, c],
          spaces,
          dimension: spaces.reduce(
            (product, space, t) => product * monomialCount(n[t] + 1, space.degree),
            binomial(r, a) * binomial(s, b),
          ),
        });
      }
    }
  }
  terms.sort((left, right) => right.v - left.v);
  const dimensions = new Map<number, bigint>();
  for (const { v, dimension } of terms) dimensions.set(v, (dimensions.get(v) ?? 0n) + dimension);
  return { terms, dimensions, isDeterminantal: terms.every(({ v }) => v === 0 || v === 1) };
}

/** The four degree vectors of Theorem 3.3, whose complexes are determinantal. `koszulMatrix` uses the first. */
export function determinantalDegreeVectors(type: TwoBilinearType): DegreeVector[] {
  const { nx, ny, nz, r, s } = checkType(type);
  return [
    [ny - 1, -1, nx + ny - r + 1],
    [nz + 1, nx + nz - s + 1, -1],
    [nz - 1, nx + nz - s + 1, -1],
    [ny + 1, -1, nx + ny - r + 1],
  ];
}
