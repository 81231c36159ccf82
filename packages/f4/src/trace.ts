import { InputError } from "@koszul/core";
import type { Monomial, MonomialTable } from "@koszul/polynomial";
import type { Batch, Multiple } from "./basis.js";

/** What a run of F4 did, as plain JSON with no coefficient in it. Treat its content as opaque. */
export interface F4Trace {
  readonly version: 1;
  readonly order: string;
  readonly maxDegree?: number;
  readonly passes: readonly PassTrace[];
}

export interface PassTrace {
  /** Exponent vectors; everything else gives a monomial as a position here. */
  readonly monomials: number[][];
  /** The leads of the non-zero generators. */
  readonly generators: number[];
  readonly steps: StepTrace[];
}

/** Multiples are listed flat: an element, then a lead. */
export interface StepTrace {
  readonly degree: number;
  readonly pivots: number[];
  readonly useful: number[];
  readonly vanishing: number[];
  /** The leads of the new elements. */
  readonly found: number[];
}

/** Writes down one pass. */
export class Recorder {
  readonly trace: PassTrace = { monomials: [], generators: [], steps: [] };
  private readonly table: MonomialTable;
  private readonly positions = new Map<Monomial, number>();

  constructor(table: MonomialTable, generatorLeads: readonly Monomial[]) {
    this.table = table;
    for (const lead of generatorLeads) this.trace.generators.push(this.position(lead));
  }

  record({ degree, pivots, rows }: Batch, usefulRows: readonly number[], leads: readonly Monomial[]): void {
    const useful = new Set(usefulRows);
    this.trace.steps.push({
      degree,
      pivots: this.flatten(pivots),
      useful: this.flatten(rows.filter((_, i) => useful.has(i))),
      vanishing: this.flatten(rows.filter((_, i) => !useful.has(i))),
      found: leads.map((lead) => this.position(lead)),
    });
  }

  private flatten(multiples: readonly Multiple[]): number[] {
    return multiples.flatMap(({ element, lead }) => [element, this.position(lead)]);
  }

  private position(monomial: Monomial): number {
    if (!this.positions.has(monomial)) {
      this.positions.set(monomial, this.trace.monomials.push(this.table.exponents(monomial)) - 1);
    }
    return this.positions.get(monomial) as number;
  }
}

const isIntegers = (list: unknown): boolean => Array.isArray(list) && list.every(Number.isSafeInteger);

const isStep = (step: StepTrace): boolean =>
  [[step?.degree], step?.pivots, step?.useful, step?.vanishing, step?.found].every(isIntegers);

const NO_TRACE = "expected a trace made by recordF4";

export function checkPass(pass: PassTrace): void {
  const isPass =
    isIntegers(pass?.generators) &&
    Array.isArray(pass.monomials) &&
    pass.monomials.every(isIntegers) &&
    Array.isArray(pass.steps) &&
    pass.steps.every(isStep);
  if (!isPass) throw new InputError(NO_TRACE);
}

/** Checks all but the passes, which are checked when they are first used. */
export function checkTrace(trace: F4Trace): void {
  if (trace?.version !== 1 || !Array.isArray(trace.passes)) throw new InputError(NO_TRACE);
}
