import type { Run } from "@koszul/core";
import type { WordField } from "@koszul/field";
import {
  type EchelonRow,
  type Eliminator,
  freeColumns,
  type SparseRow,
  type SparseSystem,
} from "../sparse-system.js";
import { compileCombination, compileReduction, SLICE_ENTRIES } from "./compiler.js";
import type { Machine } from "./machine.js";
import { allocatePanel, Block, LANES, loadRow } from "./panel.js";
import { type LoadedSlice, load, type Program } from "./program.js";
import { inParallel, threadsFor } from "./threads.js";

/** Many matrices have a tiny rank, so the first panels of combinations are narrow: they cost by the strip. */
const FIRST_LANES = [4, 12];

/** A panel under way, with the number of lanes in use and the number of rows that came before it. */
interface Panel {
  readonly address: number;
  readonly lanes: number;
  readonly first: number;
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
  private readonly program: LoadedSlice[];
  private readonly block: Block;
  private readonly addresses: number[] = [];
  private seed: readonly number[] = [0, 0];
  /** The columns that no pivot leads yet. */
  private readonly free: { address: number; count: number };

  constructor(machine: Machine, system: SparseSystem<number>, field: WordField, run: Run, program: Program) {
    this.machine = machine;
    this.system = system;
    this.field = field;
    this.run = run;
    this.program = load(machine, program, field.modulus);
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
      (lanes) => {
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
    const combination = load(this.machine, compileCombination(this.system.rows), this.field.modulus);
    // One draw from the run, however many panels the threads speculate on.
    this.seed = [this.run.random.uint32() | 0, this.run.random.uint32() | 0];
    return this.eliminate(combination, (rows, done) => {
      const vanished = done - 1 - (rows.at(-1)?.source ?? -1);
      return vanished < zeros && rows.length < maxRank ? maxRank - rows.length + zeros : 0;
    });
  }

  /** `remaining` bounds the rows still to be reduced, given the rows found and the number reduced so far. */
  private eliminate(
    combination: LoadedSlice[] | undefined,
    remaining: (rows: readonly EchelonRow<number>[], done: number) => number,
  ): { rows: EchelonRow<number>[]; zeroReductions: number } {
    const { block } = this;
    const rows: EchelonRow<number>[] = [];
    let done = 0;
    this.eachPanel(
      combination,
      () => remaining(rows, done),
      (lanes) => {
        const before = rows.length;
        for (let lane = 0; lane < lanes && remaining(rows, done) > 0; lane++) {
          const row = block.promote(lane, done++);
          if (row) rows.push(row);
        }
        if (rows.length > before && remaining(rows, done) > 0) {
          this.program.push(...load(this.machine, compileReduction(block.pivots()), this.field.modulus));
          this.retire(new Set(rows.slice(before).map((row) => row.lead)));
        }
        this.run.count(block.multiplications, "wasm-simd");
        block.multiplications = 0;
      },
    );
    return { rows, zeroReductions: done - rows.length };
  }

  /** Reduces the rows, or random combinations of them, and calls `finish` with each panel in the block. */
  private eachPanel(
    combination: LoadedSlice[] | undefined,
    remaining: () => number,
    finish: (lanes: number) => void,
  ): void {
    const { machine, program, run, system } = this;
    const widths = combination ? [...FIRST_LANES] : [];
    for (let first = 0; remaining() > 0; ) {
      const slices = combination ? [...combination, ...program] : program;
      const work = LANES * slices.reduce((sum, slice) => sum + slice.entries, 0);
      const wanted = Math.ceil(remaining() / LANES);
      const count = wanted > 1 ? Math.min(wanted, threadsFor(machine, run, 2 * work, work)) : 1;
      const panels = Array.from({ length: count }, (_, i): Panel => {
        this.addresses[i] ??= allocatePanel(machine, system.columnCount);
        const address = this.addresses[i];
        const rows = combination ? [] : system.rows.slice(first, first + LANES);
        const lanes = combination ? (widths.shift() ?? LANES) : rows.length;
        machine.kernel.clear(address, system.columnCount);
        for (let lane = 0; lane < rows.length; lane++) loadRow(machine, address, lane, rows[lane]);
        first += lanes;
        return { address, lanes, first: first - lanes };
      });
      this.apply(slices, panels);
      const applied = program.length;
      for (const panel of panels) {
        if (remaining() === 0) break;
        this.apply(program.slice(applied), [panel]);
        this.block.read(panel.address, this.free.address, this.free.count);
        finish(panel.lanes);
      }
    }
  }

  private apply(slices: readonly LoadedSlice[], panels: readonly Panel[]): void {
    const { machine, run } = this;
    const [seedHigh, seedLow] = this.seed;
    // The slices that each finished panel adds are short, so they go to the threads together.
    for (let from = 0, to = 0; from < slices.length; from = to) {
      for (let entries = 0; to < slices.length && entries < SLICE_ENTRIES; to++)
        entries += slices[to].entries;
      machine.scope(() => {
        const list = machine.upload(
          slices.slice(from, to).flatMap(({ base, digits, start, end }) => [base, digits, start, end]),
        );
        const task = ({ address, lanes, first }: Panel): number[] => [
          address,
          list,
          to - from,
          this.field.modulus,
          lanes,
          seedHigh + first,
          seedLow,
        ];
        inParallel(machine, "update", panels.map(task));
      });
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
