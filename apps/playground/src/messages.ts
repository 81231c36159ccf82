import type { Progress, Step } from "@koszul/core";
import type { Analysis, MethodName, SolveResult } from "@koszul/solver";

/** Everything that the user chooses, which is also what a link holds. Empty text means the default. */
export interface Question {
  equations: string;
  field: string;
  variables: string;
  method: MethodName;
}

/** A matrix shrunk to a picture: each cell says, from 0 to 255, how full its part of the matrix is. */
export interface Pattern {
  label: string;
  degree: number;
  rows: number;
  columns: number;
  width: number;
  cells: Uint8Array;
}

/** A polynomial in two unknowns, scaled into doubles. */
export interface Curve {
  text: string;
  terms: [coefficient: number, xExponent: number, yExponent: number][];
}

export interface Answer {
  result: SolveResult;
  analysis: Analysis;
  ms: number;
  curves: Curve[];
  /** The first matrices, out of `matrixCount`. */
  patterns: Pattern[];
  matrixCount: number;
}

export interface Staircase {
  field: string;
  /** The exponents of the basis's leading monomials. */
  corners: number[][];
  /** The exponents of the monomials under them, unless there are too many. */
  standard: number[][] | undefined;
}

/** The work of one method over a finite field. */
export interface Count {
  method: string;
  multiplications: number;
  steps: Step[];
}

export interface Failure {
  reason: string;
  fix?: string;
  place?: { line: number; column: number; offset: number; source: string; caret: string };
}

/** What the worker sends: progress, then an answer or a failure, then what the last pictures need. */
export type Report =
  | { kind: "progress"; progress: Progress }
  | { kind: "failure"; failure: Failure }
  | { kind: "answer"; answer: Answer }
  | { kind: "study"; staircase: Staircase | undefined; counts: Count[] };
