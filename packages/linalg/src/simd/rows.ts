import type { Run } from "@koszul/core";
import type { Vector } from "@koszul/field";
import type { Row, RowMemory } from "../row-store.js";
import type { Machine } from "./machine.js";
import { inParallel, threadsFor } from "./threads.js";

/** These mirror assembly/products.ts. */
const TILE = 16;
const SCRATCH_WORDS = 2 ** 14;
const COUNT_WORD = 120;
/** Some 50 ms of work: the longest that a thread goes without a checkpoint. */
const ROUND_WORK = 2e8;

/** Rows in the kernel's memory, within one scope of the machine. Threads split a product by its columns. */
export class SimdRows implements RowMemory<number> {
  readonly padding: number = TILE;
  private readonly machine: Machine;
  private readonly modulus: number;
  private readonly run: Run;

  constructor(machine: Machine, modulus: number, run: Run) {
    this.machine = machine;
    this.modulus = modulus;
    this.run = run;
  }

  get data(): Int32Array {
    return this.machine.words;
  }

  reserve(length: number): Row {
    // An odd number of cache lines keeps rows from competing for one cache set.
    return this.machine.allocate(length | TILE, 64) / 4;
  }

  addProduct(targets: readonly Row[], factors: Vector<number>, sources: readonly Row[], width: number): void {
    const { machine, modulus, run } = this;
    const tiles = Math.ceil(width / TILE);
    const tileWork = TILE * targets.length * sources.length;
    const threads = threadsFor(machine, run, tiles * tileWork);
    const share = Math.ceil(Math.min(tiles / threads, ROUND_WORK / tileWork));
    machine.scope(() => {
      const to = this.addresses(targets);
      const from = this.addresses(sources);
      const by = machine.upload(factors);
      const scratch = machine.allocate(threads * SCRATCH_WORDS, 64);
      for (let tile = 0; tile < tiles; ) {
        if (tile > 0) run.checkpoint();
        const tasks: number[][] = [];
        for (; tasks.length < threads && tile < tiles; tile += share) {
          const own = scratch + 4 * SCRATCH_WORDS * tasks.length;
          tasks.push([
            own,
            to,
            targets.length,
            by,
            from,
            sources.length,
            tile,
            Math.min(tiles, tile + share),
            modulus,
          ]);
        }
        inParallel(machine, "addProduct", tasks);
        for (const [own] of tasks) run.count(TILE * machine.words[own / 4 + COUNT_WORD], "wasm-simd");
      }
    });
  }

  private addresses(rows: readonly Row[]): number {
    const list = this.machine.allocate(rows.length);
    const { words } = this.machine;
    for (let i = 0, at = list / 4; i < rows.length; i++) words[at + i] = 4 * rows[i];
    return list;
  }
}
