import type { Executor, RunOptions } from "@koszul/core";
import type { Field } from "@koszul/field";
import type { MonomialOrder, Polynomial, ReadOptions } from "@koszul/polynomial";

/** A system as text or bytes (msolve's format or plain equations), or a list of equations or polynomials. */
export type Input<E = unknown> = string | Uint8Array | readonly (string | Polynomial<E>)[];

/** `auto` takes the method with the least predicted cost. Any other runs as named, or refuses. */
export type MethodName =
  "auto" | "f4" | "f5" | "matrix-f5" | "lazard" | "bilinear" | "m3h" | "sparse" | "koszul";

/**
 * The options of every command. With an `AbortSignal` as `signal` the computation runs in a worker, so that
 * it can be stopped at any moment and cannot exhaust the caller's heap.
 */
export interface Options<E = unknown> extends Omit<RunOptions, "run"> {
  /** The field of plain equations: a field, a prime, or text such as `65521` or `2^8`. The default is Q. */
  field?: Field<E> | number | bigint | string;
  /** The variables of plain equations, the largest first. The default is their order of appearance. */
  variables?: readonly string[];
  /** A partition of the variables. The default is the one found to have the least Bézout number. */
  blocks?: readonly (readonly string[])[];
  method?: MethodName;
  /** `f5` keeps F5 to the classical criterion. The default, `all`, adds those that the structure gives. */
  criteria?: "all" | "f5";
  /** Raises the reader's limits on the size of the input. */
  limits?: ReadOptions["limits"];
  /** Makes F4 reduce every row, instead of random combinations that err with probability below 2^-60. */
  exact?: boolean;
  /** Where the primes of a computation over Q, and guesses, run. The default is this machine's threads. */
  executor?: Executor;
}

export interface BasisOptions<E = unknown> extends Options<E> {
  /** The default is the order of the given polynomials, and grevlex for text. */
  order?: MonomialOrder;
  /** Stops at this degree. For forms, the result is the part of the basis up to that degree. */
  maxDegree?: number;
}

export interface SolveOptions<E = unknown> extends Options<E> {
  /** Over Q, no side of a box is longer than 2^-precision · max(1, |coordinate|). The default is 64. */
  precision?: number;
  /** Over Q, also encloses every complex solution. */
  complex?: boolean;
  /** Over Q, substitutes the parametrization into the input exactly, which proves each point a solution. */
  certify?: boolean;
}

/** Either option makes `solve` take the hybrid method, which needs a finite field. */
export interface HybridOptions<E = unknown> extends Options<E> {
  /** Tries every value of this many variables, the first ones. `auto` takes the least predicted cost. */
  guess?: number | "auto";
  /** Stops at one solution, under the earliest guess that has any. Alone, it implies `guess: "auto"`. */
  first?: boolean;
}

export interface MinorsOptions<E = unknown> extends BasisOptions<E> {
  /** The number of rows of the matrix, whose entries the input lists row by row. */
  rows: number;
}
