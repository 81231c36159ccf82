import { type Executor, type Job, type Json, Run, type RunOptions } from "@koszul/core";
import { coreCount, nextTurn, type Thread } from "../workers/platform.js";
import { acquireThread, hasIdleThread, releaseThread, workerSource } from "../workers/pool.js";
import { iterate } from "../workers/remote-executor.js";
import { runJob } from "./run-job.js";

/** About what starting a worker costs. One more starts for each such time that the work has taken. */
const WORKER_MS = 80;
/** Jobs sent ahead to a worker, so that it has work while this thread is deaf in a job of its own. */
const BACKLOG = 3;
/** A worker with longer jobs left over from a dropped batch is ended rather than kept. */
const LEFTOVER_MS = 1000;
const POLL_MS = 50;

/** A job sees the limits of the run, but keeps its statistics, progress and randomness to itself. */
function runWithin(run: Run, job: Job, threads: number | undefined): Json {
  run.checkpoint();
  const signal = {
    get aborted(): boolean {
      run.checkpoint();
      return false;
    },
  };
  return runJob(job, { signal, threads });
}

/** Runs jobs one after another on the calling thread. */
export const inlineExecutor: Executor = {
  async *run(jobs, options): AsyncGenerator<Json> {
    const run = new Run(options);
    for await (const job of iterate(jobs)) yield runWithin(run, job, run.threads);
  },
};

/** A job's place in the order of results. `read` returns the result or throws the error, once there is one. */
interface Slot {
  read?: () => Json;
}

/** The workers that serve one batch. */
class Crew {
  private readonly loads = new Map<Thread, number>();
  /** How many have been asked for; `size` of them are ready. */
  hired = 0;
  private isDismissed = false;
  private wake = (): void => {};

  get size(): number {
    return this.loads.size;
  }

  /** Takes on idle workers up to `most`, and starts new ones up to `paidFor`. It does not wait for those. */
  async grow(paidFor: number, most: number): Promise<void> {
    while (this.hired < most && (this.hired < paidFor || hasIdleThread())) {
      this.hired++;
      const source = await workerSource();
      void acquireThread(source, false).then((thread) => {
        if (thread && this.isDismissed) releaseThread(thread);
        else if (thread) this.loads.set(thread, 0);
      });
    }
  }

  /** The least loaded worker, if it has room. */
  free(): Thread | undefined {
    let best: Thread | undefined;
    let least = BACKLOG;
    for (const [thread, load] of this.loads) if (load < least) [best, least] = [thread, load];
    return best;
  }

  send(thread: Thread, job: Job): Slot {
    const slot: Slot = {};
    const shift = (by: number): void => void this.loads.set(thread, (this.loads.get(thread) ?? 0) + by);
    const settle = (read: () => Json): void => {
      slot.read = read;
      shift(-1);
      this.wake();
    };
    shift(1);
    thread.link.call<Json>("job", thread.link.pack(job)).then(
      (result) => settle(() => result),
      (error) => settle(() => raise(error)),
    );
    return slot;
  }

  /** Waits for any result, but not so long that the run's limits go unchecked. */
  async wait(): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, POLL_MS);
    });
    clearTimeout(timer);
  }

  dismiss(jobMs: number): void {
    this.isDismissed = true;
    for (const [thread, load] of this.loads) {
      if (load * jobMs > LEFTOVER_MS) thread.terminate();
      else releaseThread(thread);
    }
  }
}

function raise(error: unknown): never {
  throw error;
}

async function* runOnThreads(
  jobs: AsyncGenerator<Job>,
  earlierMs: number,
  options?: RunOptions,
): AsyncGenerator<Json> {
  const run = new Run(options);
  const threads = run.threads ?? coreCount();
  const crew = new Crew();
  const slots: Slot[] = [];
  let [isDrained, drawn, spentMs, lastMs] = [false, 0, earlierMs, 0];
  const draw = async (): Promise<Job | undefined> => {
    if (isDrained || slots.length >= 2 * BACKLOG * threads) return undefined;
    const next = await jobs.next();
    isDrained = next.done === true;
    drawn++;
    return next.value;
  };
  try {
    while (!isDrained || slots.length > 0) {
      run.checkpoint();
      // This thread is one of the crew. It draws first, so that a short batch is shared with it.
      const own = slots[0]?.read ? undefined : await draw();
      const ownSlot: Slot = {};
      if (own) {
        slots.push(ownSlot);
        await crew.grow(Math.floor(spentMs / WORKER_MS), Math.min(threads - 1, drawn));
        if (spentMs > WORKER_MS || crew.hired > 0) await nextTurn();
      }
      for (let thread = crew.free(); thread; thread = crew.free()) {
        const job = await draw();
        if (!job) break;
        slots.push(crew.send(thread, job));
      }
      if (own) {
        const start = performance.now();
        try {
          const result = runWithin(run, own, crew.size > 0 ? 1 : run.threads);
          ownSlot.read = () => result;
        } catch (error) {
          ownSlot.read = () => raise(error);
        }
        lastMs = performance.now() - start;
        spentMs += lastMs;
      } else if (slots[0]?.read) {
        const { read } = slots[0];
        slots.shift();
        yield read();
      } else if (slots.length > 0) await crew.wait();
    }
  } finally {
    crew.dismiss(lastMs);
  }
}

/** The thread executor for a computation that has taken `earlierMs` so far, which counts towards its workers. */
export function threadsAfter(earlierMs: number): Executor {
  return { run: (jobs, options) => runOnThreads(iterate(jobs), earlierMs, options) };
}

/**
 * The default executor: the calling thread and up to `threads − 1` workers, which start only once the jobs
 * have proved long enough to pay for them, and never keep the process alive afterwards.
 */
export const threadExecutor: Executor = /* @__PURE__ */ threadsAfter(0);
