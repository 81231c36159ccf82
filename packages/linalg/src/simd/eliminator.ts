import type { Run } from "@koszul/core";
import type { WordField } from "@koszul/field";
import {
  type Eliminator,
  freeColumns,
  type Outcomes,
  type SparseRow,
  type SparseSystem,
} from "../sparse-system.js";
import { compileCombination, compileReduction, SLICE_ENTRIES } from "./compiler.js";
import type { Machine } from "./machine.js";
import { allocatePanel, Block, LANES, loadRow } from "./panel.js";
import { type LoadedSlice, load, type Program } from "./program.js";
import { inParallel, threadsFor } from "./threads.js";

/** Where few rows may be the first panels are narrow: a panel costs by the strip of 4 lanes. */
const FIRST_LANES = [4, 12];

/** A panel under way, with the number of lanes in use and the number of rows that came before it. */
interface Panel {
  readonly address: number;
  readonly lanes: number;
  readonly first: number;
}

/** What fills the lanes: the rows themselves, or a program that combines them at random. */
interface Supply {
  readonly combination?: { slices: LoadedSlice[]; seed: number[] };
  readonly count: number;
  readonly startsNarrow: boolean;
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
    this.block = new Block(machine, field, free.length, run);
    run.count(0, "wasm-simd");
  }

  remainders(): SparseRow<number>[] {
    const reduced: SparseRow<number>[] = [];
    const count = this.system.rows.length;
    for (const { lanes } of this.panels({ count, startsNarrow: false })) {
      for (let lane = 0; lane < lanes; lane++) reduced.push(this.block.row(lane));
    }
    return reduced;
  }

  rows(mayStopEarly: boolean): Outcomes<number> {
    return this.outcomes({ count: this.system.rows.length, startsNarrow: mayStopEarly });
  }

  combinations(from: number): Outcomes<number> {
    const slices = load(this.machine, compileCombination(this.system.rows.slice(from)), this.field.modulus);
    // One draw from the run, however many panels the threads speculate on.
    const seed = [this.run.random.uint32(), this.run.random.uint32()];
    return this.outcomes({ combination: { slices, seed }, count: Infinity, startsNarrow: true });
  }

  private *outcomes(supply: Supply): Outcomes<number> {
    for (const { first, lanes } of this.panels(supply)) {
      for (let lane = 0; lane < lanes; lane++) yield this.block.promote(lane, first + lane);
    }
  }

  /** Yields each panel once it is reduced and read into the block. */
  private *panels({ combination, count, startsNarrow }: Supply): Generator<Panel> {
    const { machine, program, run, system } = this;
    const widths = startsNarrow ? [...FIRST_LANES] : [];
    for (let first = 0; first < count; ) {
      this.absorbBlock();
      const slices = combination ? [...combination.slices, ...program] : program;
      const work = LANES * slices.reduce((sum, slice) => sum + slice.entries, 0);
      // The very first narrow panel often settles the matter, so none is run on speculation beside it.
      const most = startsNarrow && first === 0 ? 1 : Math.ceil((count - first) / LANES);
      const threads = most > 1 ? Math.min(most, threadsFor(machine, run, 2 * work, work)) : 1;
      const panels = Array.from({ length: threads }, (_, i): Panel => {
        this.addresses[i] ??= allocatePanel(machine, system.columnCount);
        const panel = {
          address: this.addresses[i],
          lanes: Math.min(widths.shift() ?? LANES, count - first),
          first,
        };
        machine.kernel.clear(panel.address, system.columnCount);
        for (let lane = 0; !combination && lane < panel.lanes; lane++)
          loadRow(machine, panel.address, lane, system.rows[first + lane]);
        first += panel.lanes;
        return panel;
      });
      this.apply(slices, panels, combination?.seed);
      const applied = program.length;
      for (const panel of panels) {
        this.absorbBlock();
        this.apply(program.slice(applied), [panel]);
        this.block.read(panel.address, this.free.address, this.free.count);
        yield panel;
      }
    }
  }

  private apply(
    slices: readonly LoadedSlice[],
    panels: readonly Panel[],
    [seedHigh, seedLow]: number[] = [0, 0],
  ): void {
    const { machine, run, field } = this;
    // The slices that finished panels add are short, so they go to the threads together.
    for (let from = 0, to = 0; from < slices.length; from = to) {
      const words: number[] = [];
      for (let entries = 0; to < slices.length && entries < SLICE_ENTRIES; entries += slices[to++].entries) {
        words.push(slices[to].base, slices[to].digits, slices[to].start, slices[to].end);
      }
      machine.scope(() => {
        const list = machine.upload(words);
        const task = ({ address, lanes, first }: Panel): number[] => [
          address,
          list,
          to - from,
          field.modulus,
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

  /** Adds the block's new pivots to the program, and strikes their leads from the free columns. */
  private absorbBlock(): void {
    const { machine, free } = this;
    const pivots = this.block.takePivots();
    if (pivots.length === 0) return;
    this.program.push(...load(machine, compileReduction(pivots), this.field.modulus));
    const { words } = machine;
    const leads = pivots.map(({ lead }) => lead).sort((a, b) => a - b);
    let struck = 0;
    for (let at = free.address / 4, end = at + free.count; at < end; at++) {
      if (struck < leads.length && words[at] === leads[struck]) struck++;
      else words[at - struck] = words[at];
    }
    free.count -= struck;
  }
}
