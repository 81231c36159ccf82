import { checkInteger, InputError, type Json, Run, type RunOptions, type Stats } from "@koszul/core";
import { type FiniteField, isFiniteField } from "@koszul/field";
import { fieldEquations, pointsInField, Replayer } from "@koszul/hybrid";
import { type Polynomial, type Specialization, specialization } from "@koszul/polynomial";
import { variety } from "@koszul/quotient";
import { checkFreeVariable, checkSolutionCount, MAX_SPLIT_DEGREE } from "../hybrid/limits.js";
import { Planner } from "../planner.js";
import { Problem, type Settings } from "../problem.js";
import { checkSettings } from "../request.js";
import { decodeSystem, type EncodedSystem, integer } from "./encoding.js";

/** A search by the hybrid method. A guess is numbered by its values, as the digits of a number in base q. */
export type GuessShared = {
  system: EncodedSystem;
  /** The first `guess` variables are guessed. */
  guess: number;
  fieldEquations: boolean;
  first: boolean;
  /** For the specialized systems. */
  settings: Settings;
  seed: number;
};

/** The guesses `start`, …, `start + count − 1`. */
export type GuessInput = { start: string; count: number };

export type GuessResult = {
  /** In lexicographic order, each coordinate as the element's index. */
  points: string[][];
  /** Fewer than `count` if `first` was satisfied. */
  tried: number;
  /** Unlike the above, this and the work depend on what the thread has recorded in earlier jobs. */
  replayed: number;
  /** The steps are those of guess 0 alone. */
  work: Stats;
};

function compare(a: readonly bigint[], b: readonly bigint[]): number {
  const i = a.findIndex((x, k) => x !== b[k]);
  return i < 0 ? 0 : Number(a[i] - b[i]);
}

/** A search as this thread has read it, with the recordings that its guesses have left. */
class Guesser<E> {
  readonly total: bigint;
  readonly replayer: Replayer;
  private readonly shared: GuessShared;
  private readonly field: FiniteField<E>;
  private readonly specialization: Specialization<E>;
  private readonly added: Polynomial<E>[];

  constructor(shared: GuessShared) {
    checkSettings(shared?.settings);
    checkInteger(shared.seed, "the seed", 0, 2 ** 52);
    const system = decodeSystem(shared.system) as Polynomial<E>[];
    const ring = system[0]?.ring;
    if (!ring || !isFiniteField(ring.field))
      throw new InputError("guesses need a system over a finite field");
    const guess = checkInteger(shared.guess, "guess", 0, ring.variables.length);
    this.shared = shared;
    this.field = ring.field;
    this.total = ring.field.size ** BigInt(guess);
    this.replayer = new Replayer({ exact: shared.settings.exact });
    this.specialization = specialization(ring, system, [...ring.variables.keys()].slice(0, guess));
    this.added = shared.fieldEquations ? fieldEquations(this.specialization.ring) : [];
  }

  /** The solutions under one guess, in order; with `first`, at most one. */
  solve(index: bigint, run: Run): bigint[][] {
    const { field, shared } = this;
    const digits = new Array<bigint>(shared.guess);
    for (let v = shared.guess - 1, rest = index; v >= 0; v--, rest /= field.size)
      digits[v] = rest % field.size;
    const system = this.specialization.at(digits.map((digit) => field.element(digit)));
    const found: bigint[][] = [];
    for (const point of this.points([...system, ...this.added], run)) {
      checkSolutionCount(found.push([...digits, ...point.map((a) => field.indexOf(a))]));
      if (shared.first) break;
    }
    return found.sort(compare);
  }

  private points(system: Polynomial<E>[], run: Run): Iterable<E[]> {
    const { settings, guess, fieldEquations, first } = this.shared;
    const replays = guess > 0 && (settings.method === "auto" || settings.method === "f4");
    const isEvident = system.length === 0 || system.some((f) => f.isConstant());
    const outcome =
      replays || isEvident
        ? { basis: this.replayer.basis(system, { run }) }
        : new Planner(run, "once").compute(new Problem(system, settings, run));
    if ("algebra" in outcome) {
      const { algebra } = outcome;
      return algebra.degree === 0 ? [] : variety(algebra, { run }).points.map((point) => point.coordinates);
    }
    return pointsInField(this.specialization.ring, outcome.basis, {
      exact: settings.exact,
      splitAbove: fieldEquations ? MAX_SPLIT_DEGREE : undefined,
      onSplit: first ? undefined : (variable) => checkFreeVariable(variable, this.field),
      run,
    });
  }
}

const guessers = new WeakMap<GuessShared, Guesser<unknown>>();

/** The task `guess`. */
export function runGuesses(given: Json, input: Json, options: RunOptions): Json {
  const shared = given as GuessShared;
  const guesser = guessers.get(shared) ?? new Guesser(shared);
  guessers.set(shared, guesser);
  const start = integer((input as GuessInput)?.start);
  const count = checkInteger((input as GuessInput).count, "the number of guesses", 1);
  if (start < 0n || start + BigInt(count) > guesser.total)
    throw new InputError(`the guesses are numbered from 0 to ${guesser.total - 1n}`);

  const run = new Run(options);
  const { stats } = run;
  const before = guesser.replayer.replayed;
  const points: string[][] = [];
  let [tried, keptSteps] = [0, 0];
  while (tried < count && !(shared.first && points.length > 0)) {
    run.checkpoint();
    const index = start + BigInt(tried++);
    const seeded = new Run({ run, seed: shared.seed + Number(BigInt.asUintN(52, index)) });
    for (const point of guesser.solve(index, seeded)) checkSolutionCount(points.push(point.map(String)));
    if (index === 0n) keptSteps = stats.steps.length;
    stats.steps.length = keptSteps;
  }
  const result: GuessResult = { points, tried, replayed: guesser.replayer.replayed - before, work: stats };
  return result as unknown as Json;
}
