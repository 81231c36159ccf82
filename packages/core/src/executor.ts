import type { RunOptions } from "./run.js";

/** Data that survives `JSON.stringify` unchanged. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/**
 * An independent piece of work, such as one prime of a computation over Q. It is data, never code, and
 * whoever runs it validates it. Its content determines its result, so it may be keyed by a hash and rerun.
 */
export interface Job {
  /** The version of the format; a runner refuses any but its own. */
  readonly version: number;
  /** Which of the runner's tasks this is. */
  readonly task: string;
  /** What the jobs of a batch have in common. They hold one object, which need only be sent once. */
  readonly shared: Json;
  /** What sets this job apart. */
  readonly input: Json;
}

/** Somewhere to run jobs: this thread, worker threads or a cluster. */
export interface Executor {
  /**
   * Yields the results in the order of the jobs, and throws a job's error in its turn. `jobs` may be endless:
   * the executor draws as far ahead as keeps it busy, and drops what is pending when the caller stops.
   */
  run(jobs: Iterable<Job> | AsyncIterable<Job>, options?: RunOptions): AsyncIterable<Json>;
}
