import type { Run } from "@koszul/core";
import type { Kernel, Machine } from "./machine.js";

// Threads share a ring of tasks behind two counters. A task is its state, a kernel's number and its arguments.
const OFFERS = 0;
const SEEN = 16;
const TASKS = 32;
const TASK_WORDS = 16;
const CAPACITY = 1024;
/** Each thread has at most two tasks in the ring, which therefore never fills. */
const MAX_THREADS = 256;

const OFFERED = 1;
const TAKEN = 2;
const DONE = 3;
const FAILED = 4;

/** How often a thread looks before it goes to sleep, and for how many milliseconds the caller then does. */
const SPINS = 20_000;
const NAP_MS = 20;
/** Starting a worker costs some 30 ms of a core, the time of about this many multiplications. */
const WORK_TO_START = 4e8;
/** Waking a worker costs some 50 µs. */
const WORK_TO_SHARE = 1e6;

/** A worker's whole life. It is text so that no bundler needs to know about it. */
const WORKER = `
const { module, memory, board, names } = process.getBuiltinModule("node:worker_threads").workerData;
const { exports } = new WebAssembly.Instance(module, { env: { memory } });
for (let idle = 0; ; ) {
  const ticket = Atomics.load(board, ${SEEN});
  if (ticket === Atomics.load(board, ${OFFERS})) {
    if (++idle > ${SPINS}) Atomics.wait(board, ${OFFERS}, ticket);
    continue;
  }
  idle = 0;
  const at = ${TASKS} + (ticket & ${CAPACITY - 1}) * ${TASK_WORDS};
  if (Atomics.compareExchange(board, ${SEEN}, ticket, ticket + 1) !== ticket) continue;
  if (Atomics.compareExchange(board, at, ${OFFERED}, ${TAKEN}) !== ${OFFERED}) continue;
  try {
    exports[names[board[at + 1]]](...board.slice(at + 2, at + ${TASK_WORDS}));
    Atomics.store(board, at, ${DONE});
  } catch {
    Atomics.store(board, at, ${FAILED});
  }
  Atomics.notify(board, at);
}`;

/**
 * A kernel call that is offered to the workers. The caller takes it back if none has begun it, so it never waits
 * for a worker that is still starting or could not start.
 */
export class Offer {
  private readonly board: Int32Array;
  private readonly at: number;

  constructor(board: Int32Array, at: number) {
    this.board = board;
    this.at = at;
  }

  /** Returns true if no worker has begun the call, and then none will. */
  withdraw(): boolean {
    return Atomics.compareExchange(this.board, this.at, OFFERED, DONE) === OFFERED;
  }

  /** Whether a worker is at it. */
  get isRunning(): boolean {
    const state = Atomics.load(this.board, this.at);
    if (state === FAILED) throw new Error("a kernel trapped in a worker");
    return state === TAKEN;
  }

  /** Waits for the worker that is at it, if any, with a checkpoint now and then. */
  join(run?: Run): void {
    for (let spins = 0; this.isRunning; spins++) {
      if (spins < SPINS) continue;
      Atomics.wait(this.board, this.at, TAKEN, NAP_MS);
      run?.checkpoint();
    }
  }
}

class Pool {
  readonly cores: number = process.getBuiltinModule("node:os").availableParallelism();
  private readonly machine: Machine;
  private readonly board = new Int32Array(new SharedArrayBuffer(4 * (TASKS + CAPACITY * TASK_WORDS)));
  private readonly names: string[];
  private workers = 0;
  private workSeen = 0;

  constructor(machine: Machine) {
    this.machine = machine;
    this.names = Object.keys(machine.kernel);
  }

  /** Whether work of this size is worth sharing; workers start once enough of it has come by. */
  prepare(threads: number, work: number): boolean {
    this.workSeen += work;
    if (this.workSeen < WORK_TO_START) return false;
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const { module, memory } = this.machine;
    const workerData = { module, memory, board: this.board, names: this.names };
    for (; this.workers < threads - 1; this.workers++) {
      try {
        new Worker(WORKER, { eval: true, workerData, execArgv: [] }).on("error", () => undefined).unref();
      } catch {
        // Where workers are forbidden, the calling thread takes every task back.
      }
    }
    return true;
  }

  offer(name: keyof Kernel, args: readonly number[]): Offer {
    const { board } = this;
    const at = TASKS + (board[OFFERS] & (CAPACITY - 1)) * TASK_WORDS;
    board[at + 1] = this.names.indexOf(name);
    board.set(args, at + 2);
    Atomics.store(board, at, OFFERED);
    Atomics.add(board, OFFERS, 1);
    Atomics.notify(board, OFFERS, 1);
    return new Offer(board, at);
  }
}

let pool: Pool | undefined;

/**
 * How many threads to use for a job that has `work` multiplications in all and `stepWork` in a step: 1 unless
 * threads exist, are allowed and pay.
 */
export function threadsFor(machine: Machine, run: Run, work: number, stepWork: number = work): number {
  if (run.threads === 1 || stepWork < WORK_TO_SHARE || machine.memory.buffer instanceof ArrayBuffer) return 1;
  pool ??= new Pool(machine);
  const threads = Math.min(run.threads ?? pool.cores, MAX_THREADS);
  return threads > 1 && pool.prepare(threads, work) ? threads : 1;
}

/** Offers a call with integer arguments to the workers; undefined until `threadsFor` has allowed any. */
export function offer(name: keyof Kernel, args: readonly number[]): Offer | undefined {
  return pool?.offer(name, args);
}

/** Calls a kernel once for each list of integer arguments, at the same time. `threadsFor` bounds their number. */
export function inParallel(
  machine: Machine,
  name: keyof Kernel,
  tasks: readonly (readonly number[])[],
): void {
  const offers = tasks.map((args, i) => (i > 0 ? offer(name, args) : undefined));
  tasks.forEach((args, i) => {
    if (offers[i]?.withdraw() ?? true) (machine.kernel[name] as (...args: number[]) => unknown)(...args);
  });
  for (const task of offers) task?.join();
}
