import { NotApplicableError, Run, type RunOptions } from "@koszul/core";
import { dimensionAndDegree } from "@koszul/hilbert";
import { inverse, type Matrix, matrix } from "@koszul/linalg";
import { commonRing, homogeneousPart, type Polynomial, polynomialRing, substitute } from "@koszul/polynomial";
import { f5 } from "./signature/f5.js";

/** Random changes of variables to try. Over a large field the first nearly always serves. */
const ATTEMPTS = 200;

/** Whether the polynomials cut out a set of codimension equal to their number. */
function isCompleteIntersection<E>(polynomials: readonly Polynomial<E>[], run: Run): boolean {
  const ring = polynomials[0].ring.withOrder("grevlex");
  const expected = ring.variables.length - polynomials.length;
  if (expected < 0 || polynomials.some((f) => f.isConstant())) return false;
  const { basis } = f5(
    polynomials.map((f) => ring.convert(f)),
    { run },
  );
  return dimensionAndDegree(ring, basis, { run }).dimension === expected;
}

/** Whether the ideal is proper and no polynomial is a zero-divisor modulo those before it. */
export function isRegularSequence<E>(sequence: readonly Polynomial<E>[], options: RunOptions = {}): boolean {
  const run = new Run(options);
  const { polynomials } = commonRing(sequence);
  // By Macaulay's unmixedness theorem it is enough that each one lowers the dimension. Forms cannot lower it by two.
  if (polynomials.every((f) => f.isHomogeneous())) return isCompleteIntersection(polynomials, run);
  return polynomials.every((_, i) => isCompleteIntersection(polynomials.slice(0, i + 1), run));
}

/**
 * Whether the first m variables are in Noether position with respect to m forms: whether the forms have only
 * the trivial zero once the other variables are 0 (Lejeune-Jalabert). Other polynomials stand for their parts
 * of highest degree, which gives the answer for their homogenizations.
 */
export function isNoetherPosition<E>(system: readonly Polynomial<E>[], options: RunOptions = {}): boolean {
  const run = new Run(options);
  const { ring, polynomials } = commonRing(system);
  const m = polynomials.length;
  if (m > ring.variables.length || polynomials.some((f) => f.isConstant())) return false;
  const subring = polynomialRing(ring.field, ring.variables.slice(0, m));
  const images = ring.variables.map((_, v) => (v < m ? subring.variable(v) : subring.zero));
  return isCompleteIntersection(
    polynomials.map((f) => substitute(homogeneousPart(f), images)),
    run,
  );
}

/** Whether, for each i, the first i variables are in Noether position with respect to the first i polynomials. */
export function isSimultaneousNoetherPosition<E>(
  system: readonly Polynomial<E>[],
  options: RunOptions = {},
): boolean {
  const run = new Run(options);
  const { polynomials } = commonRing(system);
  return polynomials.every((_, i) => isNoetherPosition(polynomials.slice(0, i + 1), { run }));
}

/** A linear change of variables, and a system after it. */
export interface ChangeOfVariables<E> {
  /** `substitute(f, images)` for each polynomial f of the system. */
  polynomials: Polynomial<E>[];
  /** A linear form for each variable. Their values at a zero of `polynomials` are a zero of the system. */
  images: Polynomial<E>[];
  /** The substitution that undoes `images`. */
  inverse: Polynomial<E>[];
}

/**
 * A change of variables, drawn from the seed and then verified, that reaches simultaneous Noether position; the
 * identity if that holds already. Throws a `NotApplicableError` if the parts of highest degree are not a
 * regular sequence, or if the field is so small that none is found.
 */
export function toSimultaneousNoetherPosition<E>(
  system: readonly Polynomial<E>[],
  options: RunOptions = {},
): ChangeOfVariables<E> {
  const run = new Run(options);
  const { ring, polynomials } = commonRing(system);
  const { field, variables } = ring;
  const identity = variables.map((_, v) => ring.variable(v));
  if (isSimultaneousNoetherPosition(polynomials, { run }))
    return { polynomials, images: identity, inverse: identity };
  const forms = polynomials.map((f) => homogeneousPart(f));
  if (!isRegularSequence(forms, { run })) {
    throw new NotApplicableError(
      "no change of variables gives Noether position: the parts of highest degree are not a regular sequence",
    );
  }

  const linearForms = (A: Matrix<E>): Polynomial<E>[] =>
    A.toArrays().map((row) => row.reduce((sum, c, v) => sum.add(identity[v].scale(c)), ring.zero));
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const A = matrix(
      field,
      variables.map(() => variables.map(() => field.random(run.random))),
    );
    const undo = inverse(A, { run });
    if (!undo) continue;
    const images = linearForms(A);
    const changed = polynomials.map((f) => substitute(f, images));
    if (isSimultaneousNoetherPosition(changed, { run }))
      return { polynomials: changed, images, inverse: linearForms(undo) };
  }
  throw new NotApplicableError(
    `${ATTEMPTS} random changes of variables over ${field.name} missed simultaneous Noether position: use a larger field`,
  );
}
