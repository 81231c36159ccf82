import type { Polynomial } from "@koszul/polynomial";
import { dispatch } from "./dispatch.js";
import type { BasisOptions, HybridOptions, Input, MinorsOptions, Options, SolveOptions } from "./options.js";
import type {
  Analysis,
  BasisResult,
  HilbertResult,
  HybridResult,
  ReduceResult,
  ResultantResult,
  SolveResult,
} from "./results.js";

/**
 * Finds the solutions in a finite field itself, finitely many in its closure or not, by the hybrid method: it
 * tries every value of some variables, and solves each specialized system for the others.
 */
export function solve<E>(
  system: Input<E>,
  options: HybridOptions<E> & ({ guess: number | "auto" } | { first: true }),
): Promise<HybridResult>;
/**
 * Solves a system: over Q its real solutions, and over a finite field those with coordinates in the field.
 * No solution, and infinitely many, are answers too: see `dimension`.
 */
export function solve<E>(
  system: Input<E>,
  options?: SolveOptions<E> & { guess?: undefined; first?: false },
): Promise<SolveResult>;
/** One or the other, as the options turn out. */
export function solve<E>(
  system: Input<E>,
  options: SolveOptions<E> & HybridOptions<E>,
): Promise<SolveResult | HybridResult>;
export function solve<E>(
  system: Input<E>,
  options: SolveOptions<E> & HybridOptions<E> = {},
): Promise<SolveResult | HybridResult> {
  return dispatch(options?.guess !== undefined || options?.first ? "hybrid" : "solve", system, options);
}

/** The reduced Gröbner basis. */
export function groebnerBasis<E>(system: Input<E>, options: BasisOptions<E> = {}): Promise<BasisResult<E>> {
  return dispatch("basis", system, options);
}

/** The reduced Gröbner basis of the maximal minors of a matrix, whose entries are listed row by row. */
export function minors<E>(entries: Input<E>, options: MinorsOptions<E>): Promise<BasisResult<E>> {
  return dispatch("minors", entries, options);
}

/**
 * The critical points of the first polynomial on the zero set of the others, each with the objective's value;
 * with `basis`, the reduced Gröbner basis of their ideal.
 */
export function critical<E>(
  system: Input<E>,
  options: BasisOptions<E> & { basis: true },
): Promise<BasisResult<E>>;
export function critical<E>(
  system: Input<E>,
  options?: SolveOptions<E> & { basis?: false },
): Promise<SolveResult>;
export function critical<E>(
  system: Input<E>,
  options: Options<E> & { basis?: boolean } = {},
): Promise<BasisResult<E> | SolveResult> {
  return dispatch(options?.basis ? "criticalBasis" : "critical", system, options);
}

/** The resultant of a trilinear form, given first, and a square 2-bilinear system of forms. */
export function resultant<E>(system: Input<E>, options: Options<E> = {}): Promise<ResultantResult> {
  return dispatch("resultant", system, options);
}

/** The Hilbert series of the quotient by the leading ideal; multigraded if `blocks` is given. */
export function hilbertSeries<E>(system: Input<E>, options: BasisOptions<E> = {}): Promise<HilbertResult> {
  return dispatch("hilbert", system, options);
}

/** The structure of a system, its root bounds and each method's predicted cost, without solving it. */
export function analyze<E>(system: Input<E>, options: Options<E> = {}): Promise<Analysis> {
  return dispatch("analyze", system, options);
}

/** The normal forms of `polynomials` modulo the ideal of `system`. Text is read in the system's ring. */
export function reduce<E>(
  system: Input<E>,
  polynomials: Input<E>,
  options: BasisOptions<E> = {},
): Promise<ReduceResult<E>> {
  return dispatch("reduce", system, options, polynomials);
}

/** The reduced basis of the polynomials of the ideal that are free of `variables`, in the remaining ones. */
export function eliminate<E>(
  system: Input<E>,
  variables: readonly string[],
  options: BasisOptions<E> = {},
): Promise<BasisResult<E>> {
  return dispatch("eliminate", system, options, variables);
}

/** The reduced basis of the saturation by `f`, which drops the components on which `f` vanishes. */
export function saturate<E>(
  system: Input<E>,
  f: string | Polynomial<E>,
  options: BasisOptions<E> = {},
): Promise<BasisResult<E>> {
  return dispatch("saturate", system, options, [f]);
}
