import { InputError, Run, type RunOptions } from "@koszul/core";
import { isWordField } from "@koszul/field";
import {
  type BasisResult,
  interreducePacked,
  type PackedPolynomial,
  type Reduction,
  Rehearsal,
  unpack,
} from "@koszul/macaulay";
import { commonRing, type Monomial, type MonomialTable, type Polynomial } from "@koszul/polynomial";
import { GrowingBasis, type Multiple, paysToCombine, reduceMatrix } from "./basis.js";
import { type Pass, runPass } from "./engine.js";
import type { F4Options } from "./f4.js";
import { inAnyOrder } from "./orders.js";
import { checkPass, checkTrace, type F4Trace, type PassTrace, Recorder } from "./trace.js";

export interface ReplayOptions extends RunOptions {
  /**
   * By default a replay also checks, with F4's error bound, that the rows which vanished in the recorded run
   * vanish again, so its result is a Gröbner basis whatever the recording. With `false` it leaves them out and is
   * faster; the result then lies in the ideal, but is its basis only if the recorded run was a typical one.
   */
  verify?: boolean;
}

/** Runs F4 and records which rows mattered, for `replayF4`. */
export function recordF4<E>(
  generators: readonly Polynomial<E>[],
  options: F4Options = {},
): BasisResult<E> & { trace: F4Trace } {
  const run = new Run(options);
  const { maxDegree } = options;
  const passes: PassTrace[] = [];
  const basis = inAnyOrder(generators, maxDegree, run, (pass) => {
    const leads = pass.generators.filter((f) => !f.isZero()).map((f) => f.leadingMonomial);
    const recorder = new Recorder(pass.ring.monomials, leads);
    passes.push(recorder.trace);
    return runPass(pass, options.exact, run, (...step) => recorder.record(...step));
  });
  const order = generators[0].ring.orderName;
  return {
    basis,
    stats: run.stats,
    trace: { version: 1, order, passes, ...(maxDegree === undefined ? {} : { maxDegree }) },
  };
}

/** A replay over a word-size prime, kept for the next. Its reduced basis is overwritten by each performance. */
interface Kept<E> {
  readonly table: MonomialTable;
  readonly verify: boolean;
  readonly rehearsal: Rehearsal<E>;
  readonly reduced: readonly PackedPolynomial<E>[];
}

const lastReplays = new WeakMap<PassTrace, Kept<unknown>>();

function newElements<E>(degree: number, randomized: boolean): Reduction<E> {
  return (system, run) => reduceMatrix(system, degree, { randomized }, run).rows;
}

function replayPass<E>(
  { ring, generators }: Pass<E>,
  trace: PassTrace,
  verify: boolean,
  run: Run,
): Polynomial<E>[] | undefined {
  const last = isWordField(ring.field) ? (lastReplays.get(trace) as Kept<E> | undefined) : undefined;
  if (
    last?.table === ring.monomials &&
    last.verify === verify &&
    last.rehearsal.perform(ring, generators, run)
  )
    return last.reduced.map((f) => unpack(ring, f));
  checkPass(trace);
  if (trace.monomials.some((exponents) => exponents.length !== ring.variables.length)) return undefined;
  const monomials = trace.monomials.map((exponents) => ring.monomials.fromExponents(exponents));
  const basis = new GrowingBasis(ring, generators, run);
  const randomized = verify && paysToCombine(ring.field);
  const rehearsal = new Rehearsal(basis.generators);
  const fits = (elements: readonly { lead: Monomial }[], leads: readonly number[]): boolean =>
    elements.length === leads.length && elements.every((f, i) => f.lead === monomials[leads[i]]);
  const multiples = (flat: readonly number[]): Multiple[] =>
    Array.from({ length: flat.length / 2 }, (_, i) => {
      const [element, lead] = [flat[2 * i], monomials[flat[2 * i + 1]]];
      if (lead === undefined || element >= basis.elements.length || ~element >= basis.generators.length) {
        throw new InputError("the trace names a row that does not exist");
      }
      return { element, lead };
    });

  if (!fits(basis.generators, trace.generators)) return undefined;
  for (const { degree, pivots, useful, vanishing, found: leads } of trace.steps) {
    const batch = {
      degree,
      pivots: multiples(pivots),
      rows: multiples(verify ? [...useful, ...vanishing] : useful),
    };
    if (batch.rows.length === 0) continue;
    const found = rehearsal.play(basis.matrixOf(batch), newElements(degree, randomized), run);
    if (!fits(found, leads)) return undefined;
    for (const f of found) basis.add(f);
  }
  const reduced = interreducePacked(ring, basis.minimal, run, rehearsal);
  if (isWordField(ring.field) && rehearsal.isComplete)
    lastReplays.set(trace, { table: ring.monomials, verify, rehearsal, reduced } as Kept<unknown>);
  return reduced.map((f) => unpack(ring, f));
}

/**
 * Repeats a recorded run on generators of the same shape, typically the same system modulo another prime,
 * with no critical pairs. Returns undefined if the run does not fit, that is, if any leading monomial differs.
 * Further replays of one trace, in rings made by `withField`, reuse the first one's matrices and are faster still.
 */
export function replayF4<E>(
  trace: F4Trace,
  generators: readonly Polynomial<E>[],
  options: ReplayOptions = {},
): BasisResult<E> | undefined {
  checkTrace(trace);
  const run = new Run(options);
  let fits = commonRing(generators).ring.orderName === trace.order;
  let next = 0;
  const basis = inAnyOrder(generators, trace.maxDegree, run, (pass) => {
    const recorded = trace.passes[next++];
    const result = fits && recorded ? replayPass(pass, recorded, options.verify ?? true, run) : undefined;
    fits = result !== undefined;
    return result ?? [];
  });
  return fits ? { basis, stats: run.stats } : undefined;
}
