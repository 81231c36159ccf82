import type { Stats } from "@koszul/core";
import type { Polynomial, PolynomialRing } from "@koszul/polynomial";

/** One value for each variable, in the input's order. */
export type ByVariable<T> = Record<string, T>;

/** A closed interval, by its exact ends such as `-3/4`. */
export type Interval = [low: string, high: string];

/** What every result says. Results are plain JSON data, apart from their `ring` and polynomials. */
export interface Result {
  variables: string[];
  /** The field's name, such as `Q` or `GF(7)`. */
  field: string;
  characteristic: string;
  /** Over Q, `steps` lists the matrices of one prime, and the counts add up all primes. */
  stats: Stats;
}

/** A real solution over Q; over a finite field, a solution with its coordinates in that field. */
export interface Solution {
  /** The exact form where there is one, and the decimal otherwise. */
  values: ByVariable<string>;
  /** The nearest doubles. Over a finite field the elements' indices, which are rounded above 2^53. */
  numbers: ByVariable<number>;
  /** Field elements such as `-3/4`; null for an irrational coordinate. */
  exact: ByVariable<string | null>;
  /** Over Q: the digits that the precision justifies. */
  decimals?: ByVariable<string>;
  /** Over Q: holds this solution, and meets no other solution's box. */
  box?: ByVariable<Interval>;
  multiplicity: number;
  /** For a critical point, the value of the objective. */
  objective?: { value: string; number: number; interval?: Interval };
}

/** A solution over Q in the complex numbers. */
export interface ComplexSolution {
  /** Such as `1/2` or `0.5-0.8660254037844386468*i`. */
  values: ByVariable<string>;
  numbers: ByVariable<{ re: number; im: number }>;
  box: ByVariable<{ re: Interval; im: Interval }>;
  real: boolean;
  multiplicity: number;
}

/**
 * The distinct solutions as `x = numerators[x](t) / denominator(t)`, one for each root t of `polynomial`,
 * where t is the value of the linear form. Coefficients are listed from the constant term up.
 */
export interface RationalParametrization {
  form: ByVariable<string>;
  polynomial: string[];
  denominator: string[];
  numerators: ByVariable<string[]>;
}

export interface SolveResult extends Result {
  /** −1 if there is no solution in the algebraic closure. */
  dimension: number;
  /** The number of solutions with multiplicity; in positive dimension, the degree of the ideal. */
  degree: number;
  /** The number of solutions in the algebraic closure; null if there are infinitely many. */
  distinct: number | null;
  /** In increasing lexicographic order, or over Q by the objective's value. Empty unless the dimension is 0. */
  solutions: Solution[];
  /** With `complex`: every solution, the real ones first. */
  complexSolutions?: ComplexSolution[];
  /** As many variables as the dimension, among which the equations force no relation. */
  freeVariables: string[];
  /** Null unless the dimension is 0 and a linear form over the field separates the solutions. */
  parametrization: RationalParametrization | null;
  /** With `certify`: whether there was a parametrization, which then passed. */
  certified?: boolean;
  method: string;
}

/** The solutions that have their coordinates in a finite field, as the hybrid method finds them. */
export interface HybridResult extends Result {
  /** In increasing lexicographic order. Their multiplicities are not known. */
  solutions: Pick<Solution, "values" | "numbers" | "exact">[];
  /** Whether the field holds no other solution. False when `first` stopped the search. */
  complete: boolean;
  /** Guesses see only the field: the dimension, the degree and the distinct solutions in its closure stay unknown. */
  closure: "unknown";
  guessed: string[];
  /** The number of guesses that there are, and how many of them the answer took. */
  guesses: string;
  tried: number;
  /** Whether x^q − x was added for the other variables. */
  fieldEquations: boolean;
  method: "hybrid";
  /**
   * `steps` lists the matrices of one guess, the counts add up all, and `replayed` counts the guesses that a
   * recorded run served. Each thread keeps its own recordings, so these vary with the threads.
   */
  stats: Stats & { replayed: number };
}

export interface BasisResult<E = unknown> extends Result {
  ring: PolynomialRing<E>;
  order: string;
  /** Reduced and monic, by increasing leading monomial; empty for the zero ideal. */
  basis: Polynomial<E>[];
  method: string;
}

export interface ReduceResult<E = unknown> extends Result {
  ring: PolynomialRing<E>;
  order: string;
  /** One for each polynomial that was to be reduced; zero exactly for the members of the ideal. */
  normalForms: Polynomial<E>[];
  method: string;
}

export interface HilbertResult extends Result {
  blocks: string[][];
  /** The series is this polynomial over the product of (1 − t_b)^(size of block b). */
  numerator: { exponents: number[]; coefficient: string }[];
  dimension: number;
  degree: number;
  method: string;
}

export interface ResultantResult extends Result {
  value: string;
  /** The number of rows of the Koszul matrix. */
  size: number;
}

/** What a method is predicted to cost on generic input of the same shape; over Q, for each prime. */
export interface Cost {
  multiplications: number;
  /** The largest matrix. */
  rows: number;
  columns: number;
  /** In bytes. */
  memory: number;
  /** The degree of the largest matrix. */
  degree: number;
}

export interface Plan extends Cost {
  method: string;
}

export interface Analysis extends Result {
  equations: number;
  blocks: string[][];
  /** Words such as `bilinear` or `overdetermined`. */
  structure: string[];
  /** The multihomogeneous Bézout number for `blocks`: a bound on the number of isolated solutions. */
  bezout: string;
  /** The bound from the total degrees alone. */
  totalBezout: string;
  /** The methods that apply, the cheapest first. */
  plans: Plan[];
  /** The plan that `auto` tries first. */
  method: string;
  inapplicable: { method: string; reason: string }[];
}
