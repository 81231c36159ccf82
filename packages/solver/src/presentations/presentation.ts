import type { Run } from "@koszul/core";
import type { Criterion } from "@koszul/f5";
import type { Polynomial } from "@koszul/polynomial";
import type { Method } from "../methods/method.js";
import type { Problem } from "../problem.js";

/** A way in which a list of polynomials defines an ideal. */
export interface Presentation {
  /** Generators of the ideal that `problem.input` defines. Throws an `InputError` if the input is unfit. */
  generators<E>(problem: Problem<E>, run: Run): readonly Polynomial<E>[];
  /** What both F5s may leave out, for the non-zero generators in their order. */
  criteria?<E>(problem: Problem<E>, run: Run): Criterion[];
  /** Methods that work from the input itself. Each takes the place of the general one of its name. */
  readonly methods?: readonly Method[];
  /** What `auto` takes without comparing plans, which would need the generators. */
  readonly preferred?: Method["name"];
}
