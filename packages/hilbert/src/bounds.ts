import { checkInteger, InputError } from "@koszul/core";
import { checkIntegers, sum } from "./counting.js";

/** Throws an `InputError` unless each multidegree has one degree for each block. */
export function checkMultidegrees(
  blockSizes: readonly number[],
  multidegrees: readonly (readonly number[])[],
): void {
  checkIntegers(blockSizes, "the block sizes");
  if (!Array.isArray(multidegrees)) throw new InputError("the multidegrees must be a list");
  for (const multidegree of multidegrees) {
    if (checkIntegers(multidegree, "the degrees").length !== blockSizes.length) {
      throw new InputError(`a multidegree needs ${blockSizes.length} degrees, one for each block`);
    }
  }
}

/** Σ (d_i − 1) + 1: no element of a grevlex basis of a regular sequence in Noether position has a higher degree. */
export function macaulayBound(degrees: readonly number[]): number {
  return sum(checkIntegers(degrees, "the degrees", 1)) - degrees.length + 1;
}

/**
 * Σ_i d_i − n + 1 in each block, for a square system on a product of projective spaces of dimensions n: the
 * multidegree in which its multiplication maps can be read (Bender, Faugère and Tsigaridas).
 */
export function multihomogeneousMacaulayBound(
  dimensions: readonly number[],
  multidegrees: readonly (readonly number[])[],
): number[] {
  checkMultidegrees(dimensions, multidegrees);
  return dimensions.map((n, b) => sum(multidegrees.map((d) => d[b])) - n + 1);
}

/**
 * min(nx, ny) + 1: the degree of regularity of a generic square affine bilinear system
 * (Faugère, Safey El Din and Spaenlehauer, Theorem 6).
 */
export function affineBilinearDegreeBound(nx: number, ny: number): number {
  return Math.min(checkInteger(nx, "nx"), checkInteger(ny, "ny")) + 1;
}
