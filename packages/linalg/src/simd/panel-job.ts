import type { Run } from "@koszul/core";
import { SLICE_ENTRIES } from "./compiler.js";
import type { Machine } from "./machine.js";
import { allocatePanel, CANCELLED } from "./panel.js";
import type { LoadedSlice } from "./program.js";
import { type Offer, offer } from "./threads.js";

/** What a panel is being used for. */
export interface Assignment {
  /** The number of rows that came before it, and the number of lanes in use. */
  readonly first: number;
  readonly lanes: number;
  /** Two words that decide its random multipliers. */
  readonly seed: readonly number[];
}

/** A panel in the machine's memory, and the slices that are being run on it, here or by a worker. */
export class PanelJob {
  readonly address: number;
  assignment: Assignment = { first: 0, lanes: 0, seed: [0, 0] };
  /** How many slices it has been given since it was assigned. */
  given = 0;
  private readonly machine: Machine;
  private readonly modulus: number;
  private readonly run: Run;
  /** Room for a list of slices, as the kernel reads them. */
  private list = { address: 0, capacity: 0 };
  /** The slices that are listed and that no thread is known to have begun. */
  private pending: readonly LoadedSlice[] = [];
  private offer: Offer | undefined;

  constructor(machine: Machine, columnCount: number, modulus: number, run: Run) {
    this.machine = machine;
    this.modulus = modulus;
    this.run = run;
    this.address = allocatePanel(machine, columnCount);
  }

  /** Lists the slices that it has not had yet, and offers them to the workers if `isShared`. */
  give(slices: readonly LoadedSlice[], isShared: boolean): void {
    const { machine } = this;
    this.pending = slices.slice(this.given);
    this.given = slices.length;
    const { length } = this.pending;
    if (length > this.list.capacity)
      this.list = { address: machine.allocate(8 * length), capacity: 2 * length };
    const { words } = machine;
    let at = this.list.address / 4;
    for (const { base, digits, start, end } of this.pending) {
      words[at++] = base;
      words[at++] = digits;
      words[at++] = start;
      words[at++] = end;
    }
    words[(this.address + CANCELLED) / 4] = 0;
    this.offer = isShared ? offer("update", this.argumentsFor(0, length)) : undefined;
  }

  /** Whether a worker is running its slices. */
  get isBusy(): boolean {
    return this.offer?.isRunning ?? false;
  }

  /** Runs its slices on this thread, unless they have been begun. Returns whether it did. */
  runHere(): boolean {
    const slices = this.pending;
    this.pending = [];
    if (slices.length === 0 || !(this.offer?.withdraw() ?? true)) return false;
    // The slices that finished panels add are short, so several run between two checkpoints.
    for (let from = 0, to = 0; from < slices.length; from = to) {
      for (let entries = 0; to < slices.length && entries < SLICE_ENTRIES; ) entries += slices[to++].entries;
      this.machine.kernel.update(...this.argumentsFor(from, to));
      this.run.checkpoint();
    }
    return true;
  }

  /** Returns once its slices have been run. */
  complete(): void {
    if (!this.runHere()) this.offer?.join(this.run);
    this.offer = undefined;
  }

  /** Returns once no thread uses the panel any more. */
  cancel(): void {
    this.machine.words[(this.address + CANCELLED) / 4] = 1;
    if (this.offer && !this.offer.withdraw()) this.offer.join();
    this.offer = undefined;
  }

  private argumentsFor(from: number, to: number): Parameters<Machine["kernel"]["update"]> {
    const { first, lanes, seed } = this.assignment;
    return [
      this.address,
      this.list.address + 16 * from,
      to - from,
      this.modulus,
      lanes,
      seed[0] + first,
      seed[1],
    ];
  }
}
