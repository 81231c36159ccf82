import { NotApplicableError, Run, type RunOptions } from "@koszul/core";
import { checkField, type Field, isFiniteField, type Rational } from "@koszul/field";
import type { Dense } from "./dense.js";
import { finiteFieldRoots } from "./finite-roots.js";
import { integerMultiple, isRationals } from "./integer/polynomial.js";
import { compareRationals, splitRationalRoots } from "./integer/rational-roots.js";
import type { Coefficients } from "./ring.js";
import { squareFreeDecomposition } from "./square-free.js";

export interface Root<T> {
  root: T;
  multiplicity: number;
}

/**
 * The roots of a nonzero polynomial in its own field: over Q in increasing order, over a finite field in
 * that of `indexOf`. The seed affects only the time.
 */
export function roots<E>(field: Field<E>, f: Coefficients<E>, options?: RunOptions): Root<E>[] {
  checkField(field);
  const run = new Run(options);
  const collect = <T>(rootsOf: (factor: Dense<E>) => T[], compare: (a: T, b: T) => number): Root<T>[] =>
    squareFreeDecomposition(field, f, { run })
      .flatMap(({ factor, multiplicity }) => rootsOf(factor).map((root) => ({ root, multiplicity })))
      .sort((a, b) => compare(a.root, b.root));
  if (isFiniteField(field)) {
    return collect(
      (factor) => finiteFieldRoots(field, factor, run),
      (a, b) => Number(field.indexOf(a) - field.indexOf(b)),
    );
  }
  if (!isRationals(field)) throw new NotApplicableError(`cannot find roots in ${field.name}`);
  return collect(
    (factor) => splitRationalRoots(integerMultiple(factor as Dense<Rational>), run).roots,
    compareRationals,
  ) as Root<E>[];
}
