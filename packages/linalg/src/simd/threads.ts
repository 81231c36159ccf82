import type { Run } from "@koszul/core";
import type { Kernel, Machine } from "./machine.js";

// Threads share a ring of tasks, each a kernel's number and its arguments, behind four counters.
const ISSUED = 0;
const CLAIMED = 16;
const FINISHED = 32;
const FAILED = 48;
const TASKS = 64;
const TASK_WORDS = 16;
const CAPACITY = 1024;

/** Starting a worker costs some 30 ms of a core, the time of about this many multiplications. */
const WORK_TO_START = 4e8;
/** Waking a worker costs some 50 µs. */
const WORK_TO_SHARE = 1e6;

/** A worker's whole life. It is text so that no bundler needs to know about it. */
const WORKER = `
const { module, memory, board, names } = process.getBuiltinModule("node:worker_threads").workerData;
const { exports } = new WebAssembly.Instance(module, { env: { memory } });
for (let idle = 0; ; ) {
  const issued = Atomics.load(board, ${ISSUED});
  const ticket = Atomics.load(board, ${CLAIMED});
  if (((issued - ticket) | 0) <= 0) {
    if (++idle > 20000) Atomics.wait(board, ${ISSUED}, issued);
  } else if (Atomics.compareExchange(board, ${CLAIMED}, ticket, ticket + 1) === ticket) {
    const at = ${TASKS} + (ticket & ${CAPACITY - 1}) * ${TASK_WORDS};
    try {
      exports[names[board[at]]](...board.slice(at + 1, at + ${TASK_WORDS}));
    } catch {
      Atomics.store(board, ${FAILED}, 1);
    }
    Atomics.add(board, ${FINISHED}, 1);
    Atomics.notify(board, ${FINISHED});
    idle = 0;
  }
}`;

/**
 * Runs kernel calls on several cores. The calling thread claims tasks like any other, so it never waits for a
 * worker that is still starting or could not start.
 */
class Pool {
  private readonly machine: Machine;
  private readonly board = new Int32Array(new SharedArrayBuffer(4 * (TASKS + CAPACITY * TASK_WORDS)));
  private readonly names: string[];
  readonly cores: number = process.getBuiltinModule("node:os").availableParallelism();
  private workers = 0;
  private offered = 0;

  constructor(machine: Machine) {
    this.machine = machine;
    this.names = Object.keys(machine.kernel);
  }

  /** Whether work of this size is worth sharing; workers start once enough of it has come by. */
  prepare(threads: number, work: number): boolean {
    this.offered += work;
    if (this.offered < WORK_TO_START) return false;
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const { module, memory } = this.machine;
    const workerData = { module, memory, board: this.board, names: this.names };
    for (; this.workers < threads - 1; this.workers++) {
      try {
        new Worker(WORKER, { eval: true, workerData, execArgv: [] }).on("error", () => undefined).unref();
      } catch {
        // Where workers are forbidden, the calling thread does every task.
      }
    }
    return true;
  }

  run(name: keyof Kernel, tasks: readonly (readonly number[])[], threads: number): void {
    const { board } = this;
    const first = board[ISSUED];
    const limit = (first + tasks.length) | 0;
    tasks.forEach((args, i) => {
      const at = TASKS + ((first + i) & (CAPACITY - 1)) * TASK_WORDS;
      board[at] = this.names.indexOf(name);
      board.set(args, at + 1);
    });
    Atomics.store(board, ISSUED, limit);
    Atomics.notify(board, ISSUED, threads - 1);
    for (let ticket = first; ticket !== limit; ticket = Atomics.load(board, CLAIMED)) {
      if (Atomics.compareExchange(board, CLAIMED, ticket, ticket + 1) !== ticket) continue;
      try {
        call(this.machine, name, tasks[(ticket - first) | 0]);
      } catch {
        Atomics.store(board, FAILED, 1);
      }
      Atomics.add(board, FINISHED, 1);
    }
    for (let spins = 0, done = 0; ; spins++) {
      done = Atomics.load(board, FINISHED);
      if (done === limit) break;
      if (spins > 20000) Atomics.wait(board, FINISHED, done);
    }
    if (Atomics.exchange(board, FAILED, 0)) throw new Error(`the kernel ${name} trapped`);
  }
}

function call(machine: Machine, name: keyof Kernel, args: readonly number[]): void {
  (machine.kernel[name] as (...args: number[]) => unknown)(...args);
}

let pool: Pool | undefined;

/**
 * Into how many tasks to cut each step of a job that has `work` multiplications in all and `stepWork` in a
 * step: 1 unless threads exist, are allowed and pay.
 */
export function threadsFor(machine: Machine, run: Run, work: number, stepWork: number = work): number {
  if (run.threads === 1 || stepWork < WORK_TO_SHARE || machine.memory.buffer instanceof ArrayBuffer) return 1;
  pool ??= new Pool(machine);
  const threads = Math.min(run.threads ?? pool.cores, CAPACITY);
  return threads > 1 && pool.prepare(threads, work) ? threads : 1;
}

/** Calls a kernel once for each list of integer arguments, at the same time. `threadsFor` bounds their number. */
export function inParallel(
  machine: Machine,
  name: keyof Kernel,
  tasks: readonly (readonly number[])[],
): void {
  if (pool && tasks.length > 1) pool.run(name, tasks, tasks.length);
  else for (const args of tasks) call(machine, name, args);
}
