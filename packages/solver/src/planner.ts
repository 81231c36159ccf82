import { isKoszulError, type Json, NotApplicableError, type Run } from "@koszul/core";
import type { Polynomial } from "@koszul/polynomial";
import { f4Method } from "./methods/f4.js";
import { prefersF5 } from "./methods/f4-or-f5.js";
import { METHODS } from "./methods/index.js";
import type { Method, Outcome } from "./methods/method.js";
import { PRESENTATIONS } from "./presentations/index.js";
import type { Problem } from "./problem.js";
import type { Analysis, Plan } from "./results.js";

/** Over Q, replaying an F4 run with fewer multiplications takes less than setting up any other method. */
const SMALL_REPLAY = 2e5;

function methodsFor<E>(problem: Problem<E>): Method[] {
  const own = PRESENTATIONS[problem.settings.presentation].methods ?? [];
  return [...own, ...METHODS.filter(({ name }) => !own.some((method) => method.name === name))];
}

function methodNamed<E>(problem: Problem<E>, name: string): Method {
  const method = methodsFor(problem).find((method) => method.name === name);
  if (!method) throw new NotApplicableError(`there is no method ${name} for this input`);
  return method;
}

/** F4 is then one Gaussian elimination, which takes less than looking for structure. */
const isLinear = <E>({ polynomials }: Problem<E>): boolean => polynomials.every((f) => f.degree <= 1);

/** Every method's plan, the cheapest first, and the one that `auto` takes. */
export function survey<E>(problem: Problem<E>): Pick<Analysis, "plans" | "method" | "inapplicable"> {
  const plans: Plan[] = [];
  const inapplicable: Analysis["inapplicable"] = [];
  for (const method of methodsFor(problem)) {
    const cost = method.plan(problem);
    if (typeof cost === "string") inapplicable.push({ method: method.name, reason: cost });
    else plans.push({ method: method.name, ...cost });
  }
  plans.sort((a, b) => a.multiplications - b.multiplications || 0);
  const passedOver = methodNamed(problem, prefersF5(problem) ? "f4" : "f5");
  const isSmall = ({ method, multiplications }: Plan): boolean =>
    method === f4Method.name && multiplications < SMALL_REPLAY;
  if (isLinear(problem) || (problem.settings.repeated && plans.some(isSmall)))
    return { plans, method: f4Method.name, inapplicable };
  const chosen = plans
    .map((plan) => methodNamed(problem, plan.method))
    .find((method) => !method.onlyByName && method !== passedOver);
  return { plans, method: (chosen ?? f4Method).name, inapplicable };
}

function firstChoice<E>(problem: Problem<E>): string {
  const { method, presentation } = problem.settings;
  if (method !== "auto") return method;
  return (
    PRESENTATIONS[presentation].preferred ?? (isLinear(problem) ? f4Method.name : survey(problem).method)
  );
}

/** What one prime tells the next about a run: the method that came through, and its recording. */
export type Lesson = { method: string; recording: Json };

/**
 * - `once`: the only run.
 * - `learn`: the first of many, which records.
 * - `replay`: follows the lessons with their recordings.
 * - `confirm`: takes the lessons' methods, and trusts no recording.
 */
export type Pass = "once" | "learn" | "replay" | "confirm";

/** Runs the methods for one field. A question may take several runs, each of which leaves a lesson. */
export class Planner {
  readonly lessons: Lesson[] = [];
  readonly run: Run;
  private readonly pass: Pass;
  private readonly learnt: readonly Lesson[];

  constructor(run: Run, pass: Pass, learnt: readonly Lesson[] = []) {
    this.run = run;
    this.pass = pass;
    this.learnt = learnt;
  }

  /** The method of the first run, which is the one that starts from the input. */
  get method(): string {
    return this.lessons[0]?.method ?? f4Method.name;
  }

  /** Throws a `NotApplicableError` if a named method does not apply, or a recording does not fit. */
  compute<E>(problem: Problem<E>): Outcome<E> {
    const lesson = this.learnt[this.lessons.length];
    const asked = problem.settings.method;
    const method = methodNamed(problem, lesson?.method ?? firstChoice(problem));
    if (this.pass === "replay" && method.replay && lesson?.recording) {
      const outcome = method.replay(problem, lesson.recording, this.run);
      if (!outcome)
        throw new NotApplicableError(`the recording does not fit over ${problem.ring.field.name}`);
      return this.note(method, outcome);
    }
    if (asked !== "auto" && !lesson) {
      const reason = method.plan(problem);
      if (typeof reason === "string")
        throw new NotApplicableError(`the method ${asked} does not apply: ${reason}`);
    }
    try {
      return this.note(method, method.run(problem, this.run, this.pass === "learn"));
    } catch (error) {
      if (asked !== "auto" || method === f4Method || !isKoszulError(error, "not-applicable")) throw error;
      return this.note(f4Method, f4Method.run(problem, this.run, this.pass === "learn"));
    }
  }

  /** The reduced basis in the problem's own order. Its goal must be `basis`. */
  basis<E>(problem: Problem<E>): Polynomial<E>[] {
    const outcome = this.compute(problem);
    if ("basis" in outcome) return outcome.basis;
    throw new NotApplicableError(`the method ${this.method} solves a system without a Gröbner basis`);
  }

  private note<E>(method: Method, outcome: Outcome<E>): Outcome<E> {
    this.lessons.push({ method: method.name, recording: outcome.recording ?? null });
    return outcome;
  }
}
