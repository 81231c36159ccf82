import { checkInteger, InputError, Run, type RunOptions, type Stats } from "@koszul/core";
import type { Monomial, Polynomial } from "@koszul/polynomial";
import { elementsOf, type SemigroupAlgebra } from "./algebra.js";
import { Divisors } from "./division.js";
import { eliminate } from "./rows.js";
import { type Reducer, SparseMatrix, shift } from "./sparse-matrix.js";
import { type Stop, StoppingRule } from "./stopping-rule.js";

export interface M2Options extends RunOptions {
  /**
   * For each generator, the degree at which to stop. They are trusted: one that is too low gives a truncated
   * basis. Without them, M² goes on until it has a proof that the basis is complete.
   */
  witnessDegrees?: readonly number[];
}

export interface M2Result<E> {
  /** The reduced sparse Gröbner basis: monic in the sparse order, by increasing leading monomial. */
  basis: Polynomial<E>[];
  /** The degree reached for each generator. They serve for other generic systems with the same supports. */
  witnessDegrees: number[];
  stats: Stats;
}

/** The reduced basis of the ideal of `previous` and `f`, and the degree that it took. */
function extend<E>(
  algebra: SemigroupAlgebra<E>,
  previous: Divisors<E>,
  f: Polynomial<E>,
  stop: Stop,
  run: Run,
): { basis: Divisors<E>; degree: number } {
  const { ring, semigroup } = algebra;
  const first = algebra.sparseDegree(f);
  // The matrix of one degree is part of the next, through the homogenizing monomial, so its rows stay as pivots.
  const found = new Map<Monomial, Reducer<E>>();
  const reducerOf = (m: Monomial): Reducer<E> | undefined => found.get(m) ?? previous.reducerOf(m);
  let isRegular = true;
  for (let degree = first; ; degree++) {
    semigroup.level(degree, run);
    const multipliers = semigroup.level(degree - first);
    // The sparse F5 criterion (Lemma 3.19).
    const rows = multipliers.filter((m) => !previous.isReducible(m)).map((m) => shift(semigroup, f, m));
    const matrix = new SparseMatrix(ring.field, semigroup, rows, reducerOf, run);
    const step = { label: "sparse", degree, discarded: multipliers.length - rows.length };
    const echelon = eliminate(matrix, step, run);
    const added = echelon.rows.toSorted((a, b) => b.lead - a.lead).map((row) => matrix.reducerOf(row));
    for (const g of added) found.set(g.lead, g);
    isRegular &&= echelon.zeroReductions === 0;
    const leads = added.map((g) => g.lead);
    // A degree whose rows add nothing spans the multiples of f by all later ones too.
    if (stop(degree, leads, isRegular) || added.length === 0 || found.has(ring.monomials.one)) {
      return { basis: previous.interreduced([...found.values()], run), degree };
    }
  }
}

/** Adds the polynomials one by one. `stopFor` is asked at the start of each, with its index and sparse degree. */
export function iterate<E>(
  algebra: SemigroupAlgebra<E>,
  polynomials: readonly Polynomial<E>[],
  stopFor: (index: number, degree: number) => Stop,
  run: Run,
): { basis: Divisors<E>; degrees: number[] } {
  let basis = new Divisors<E>(algebra, []);
  const degrees = polynomials.map((f, i) => {
    const first = algebra.sparseDegree(f);
    if (f.isZero() || basis.isReducible(algebra.ring.monomials.one)) return Math.max(first, 0);
    const extended = extend(algebra, basis, f, stopFor(i, first), run);
    basis = extended.basis;
    return extended.degree;
  });
  return { basis, degrees };
}

/**
 * The sparse Gröbner basis of an ideal of a semigroup algebra, by M², the mixed sparse matrix-F5 of Bender, Faugère
 * and Tsigaridas (Algorithm 3.1). No row reduces to zero if the generators are a regular sequence.
 */
export function m2<E>(
  algebra: SemigroupAlgebra<E>,
  generators: readonly Polynomial<E>[],
  options: M2Options = {},
): M2Result<E> {
  const polynomials = elementsOf(algebra, generators);
  const run = new Run(options);
  const given = options.witnessDegrees;
  if (given !== undefined && given?.length !== polynomials.length) {
    throw new InputError(`witnessDegrees needs ${polynomials.length} degrees, one for each generator`);
  }
  const limits = given?.map((d, i) =>
    checkInteger(d, `the witness degree of generator ${i + 1}`, algebra.sparseDegree(polynomials[i])),
  );
  const rule = limits ? undefined : new StoppingRule(algebra.semigroup, run);
  const stopFor = (i: number, first: number): Stop =>
    rule?.begin(first) ?? ((degree) => degree === limits?.[i]);
  const { basis, degrees } = iterate(algebra, polynomials, stopFor, run);
  return { basis: basis.polynomials(), witnessDegrees: degrees, stats: run.stats };
}
