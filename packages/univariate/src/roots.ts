import { NotApplicableError, Run, type RunOptions } from "@koszul/core";
import { checkField, type Field, isFiniteField, type Rational } from "@koszul/field";
import { finiteFieldRoots } from "./finite-roots.js";
import { compareRationals, splitRationalRoots } from "./integer/rational-roots.js";
import { isRationals } from "./integer/rationals.js";
import type { Coefficients } from "./ring.js";
import { integerDecomposition, squareFreeDecomposition } from "./square-free.js";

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
  if (isFiniteField(field)) {
    return squareFreeDecomposition(field, f, { run })
      .flatMap(({ factor, multiplicity }) =>
        finiteFieldRoots(field, factor, run).map((root) => ({ root, multiplicity })),
      )
      .sort((a, b) => Number(field.indexOf(a.root) - field.indexOf(b.root)));
  }
  if (!isRationals(field)) throw new NotApplicableError(`cannot find roots in ${field.name}`);
  return integerDecomposition(f as Coefficients<Rational>, run)
    .flatMap(({ factor, multiplicity }) =>
      splitRationalRoots(factor, run).roots.map((root) => ({ root, multiplicity })),
    )
    .sort((a, b) => compareRationals(a.root, b.root)) as Root<E>[];
}
