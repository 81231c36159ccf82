import { Run, type RunOptions } from "@koszul/core";
import type { Polynomial } from "@koszul/polynomial";
import { sparseDeterminant } from "./determinant.js";
import { koszulMatrix } from "./koszul-matrix.js";
import { checkDense } from "./resultant-matrix.js";
import {
  type Blocks,
  coefficientsOf,
  equationCoefficients,
  readTwoBilinear,
  TRILINEAR,
} from "./two-bilinear-system.js";
import { koszulSize, type TwoBilinearType } from "./two-bilinear-type.js";

export interface KoszulResultant<E> {
  /** The determinant of `koszulMatrix(type)`, with the equations in (x, y) moved to the front. */
  value: E;
  type: TwoBilinearType;
  /** The number of rows of that matrix. */
  size: number;
}

/**
 * The resultant of a trilinear polynomial, given first, and a square 2-bilinear system. It is 0 exactly when they have
 * a common root in P^nx × P^ny × P^nz over the algebraic closure.
 *
 * The polynomials are affine, or else forms whose blocks start with their homogenizing variables.
 */
export function koszulResultant<E>(
  polynomials: readonly Polynomial<E>[],
  blocks: Blocks,
  options: RunOptions = {},
): KoszulResultant<E> {
  const run = new Run(options);
  const { system, trilinear } = readTwoBilinear(polynomials, blocks, 1);
  const { type, ring } = system;
  checkDense(koszulSize(type));
  const coefficients = [coefficientsOf(system, trilinear, TRILINEAR), ...equationCoefficients(system)];
  const rows = koszulMatrix(type).at(ring.field, coefficients);
  return { value: sparseDeterminant(ring.field, rows, run), type, size: rows.length };
}
