import { NotApplicableError, Run, type RunOptions } from "@koszul/core";
import { checkField, type Field, isFiniteField } from "@koszul/field";
import { finiteFieldRoots } from "./finite-roots.js";
import type { Coefficients } from "./ring.js";
import { squareFreeDecomposition } from "./square-free.js";

export interface Root<T> {
  root: T;
  multiplicity: number;
}

/** The roots of a nonzero polynomial in its field, in the order of `indexOf`. The seed affects only the time. */
export function roots<E>(field: Field<E>, f: Coefficients<E>, options?: RunOptions): Root<E>[] {
  checkField(field);
  if (!isFiniteField(field)) throw new NotApplicableError(`cannot find roots in ${field.name}`);
  const run = new Run(options);
  return squareFreeDecomposition(field, f, { run })
    .flatMap(({ factor, multiplicity }) =>
      finiteFieldRoots(field, factor, run).map((root) => ({ root, multiplicity })),
    )
    .sort((a, b) => (field.indexOf(a.root) < field.indexOf(b.root) ? -1 : 1));
}
