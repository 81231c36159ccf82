import { Run } from "@koszul/core";
import type { BasisOptions, BasisResult } from "@koszul/macaulay";
import type { Polynomial } from "@koszul/polynomial";
import { runPass } from "./engine.js";
import { inAnyOrder } from "./orders.js";

export interface F4Options extends BasisOptions {
  /**
   * Reduces every row. By default F4 reduces only random combinations of the rows that are likely to vanish,
   * and the whole run is wrong with probability below 2^-60, over every field: each element and each matrix
   * risks 2^-89, and 2^29 of them do not fit in memory.
   */
  exact?: boolean;
}

/** The reduced Gröbner basis in the order of the generators' ring, by Faugère's F4. */
export function f4<E>(generators: readonly Polynomial<E>[], options: F4Options = {}): BasisResult<E> {
  const run = new Run(options);
  const basis = inAnyOrder(generators, options.maxDegree, run, (pass) => runPass(pass, options.exact, run));
  return { basis, stats: run.stats };
}
