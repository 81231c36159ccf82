import type { Run } from "@koszul/core";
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
    return this.machine.allocate(length | TILE, 64) >>> 2;
  }

  clear(row: Row, length: number): void {
    this.machine.kernel.zero(4 * row, length);
  }

  pick(targets: readonly Row[], sources: readonly Row[], columns: ArrayLike<number>): void {
    const { machine } = this;
    machine.scope(() => {
      const to = this.addresses(targets);
      machine.kernel.pick(
        to,
        this.addresses(sources),
        targets.length,
        machine.upload(columns),
        columns.length,
      );
    });
  }

  addProduct(targets: readonly Row[], factors: Row, sources: readonly Row[], width: number): void {
    const { machine, modulus, run } = this;
    const tiles = Math.ceil(width / TILE);
    const tileWork = TILE * targets.length * sources.length;
    const threads = threadsFor(machine, run, tiles * tileWork);
    const share = Math.ceil(Math.min(tiles / threads, ROUND_WORK / tileWork));
    machine.scope(() => {
      const to = this.addresses(targets);
      const from = this.addresses(sources);
      const by = 4 * factors;
      const scratch = machine.allocate(threads * SCRATCH_WORDS, 64);
      if (share === tiles) {
        // Small products are many, and a list of tasks would cost more than they do.
        machine.kernel.addProduct(scratch, to, targets.length, by, from, sources.length, 0, tiles, modulus);
        this.count(scratch);
        return;
      }
      for (let tile = 0; tile < tiles; ) {
        if (tile > 0) run.checkpoint();
        const tasks: number[][] = [];
        for (; tasks.length < threads && tile < tiles; tile += share) {
          const own = scratch + 4 * SCRATCH_WORDS * tasks.length;
          const end = Math.min(tiles, tile + share);
          tasks.push([own, to, targets.length, by, from, sources.length, tile, end, modulus]);
        }
        inParallel(machine, "addProduct", tasks);
        for (const [own] of tasks) this.count(own);
      }
    });
  }

  private count(scratch: number): void {
    this.run.count(TILE * this.machine.words[scratch / 4 + COUNT_WORD], "wasm-simd");
  }

  private addresses(rows: readonly Row[]): number {
    const list = this.machine.allocate(rows.length);
    const { words } = this.machine;
    for (let i = 0, at = list >>> 2; i < rows.length; i++) words[at + i] = 4 * rows[i];
    return list;
  }
}
