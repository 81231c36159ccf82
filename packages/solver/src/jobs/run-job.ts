import { checkChoice, InputError, type Job, type Json, type RunOptions } from "@koszul/core";
import { runGuesses } from "./guess.js";
import { runPrime } from "./prime.js";

/** Raised with every change to what jobs, recordings or results mean. */
export const JOB_VERSION = 2;

const TASKS: Record<string, (shared: Json, input: Json, options: RunOptions) => Json> = {
  prime: runPrime,
  guess: runGuesses,
};

/**
 * Does one job, as an executor's workers must. A malformed job, or one of another version, is an `InputError`.
 * Pass the jobs of a batch with one `shared` object, so that it is read only once.
 */
export function runJob(job: Job, options: Omit<RunOptions, "seed" | "run"> = {}): Json {
  if (job?.version !== JOB_VERSION)
    throw new InputError(`this runner takes jobs of version ${JOB_VERSION}, not ${String(job?.version)}`);
  return TASKS[checkChoice(job.task, "a job's task", Object.keys(TASKS))](job.shared, job.input, options);
}
