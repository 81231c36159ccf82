import { checkInteger } from "./checks.js";
import { AbortError, InputError, TimeoutError } from "./errors.js";
import { Random } from "./random.js";
import type { MatrixPattern, Progress, Stats, Step } from "./stats.js";

/** The part of `AbortSignal` that a run polls. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
}

/** The options that every long computation takes. */
export interface RunOptions {
  /**
   * Polled many times a second. A synchronous call leaves timers no turn, so abort it from `onProgress`,
   * back `aborted` with shared memory, or use `timeout`.
   */
  signal?: Signal;
  /** Milliseconds after which the computation throws a `TimeoutError`. */
  timeout?: number;
  onProgress?: (progress: Progress) => void;
  /** Receives the pattern of each matrix, for drawing it. */
  onMatrix?: (pattern: MatrixPattern) => void;
  /** The same seed gives the same output. The default is 0. */
  seed?: number;
  /** The most threads to use. The default is every core. */
  threads?: number;
  /** The run that this computation is part of. It supplies the other options and adds up the statistics. */
  run?: Run;
}

/** A computation under way: its limits, its randomness and the count of its work. */
export class Run {
  readonly stats: Stats = { backend: "typescript", zeroReductions: 0, multiplications: 0, steps: [] };
  readonly random: Random;
  /** Undefined means every core. */
  readonly threads: number | undefined;
  private readonly options: RunOptions;
  private readonly parent: Run | undefined;
  private readonly started = performance.now();

  constructor(options: RunOptions = {}) {
    if (typeof options !== "object" || options === null) throw new InputError("options must be an object");
    const { run: parent, seed, threads, timeout, signal } = options;
    if (signal !== undefined && !("aborted" in Object(signal))) {
      throw new InputError("signal must have the property aborted, as the signal of an AbortController has");
    }
    if (parent !== undefined && typeof parent?.checkpoint !== "function")
      throw new InputError("run must be a Run");
    for (const name of ["onProgress", "onMatrix"] as const) {
      if (options[name] !== undefined && typeof options[name] !== "function")
        throw new InputError(`${name} must be a function, not ${String(options[name])}`);
    }
    if (timeout !== undefined && !(typeof timeout === "number" && timeout >= 0)) {
      throw new InputError(`timeout must be a number of milliseconds, not ${String(timeout)}`);
    }
    this.options = options;
    this.parent = parent;
    this.random = parent && seed === undefined ? parent.random : new Random(seed);
    this.threads = threads === undefined ? parent?.threads : checkInteger(threads, "threads", 1, 1024);
  }

  /** Throws if the run is to stop. Long loops call it every few milliseconds. */
  checkpoint(): void {
    const { signal, timeout } = this.options;
    if (signal?.aborted) throw new AbortError("the computation was aborted", { cause: signal.reason });
    if (timeout !== undefined && performance.now() - this.started > timeout) {
      throw new TimeoutError(`the time limit of ${timeout / 1000} s was reached`);
    }
    this.parent?.checkpoint();
  }

  /** The limits alone, for work that keeps its own statistics and progress. Polling it is a checkpoint of this run. */
  get limits(): Signal {
    const run = this;
    return {
      get aborted(): boolean {
        run.checkpoint();
        return false;
      },
    };
  }

  /** Reports what comes next; also a checkpoint. */
  progress(progress: Omit<Progress, "elapsedMs">): void {
    for (let run: Run | undefined = this; run; run = run.parent) {
      run.options.onProgress?.({ ...progress, elapsedMs: performance.now() - run.started });
    }
    this.checkpoint();
  }

  /** Offers a matrix for drawing. `describe` is called only if somebody listens. */
  matrix(describe: () => MatrixPattern): void {
    this.options.onMatrix?.(describe());
    this.parent?.matrix(describe);
  }

  /** Records a reduced matrix and how many of its rows vanished. */
  step(step: Step, zeroReductions: number = 0): void {
    this.stats.steps.push(step);
    this.stats.zeroReductions += zeroReductions;
    this.parent?.step(step, zeroReductions);
  }

  /** Records multiplications that were just done. */
  count(multiplications: number, backend: Stats["backend"] = "typescript"): void {
    this.stats.multiplications += multiplications;
    if (backend === "wasm-simd") this.stats.backend = backend;
    this.parent?.count(multiplications, backend);
  }
}
