import type { Run } from "@koszul/core";
import { bezoutNumber } from "@koszul/hilbert";
import { survey } from "../planner.js";
import type { Problem } from "../problem.js";
import { predictF4 } from "../structure/cost.js";
import { MAX_SOLUTIONS, MAX_SPLIT_DEGREE } from "./limits.js";

/** How a system is to be split into guesses. */
export interface Strategy {
  /** The first `guess` variables are guessed. */
  guess: number;
  /** Whether x^q − x is added for each of the others. */
  fieldEquations: boolean;
  /** The predicted milliseconds of one guess. */
  ms: number;
}

/** A system that is predicted to take less is not worth splitting. */
const NEGLIGIBLE_MS = 100;

/**
 * The time of a run that is predicted to multiply so often, fitted on dense quadrics. Only ratios matter. Small
 * runs are not ruled by their multiplications, and counting those alone would favour too many guesses.
 */
const timeOf = (multiplications: number): number =>
  0.1 + 0.01 * Math.sqrt(multiplications) + 2e-7 * multiplications;

/** What replays leave of that time. They take about a third of it, once enough guesses fit one recording. */
const replayShare = (q: number, guess: number): number => Math.min(1, 0.3 + 3 / q + 3 / q ** guess);

/** The degrees of the equations that are left, with 0, 1, 2, … variables guessed. */
function* degreesLeft<E>({ ring, polynomials }: Problem<E>): Generator<number[]> {
  const { monomials } = ring;
  const left = polynomials.map((f) => f.support.map((m) => monomials.degree(m)));
  for (let v = 0; ; v++) {
    yield left.map((terms) => terms.reduce((a, b) => Math.max(a, b), 0)).filter((degree) => degree > 0);
    if (v === ring.variables.length) return;
    polynomials.forEach(({ support }, i) => {
      for (let j = 0; j < support.length; j++) left[i][j] -= monomials.exponent(support[j], v);
    });
  }
}

function strategyFor<E>(problem: Problem<E>, guess: number, degrees: number[]): Strategy {
  const q = Number(problem.ring.field.size);
  const n = problem.ring.variables.length - guess;
  if (n === 0) return { guess, fieldEquations: false, ms: timeOf(0) };
  const semiRegular = (all: number[]): { multiplications: number; degree: number } => {
    const bezout = bezoutNumber(n, all);
    return predictF4({
      ...problem.structure,
      ...{ variableCount: n, degrees: all, homogeneous: false, bezout, totalDegreeBezout: bezout },
    });
  };
  const generic = semiRegular(degrees);
  const structured = guess === 0 ? survey(problem).plans.map((plan) => plan.multiplications) : [];
  const without = Math.min(generic.multiplications, ...structured);
  // The field equations take part only if the run reaches their degree, and they spoil any other structure.
  const mayHelp =
    q <= generic.degree &&
    q ** (n - degrees.length) <= MAX_SPLIT_DEGREE &&
    ["auto", "f4", "f5"].includes(problem.settings.method);
  const within = mayHelp ? semiRegular([...degrees, ...new Array(n).fill(q)]).multiplications : Infinity;
  const ms = timeOf(Math.min(within, without)) * replayShare(q, guess);
  return { guess, fieldEquations: within < without, ms };
}

/**
 * With `auto`, the number k of guessed variables that minimizes q^k times the cost of a semi-regular system in
 * the others: the trade-off of the hybrid approach of Bettale, Faugère and Perret.
 */
export function chooseStrategy<E>(problem: Problem<E>, asked: number | "auto", run: Run): Strategy {
  const q = Number(problem.ring.field.size);
  const n = problem.ring.variables.length;
  let best: { strategy: Strategy; ms: number } | undefined;
  let guess = -1;
  for (const degrees of degreesLeft(problem)) {
    run.checkpoint();
    guess++;
    if (asked !== "auto" && guess < asked) continue;
    const strategy = strategyFor(problem, guess, degrees);
    if (asked !== "auto" || (guess === 0 && (strategy.ms < NEGLIGIBLE_MS || q > MAX_SOLUTIONS)))
      return strategy;
    // Free variables would be tried one value at a time anyway, and on one thread.
    if (degrees.length < n - guess) continue;
    const ms = q ** guess * strategy.ms;
    if (!best || ms < best.ms) best = { strategy, ms };
    if (q ** (guess + 1) * timeOf(0) * replayShare(q, guess + 1) >= best.ms) break;
  }
  return (best as { strategy: Strategy }).strategy;
}
