import type { Run } from "@koszul/core";
import type { WordField } from "@koszul/field";
import { type EchelonRow, type PivotRow, type SparseRow, startOf } from "../sparse-system.js";
import type { Machine } from "./machine.js";

export const LANES = 16;
/** These mirror assembly/panel.ts. */
export const CANCELLED = 8;
const HEADER_WORDS = 8448 / 4;

/** The address of a new panel: 16 rows under reduction (see assembly/panel.ts). */
export function allocatePanel(machine: Machine, columnCount: number): number {
  return machine.allocate(HEADER_WORDS + LANES * columnCount, 64);
}

/** Writes a row into a lane of a cleared panel. */
export function loadRow(machine: Machine, panel: number, lane: number, row: SparseRow<number>): void {
  machine.scope(() => {
    const columns = machine.upload(row.columns.subarray(startOf(row)));
    const values = machine.upload(row.coefficients);
    machine.kernel.scatter(panel, lane, row.lead ?? -1, columns, values, row.coefficients.length);
  });
}

/** A lane that became a pivot, and the position of its lead. */
interface Lead {
  readonly lane: number;
  readonly position: number;
}

/** A reduced panel, read out as dense rows on the columns where any of them is not zero. */
export class Block {
  private readonly run: Run;
  private readonly machine: Machine;
  private readonly field: WordField;
  private readonly address: number;
  private readonly stride: number;
  private readonly kept: number;
  private columns: Int32Array = new Int32Array(0);
  private copies: Int32Array = new Int32Array(0);
  private readonly leads: Lead[] = [];

  constructor(machine: Machine, field: WordField, maxWidth: number, run: Run) {
    this.run = run;
    this.machine = machine;
    this.field = field;
    // An odd number of cache lines keeps the 16 rows from competing for one cache set.
    this.stride = 64 * (Math.ceil((maxWidth + 1) / 16) | 1);
    this.address = machine.allocate((LANES * this.stride) / 4);
    this.kept = machine.allocate(maxWidth);
  }

  /** Reads the `count` columns listed at `listed` out of a panel. */
  read(panel: number, listed: number, count: number): void {
    const { machine, address, stride, kept } = this;
    const width = machine.kernel.gather(panel, listed, count, address, stride, kept);
    this.columns = machine.download(kept, width);
  }

  row(lane: number): SparseRow<number> {
    return { columns: this.columns, coefficients: this.tail(lane, -1) };
  }

  /** Reduces a lane by the earlier ones and, unless it vanishes, makes it monic and a pivot for the later ones. */
  promote(lane: number, source: number): EchelonRow<number> | undefined {
    const { machine, field, columns } = this;
    this.cancel(lane, this.leads);
    const first = this.at(lane, 0) / 4;
    let position = 0;
    while (position < columns.length && machine.words[first + position] === 0) position++;
    if (position === columns.length) return undefined;
    const scale = machine.words[first + position];
    if (scale !== 1) {
      const from = position & ~3;
      machine.kernel.scale(this.at(lane, from), columns.length - from, field.inv(scale), field.modulus);
      this.run.count(columns.length - position - 1, "wasm-simd");
    }
    this.leads.push({ lane, position });
    return { lead: columns[position], columns, coefficients: this.tail(lane, position), source, scale };
  }

  /** Takes out the promoted lanes, reduced by each other so that one update can apply them all. */
  takePivots(): PivotRow<number>[] {
    const { columns } = this;
    const leads = this.leads.splice(0);
    for (let i = leads.length - 2; i >= 0; i--) this.cancel(leads[i].lane, leads.slice(i + 1));
    // Leads that come first need not be stored as zeros, which would give the rows near parts.
    const positions = new Set(leads.map((lead) => lead.position));
    return leads.map(({ lane, position }) => {
      let last = position;
      while (positions.has(last + 1)) last++;
      return { lead: columns[position], columns, coefficients: this.tail(lane, last) };
    });
  }

  private at(lane: number, position: number): number {
    return this.address + lane * this.stride + 4 * position;
  }

  /** A copy of a lane's entries past a position. The copies are cut from one array, which costs far less. */
  private tail(lane: number, position: number): Int32Array {
    const from = this.at(lane, position + 1) / 4;
    const length = this.columns.length - position - 1;
    if (this.copies.length < length + 1) this.copies = new Int32Array(LANES * (this.columns.length + 2));
    const copy = this.copies.subarray(from & 1, (from & 1) + length);
    copy.set(this.machine.words.subarray(from, from + length));
    this.copies = this.copies.subarray((length + 2) & ~1);
    return copy;
  }

  /** Clears a lane's entries at the leads of some pivots, one after another. */
  private cancel(lane: number, pivots: readonly Lead[]): void {
    const { machine, field, columns } = this;
    let multiplications = 0;
    for (const { lane: pivot, position } of pivots) {
      const entry = machine.words[this.at(lane, position) / 4];
      if (entry === 0) continue;
      const from = position & ~3;
      machine.kernel.addMultiple(
        this.at(lane, from),
        this.at(pivot, from),
        columns.length - from,
        field.neg(entry),
        field.modulus,
      );
      multiplications += columns.length - position - 1;
    }
    this.run.count(multiplications, "wasm-simd");
  }
}
