import type { Json, Run } from "@koszul/core";
import type { Polynomial } from "@koszul/polynomial";
import type { QuotientAlgebra } from "@koszul/quotient";
import type { MethodName } from "../options.js";
import type { Problem } from "../problem.js";
import type { Cost } from "../results.js";

/**
 * Where a method ends: in the reduced basis in `problem.ring`, or, if the goal is `solutions` and they are
 * finitely many, in the quotient algebra.
 */
export type Outcome<E> = ({ basis: Polynomial<E>[] } | { algebra: QuotientAlgebra<E> }) & {
  /** What `replay` needs to repeat this run over another field. */
  recording?: Json;
};

/** An entry of the planner. It sees finite fields only when it runs: Q is reached through primes. */
export interface Method {
  readonly name: Exclude<MethodName, "auto">;
  /** Set if `auto` is never to pick it. */
  readonly onlyByName?: boolean;
  /** The predicted cost, or the reason why the method does not apply. It must take negligible time. */
  plan<E>(problem: Problem<E>): Cost | string;
  /**
   * Throws a `NotApplicableError` if an assumption turns out to be false, on which `auto` falls back to F4.
   * `record` says that other primes will follow, so that a recording is worth making.
   */
  run<E>(problem: Problem<E>, run: Run, record: boolean): Outcome<E>;
  /** Repeats a recorded run on the same input modulo another prime; undefined if it does not fit. */
  replay?<E>(problem: Problem<E>, recording: Json, run: Run): Outcome<E> | undefined;
}
