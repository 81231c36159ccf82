import type { Run } from "@koszul/core";
import type { WordField } from "@koszul/field";
import {
  type Eliminator,
  freeColumns,
  type Outcomes,
  type SparseRow,
  type SparseSystem,
} from "../sparse-system.js";
import { compileCombination, compileReduction } from "./compiler.js";
import type { Machine } from "./machine.js";
import { Block, LANES, loadRow } from "./panel.js";
import { type Assignment, PanelJob } from "./panel-job.js";
import { type LoadedSlice, load, type Program } from "./program.js";
import { threadsFor } from "./threads.js";

/** Where few rows may be the first panels are narrow: a panel costs by the strip of 4 lanes. */
const FIRST_LANES = [4, 12];

/** What fills the lanes: the rows themselves, or a program that combines them at random. */
interface Supply {
  readonly combination?: { slices: LoadedSlice[]; seed: number[] };
  readonly count: number;
  readonly startsNarrow: boolean;
}

/**
 * Gaussian elimination over a prime below 2^31, 16 rows at a time. The pivots are compiled once into a program.
 * Any thread runs it on a panel of rows; this one finishes the panels in order, and the pivots that each
 * yields join the program. It lives within one scope of the machine.
 */
export class SimdEliminator implements Eliminator<number> {
  private readonly machine: Machine;
  private readonly system: SparseSystem<number>;
  private readonly field: WordField;
  private readonly run: Run;
  private readonly program: LoadedSlice[];
  private readonly block: Block;
  /** The panels that have been started and not yet finished, in order, and those that are free for reuse. */
  private readonly underWay: PanelJob[] = [];
  private readonly spare: PanelJob[] = [];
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

  /** Stops the work on panels that are no longer wanted. The machine's scope must not end before this. */
  close(): void {
    for (const job of this.underWay.splice(0)) {
      job.cancel();
      this.spare.push(job);
    }
  }

  /** Yields each panel, in order, once it is reduced and read into the block. */
  private *panels({ combination, count, startsNarrow }: Supply): Generator<Assignment> {
    const { machine, run, underWay } = this;
    this.close();
    const widths = startsNarrow ? [...FIRST_LANES] : [];
    const slices = (): LoadedSlice[] =>
      combination ? [...combination.slices, ...this.program] : this.program;
    for (let next = 0; next < count || underWay.length > 0; ) {
      this.absorbBlock();
      const all = slices();
      const work = LANES * all.reduce((sum, slice) => sum + slice.entries, 0);
      // The very first narrow panel often settles the matter, so none is run on speculation beside it.
      const isAlone = count <= LANES || (startsNarrow && next === 0);
      const threads = isAlone ? 1 : threadsFor(machine, run, work);
      // Each worker has a panel in hand and one waiting, so that it goes on while this thread finishes others.
      while (next < count && underWay.length < 2 * threads - 1) {
        const lanes = Math.min(widths.shift() ?? LANES, count - next);
        const job = this.start({ first: next, lanes, seed: combination?.seed ?? [0, 0] }, !combination);
        job.give(all, underWay.length > 0);
        underWay.push(job);
        next += lanes;
      }
      const [job] = underWay;
      if (job.isBusy) underWay.slice(1).some((later) => later.runHere());
      job.complete();
      job.give(all, false);
      job.complete();
      run.count(machine.kernel.multiplicationsIn(job.address), "wasm-simd");
      run.checkpoint();
      this.block.read(job.address, this.free.address, this.free.count);
      this.spare.push(...underWay.splice(0, 1));
      yield job.assignment;
    }
  }

  /** A cleared panel, with its rows in its lanes if `hasRows`. */
  private start(assignment: Assignment, hasRows: boolean): PanelJob {
    const { machine, system } = this;
    const job = this.spare.pop() ?? new PanelJob(machine, system.columnCount, this.field.modulus, this.run);
    job.assignment = assignment;
    job.given = 0;
    machine.kernel.clear(job.address, system.columnCount);
    for (let lane = 0; hasRows && lane < assignment.lanes; lane++) {
      loadRow(machine, job.address, lane, system.rows[assignment.first + lane]);
    }
    return job;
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
