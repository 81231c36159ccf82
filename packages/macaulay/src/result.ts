import type { RunOptions, Stats } from "@koszul/core";
import type { Polynomial } from "@koszul/polynomial";

/** The options of every algorithm for Gröbner bases. */
export interface BasisOptions extends RunOptions {
  /**
   * Builds no matrix of a higher degree. For forms, the result is the part of the reduced basis up to that
   * degree. Otherwise it is reduced and lies in the ideal, but need not be a Gröbner basis.
   */
  maxDegree?: number;
}

export interface BasisResult<E> {
  /** Reduced, monic and by increasing leading monomial; empty for the zero ideal. */
  basis: Polynomial<E>[];
  stats: Stats;
}
