import { type Executor, type Job, type Json, Run, type RunOptions } from "@koszul/core";
import { coreCount, nextTurn } from "../workers/platform.js";
import { iterate } from "../workers/remote-executor.js";
import { BACKLOG, Crew, raise, type Slot } from "./crew.js";
import { runJob } from "./run-job.js";

/** About what starting a worker costs. One more starts for each such time that the work has taken. */
const WORKER_MS = 80;
/** What it costs on the last free core, from which it drives the engine's compilers, its own included. */
const LAST_WORKER_MS = 1500;
/** Jobs shorter than this gain less from the kernel's threads than those lose by waiting. */
const SHORT_JOB_MS = 100;

/** A job sees the limits of the run, but keeps its statistics, progress and randomness to itself. */
function runWithin(run: Run, job: Job, threads: number | undefined): Json {
  run.checkpoint();
  return runJob(job, { signal: run.limits, threads });
}

/** Runs jobs one after another on the calling thread. */
export const inlineExecutor: Executor = {
  async *run(jobs, options): AsyncGenerator<Json> {
    const run = new Run(options);
    for await (const job of iterate(jobs)) yield runWithin(run, job, run.threads);
  },
};

/** How many workers the work so far has paid for. */
function affordable(spentMs: number, cores: number): number {
  const count = Math.floor(spentMs / WORKER_MS);
  return spentMs < LAST_WORKER_MS ? Math.min(count, cores - 2) : count;
}

async function* runOnThreads(
  jobs: AsyncGenerator<Job>,
  creditMs: number,
  options?: RunOptions,
): AsyncGenerator<Json> {
  const run = new Run(options);
  const cores = coreCount();
  const threads = run.threads ?? cores;
  const crew = new Crew();
  const slots: Slot[] = [];
  const isFull = (): boolean => slots.length >= 2 * BACKLOG * threads;
  let [isDrained, drawn, spentMs, lastMs] = [false, 0, creditMs, 0];

  const draw = async (): Promise<Slot | undefined> => {
    if (isDrained || isFull()) return undefined;
    const next = await jobs.next();
    isDrained = next.done === true;
    if (next.done) return undefined;
    drawn++;
    slots.push({ job: next.value });
    return slots.at(-1);
  };
  const runHere = (slot: Slot): void => {
    const start = performance.now();
    const isShort = lastMs > 0 && lastMs < SHORT_JOB_MS;
    try {
      const result = runWithin(run, slot.job, crew.size > 0 || isShort ? 1 : run.threads);
      slot.read = () => result;
    } catch (error) {
      slot.read = () => raise(error);
    }
    lastMs = performance.now() - start;
    spentMs += lastMs;
  };

  try {
    while (!isDrained || slots.length > 0) {
      run.checkpoint();
      const [first] = slots;
      if (first?.read) {
        slots.shift();
        yield first.read();
        continue;
      }
      // This thread is one of the crew. It draws first, so that a short batch is shared with it.
      const own = await draw();
      if (own) await crew.grow(affordable(spentMs, cores), Math.min(threads - 1, drawn));
      if (spentMs > WORKER_MS || crew.hired > 0) await nextTurn();
      await crew.supply(draw);
      if (own) runHere(own);
      else if (first && !first.read) {
        // If a worker is so late that nothing more may be drawn, doing its job again beats waiting for it.
        if (isFull()) runHere(first);
        else await crew.wait();
      }
    }
  } finally {
    crew.dismiss(lastMs);
  }
}

/** The thread executor for a computation that is known to take `creditMs`, which counts towards its workers. */
export function threadsWith(creditMs: number): Executor {
  return { run: (jobs, options) => runOnThreads(iterate(jobs), creditMs, options) };
}

/**
 * The default executor: the calling thread and up to `threads − 1` workers, which start only once the jobs
 * have proved long enough to pay for them, and never keep the process alive afterwards.
 */
export const threadExecutor: Executor = /* @__PURE__ */ threadsWith(0);
