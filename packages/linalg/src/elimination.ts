import { checkChoice, checkInteger, Run, type RunOptions } from "@koszul/core";
import { withEliminator } from "./dispatch.js";
import { ReferenceEliminator } from "./reference.js";
import {
  checkSystem,
  type EchelonRow,
  type PivotRow,
  type SparseRow,
  type SparseSystem,
} from "./sparse-system.js";
import { reduceRows, reduceSpan } from "./strategies.js";

export interface EchelonOptions extends RunOptions {
  /** A proven bound on the rank that the rows add. Once it is reached, the remaining rows are left alone. */
  maxRank?: number;
}

export interface InOrderOptions extends EchelonOptions {
  /** `top` stops at a row's first entry that no pivot cancels; it goes one row at a time. The default is `full`. */
  reduction?: "full" | "top";
}

export interface InOrderEchelon<E> {
  /** The monic rows that did not vanish, in their original order. */
  rows: EchelonRow<E>[];
  /** How many rows were reduced and vanished. */
  zeroReductions: number;
}

export interface ReducedOptions extends EchelonOptions {
  /**
   * Once most rows vanish, reduces random combinations of the others until several in a row vanish. That is
   * fastest if the independent rows come first. The result lies in the row space, but misses part of it with
   * probability below (rank + 1)·2^-89, over every field.
   */
  randomized?: boolean;
}

export interface ReducedEchelon<E> {
  /** Monic, by increasing lead, and zero in the lead columns of the pivots and of each other. */
  rows: PivotRow<E>[];
  /** The rows that are independent of the pivots and the earlier rows; undefined if combinations gave some. */
  independentRows: number[] | undefined;
  /** How many rows, or combinations, were reduced and vanished. */
  zeroReductions: number;
}

/** Each row modulo the pivots: the rows of a Schur complement. They have no `lead`. */
export function remainders<E>(system: SparseSystem<E>, options: RunOptions = {}): SparseRow<E>[] {
  return withEliminator(system, new Run(options), (eliminator) => eliminator.remainders());
}

/** An echelon form without row swaps, as signatures need: each row modulo the pivots and the earlier rows. */
export function echelonInOrder<E>(system: SparseSystem<E>, options: InOrderOptions = {}): InOrderEchelon<E> {
  const run = new Run(options);
  const maxRank = rankBound(options);
  if (checkChoice(options.reduction ?? "full", "reduction", ["full", "top"]) === "full") {
    return withEliminator(system, run, (eliminator) => reduceRows(eliminator, maxRank));
  }
  checkSystem(system);
  return reduceRows(new ReferenceEliminator(system, run, true), maxRank);
}

function rankBound({ maxRank = Number.MAX_SAFE_INTEGER }: EchelonOptions): number {
  return checkInteger(maxRank, "maxRank");
}

/** The rows that the reduced echelon form of pivots and rows together has beyond the pivots' leads. */
export function reducedEchelon<E>(system: SparseSystem<E>, options: ReducedOptions = {}): ReducedEchelon<E> {
  const run = new Run(options);
  const forward = withEliminator(system, run, (eliminator, staysSparse) => {
    const { rows, pivots, columnCount } = system;
    const maxRank = Math.min(rankBound(options), rows.length, columnCount - pivots.length);
    // Combinations would fill the rows in, so where the rows stay sparse they are reduced exactly.
    if (options.randomized && !staysSparse) return reduceSpan(eliminator, system, maxRank);
    return reduceRows(eliminator, maxRank);
  });
  // Each row is already zero at the earlier rows' leads, so a pass in the opposite order is back-substitution.
  const reversed = { ...system, pivots: [], rows: forward.rows.toReversed() };
  const reduced = forward.rows.length < 2 ? forward : echelonInOrder(reversed, { run });
  return {
    rows: reduced.rows.toSorted((a, b) => a.lead - b.lead),
    independentRows: forward.isMixed ? undefined : forward.rows.map((row) => row.source),
    zeroReductions: forward.zeroReductions,
  };
}
