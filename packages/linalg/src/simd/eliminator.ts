import type { Run } from "@koszul/core";
import type { WordField } from "@koszul/field";
import {
  type EchelonRow,
  type Eliminator,
  freeColumns,
  type SparseRow,
  type SparseSystem,
} from "../sparse-system.js";
import type { Machine } from "./machine.js";
import { allocatePanel, Block, LANES, loadRow } from "./panel.js";
import { Compiler, ROWS_BETWEEN_NORMALIZATIONS, type Slice } from "./program.js";
import { inParallel, threadsFor } from "./threads.js";

/** A panel in the machine's memory, with the seed of its random multipliers. */
interface Panel {
  readonly address: number;
  seed: [number, number];
  /** How many rows have been added to it since its entries were reduced. */
  load: number;
}

/**
 * Gaussian elimination over a prime below 2^31, 16 rows at a time. The pivots are compiled once into a program.
 * Each thread runs it on a panel of rows; the panels are then finished in order, and the pivots that each
 * yields join the program. It lives within one scope of the machine.
 */
export class SimdEliminator implements Eliminator<number> {
  private readonly machine: Machine;
  private readonly system: SparseSystem<number>;
  private readonly field: WordField;
  private readonly run: Run;
  private readonly compiler: Compiler;
  private readonly program: Slice[];
  private readonly block: Block;
  private readonly panels: Panel[] = [];
  /** The columns that no pivot leads yet. */
  private readonly free: { address: number; count: number };

  constructor(machine: Machine, system: SparseSystem<number>, field: WordField, run: Run) {
    this.machine = machine;
    this.system = system;
    this.field = field;
    this.run = run;
    this.compiler = new Compiler(machine, field.modulus);
    this.program = this.compiler.reduction(system.pivots);
    const free = freeColumns(system);
    this.free = { address: machine.upload(free), count: free.length };
    this.block = new Block(machine, field, free.length);
    run.count(0, "wasm-simd");
  }

  remainders(): SparseRow<number>[] {
    const { rows } = this.system;
    const reduced: SparseRow<number>[] = [];
    this.eachPanel(
      undefined,
      () => rows.length - reduced.length,
      () => {
        const lanes = Math.min(LANES, rows.length - reduced.length);
        for (let lane = 0; lane < lanes; lane++) reduced.push(this.block.row(lane));
      },
    );
    return reduced;
  }

  echelon(maxRank: number): { rows: EchelonRow<number>[]; zeroReductions: number } {
    const total = this.system.rows.length;
    return this.eliminate(undefined, (rows, done) => (rows.length < maxRank ? total - done : 0));
  }

  randomEchelon(maxRank: number, zeros: number): { rows: EchelonRow<number>[]; zeroReductions: number } {
    const combination = this.compiler.combination(this.system.rows);
    return this.eliminate(combination, (rows, done) => {
      const vanished = done - 1 - (rows.at(-1)?.source ?? -1);
      return vanished < zeros && rows.length < maxRank ? maxRank - rows.length + zeros : 0;
    });
  }

  /** `remaining` bounds the rows still to be reduced, given the rows found and the number reduced so far. */
  private eliminate(
    combination: Slice[] | undefined,
    remaining: (rows: readonly EchelonRow<number>[], done: number) => number,
  ): { rows: EchelonRow<number>[]; zeroReductions: number } {
    const { block } = this;
    const rows: EchelonRow<number>[] = [];
    let done = 0;
    this.eachPanel(
      combination,
      () => remaining(rows, done),
      () => {
        const before = rows.length;
        for (let lane = 0; lane < LANES && remaining(rows, done) > 0; lane++) {
          const row = block.promote(lane, done++);
          if (row) rows.push(row);
        }
        if (rows.length > before && remaining(rows, done) > 0) {
          this.program.push(...this.compiler.reduction(block.pivots()));
          this.retire(new Set(rows.slice(before).map((row) => row.lead)));
        }
        this.run.count(block.multiplications, "wasm-simd");
        block.multiplications = 0;
      },
    );
    return { rows, zeroReductions: done - rows.length };
  }

  /** Reduces the rows, or random combinations of them, and calls `finish` with each panel in the block. */
  private eachPanel(combination: Slice[] | undefined, remaining: () => number, finish: () => void): void {
    const { machine, program, run } = this;
    // One draw from the run, however many panels the threads speculate on.
    const seed = combination ? [run.random.uint32(), run.random.uint32()] : [0, 0];
    for (let next = 0; remaining() > 0; ) {
      const slices = combination ? [...combination, ...program] : program;
      const work = LANES * slices.reduce((sum, slice) => sum + slice.entries, 0);
      const wanted = Math.ceil(remaining() / LANES);
      const panels = this.take(wanted > 1 ? Math.min(wanted, threadsFor(machine, run, 2 * work, work)) : 1);
      for (const panel of panels) {
        machine.kernel.clear(panel.address, this.system.columnCount);
        panel.seed = [(seed[0] + next) | 0, seed[1] | 0];
        panel.load = 1;
        const rows = combination ? [] : this.system.rows.slice(next, next + LANES);
        for (let lane = 0; lane < rows.length; lane++) loadRow(machine, panel.address, lane, rows[lane]);
        next += LANES;
      }
      this.apply(slices, panels);
      const applied = program.length;
      for (const panel of panels) {
        if (remaining() === 0) break;
        this.apply(program.slice(applied), [panel]);
        this.block.read(panel.address, this.free.address, this.free.count);
        finish();
      }
    }
  }

  private take(count: number): Panel[] {
    while (this.panels.length < count) {
      this.panels.push({
        address: allocatePanel(this.machine, this.system.columnCount),
        seed: [0, 0],
        load: 0,
      });
    }
    return this.panels.slice(0, count);
  }

  private apply(slices: readonly Slice[], panels: readonly Panel[]): void {
    const { machine, run } = this;
    const { modulus } = this.field;
    for (const { start, end, rows } of slices) {
      for (const panel of panels) {
        if (panel.load > ROWS_BETWEEN_NORMALIZATIONS) {
          machine.kernel.normalize(panel.address, this.system.columnCount, modulus);
          panel.load = 1;
        }
        panel.load += rows;
      }
      inParallel(
        machine,
        "update",
        panels.map(({ address, seed }) => [address, start, end, modulus, ...seed]),
      );
      run.checkpoint();
    }
    for (const { address } of panels) run.count(machine.kernel.takeCount(address), "wasm-simd");
    run.checkpoint();
  }

  private retire(leads: ReadonlySet<number>): void {
    const { words } = this.machine;
    const first = this.free.address / 4;
    let count = 0;
    for (let at = first; at < first + this.free.count; at++)
      if (!leads.has(words[at])) words[first + count++] = words[at];
    this.free.count = count;
  }
}
