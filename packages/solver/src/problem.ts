import type { Run } from "@koszul/core";
import { Divider } from "@koszul/macaulay";
import type { Polynomial, PolynomialRing } from "@koszul/polynomial";
import type { MethodName } from "./options.js";
import { PRESENTATIONS, type PresentationName } from "./presentations/index.js";
import { findStructure, type Structure } from "./structure/index.js";

/** What is asked of an input, as plain data that jobs carry. */
export type Settings = {
  /** How the input defines the ideal. */
  presentation: PresentationName;
  /** For `minors`, the number of rows of the matrix. */
  rows?: number;
  goal: "basis" | "solutions";
  method: MethodName;
  criteria: "all" | "f5";
  exact: boolean;
  /** Whether the run is one of many, as over Q, so that a method that can replay has the advantage. */
  repeated: boolean;
  blocks?: readonly (readonly string[])[];
  maxDegree?: number;
};

/** An ideal and what is asked of it. The costly parts are worked out on first use. */
export class Problem<E> {
  /** If the goal is `solutions`, its order is grevlex. */
  readonly ring: PolynomialRing<E>;
  /** The polynomials as given, zeros included: equations, a matrix's entries, or an objective and constraints. */
  readonly input: readonly Polynomial<E>[];
  readonly settings: Settings;
  /** Serves the normal forms of a run that is one of many. */
  divider: Divider<E> | undefined;
  private readonly run: Run;
  private generators: Polynomial<E>[] | undefined;
  private found: Structure | undefined;

  constructor(input: readonly Polynomial<E>[], settings: Settings, run: Run) {
    this.ring = input[0].ring;
    this.input = input;
    this.settings = settings;
    this.run = run;
    if (settings.repeated) this.divider = new Divider();
  }

  /** The non-zero generators of the ideal, in order; `[ring.zero]` for the zero ideal. */
  get polynomials(): Polynomial<E>[] {
    if (!this.generators) {
      const all = PRESENTATIONS[this.settings.presentation].generators(this, this.run);
      const nonZero = all.filter((f) => !f.isZero());
      this.generators = nonZero.length > 0 ? nonZero : [this.ring.zero];
    }
    return this.generators;
  }

  get structure(): Structure {
    // Its own seed, so that the run draws the same numbers whether or not the structure was known.
    this.found ??= findStructure(this.polynomials, { blocks: this.settings.blocks, run: this.run, seed: 0 });
    return this.found;
  }

  /** The same ideal in another ring of the same variables. */
  with(ring: PolynomialRing<E>): Problem<E> {
    const input = this.input.map((f) => ring.convert(f));
    const problem = new Problem(input, this.settings, this.run);
    problem.generators = this.generators?.map((f) => ring.convert(f));
    problem.found = this.found;
    return problem;
  }

  /** The same input modulo another prime. Equations keep their supports, and so the structure found. */
  modulo(input: readonly Polynomial<E>[], run: Run): Problem<E> {
    const problem = new Problem(input, this.settings, run);
    if (this.settings.presentation === "system") problem.found = this.found;
    problem.divider = this.divider;
    return problem;
  }
}
