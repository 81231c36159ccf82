import { Run } from "@koszul/core";

/**
 * Does a criterion's own work under the limits of `run`. Its multiplications count, but its matrices are not
 * steps of F5, and so stay out of the rows and the reductions to zero.
 */
export function aside<T>(run: Run, work: (run: Run) => T): T {
  const side = new Run({ signal: run.limits, threads: run.threads, seed: run.random.seed() });
  const result = work(side);
  run.count(side.stats.multiplications, side.stats.backend);
  return result;
}
