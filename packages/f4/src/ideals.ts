import { InputError, Run } from "@koszul/core";
import { dimensionAndDegree } from "@koszul/hilbert";
import { normalForms } from "@koszul/macaulay";
import { commonRing, type Polynomial, type PolynomialRing, polynomialRing } from "@koszul/polynomial";
import { type F4Options, f4 } from "./f4.js";

/** The options of the operations on ideals. Each computes a basis with `f4`, and shares its error bound. */
export type IdealOptions = Omit<F4Options, "maxDegree">;

function basisIn<E>(
  ring: PolynomialRing<E>,
  generators: readonly Polynomial<E>[],
  options: IdealOptions,
): Polynomial<E>[] {
  const moved = [ring.zero, ...generators.map((f) => (f.ring === ring ? f : ring.convert(f)))];
  return f4(moved, { ...options, maxDegree: undefined }).basis;
}

/** The options of an operation in several steps, which share one clock and one source of randomness. */
function shared(options: IdealOptions): IdealOptions {
  return { run: new Run(options), exact: options.exact };
}

/** The normal form of `f` modulo an ideal, in the order of their ring. */
export function normalForm<E>(
  f: Polynomial<E>,
  generators: readonly Polynomial<E>[],
  options: IdealOptions = {},
): Polynomial<E> {
  const { ring, polynomials } = commonRing([f].concat(generators));
  const steps = shared(options);
  return normalForms([f], basisIn(ring, polynomials.slice(1), steps), steps)[0];
}

/** Whether the ideal of the generators holds `f`. */
export function contains<E>(
  generators: readonly Polynomial<E>[],
  f: Polynomial<E>,
  options: IdealOptions = {},
): boolean {
  const { ring, polynomials } = commonRing([f].concat(generators));
  const grevlex = ring.withOrder("grevlex");
  const [member, ...others] = polynomials.map((g) => grevlex.convert(g));
  return normalForm(member, others, options).isZero();
}

/** The Krull dimension of the quotient by the ideal; −1 for the unit ideal. */
export function dimension<E>(generators: readonly Polynomial<E>[], options: IdealOptions = {}): number {
  const { ring, polynomials } = commonRing(generators);
  const grevlex = ring.withOrder("grevlex");
  const steps = shared(options);
  return dimensionAndDegree(grevlex, basisIn(grevlex, polynomials, steps), steps).dimension;
}

/** The reduced basis in `target` of the ideal's members that are free of the variables `gone`. */
function intersection<E>(
  generators: readonly Polynomial<E>[],
  gone: readonly string[],
  target: PolynomialRing<E>,
  options: IdealOptions,
): Polynomial<E>[] {
  const kept = target.variables.filter((name) => !gone.includes(name));
  const blocks = polynomialRing(target.field, [...gone, ...kept], `elim:${gone.length}`);
  const steps = shared(options);
  const free = basisIn(blocks, generators, steps).filter((f) =>
    gone.every((_, v) => blocks.monomials.exponent(f.leadingMonomial, v) === 0),
  );
  return target.orderName === "grevlex" ? free.map((f) => target.convert(f)) : basisIn(target, free, steps);
}

/** The reduced basis, in the generators' ring, of the polynomials of the ideal that are free of some variables. */
export function eliminate<E>(
  generators: readonly Polynomial<E>[],
  variables: readonly (string | number)[],
  options: IdealOptions = {},
): Polynomial<E>[] {
  const { ring, polynomials } = commonRing(generators);
  if (!Array.isArray(variables)) throw new InputError("the variables to eliminate must be a list");
  const gone = new Set(variables.map((variable) => ring.variables[ring.indexOf(variable)]));
  return intersection(polynomials, [...gone], ring, options);
}

/** The reduced basis of I : f^∞, whose zeros are the components of those of I on which `f` does not vanish. */
export function saturate<E>(
  generators: readonly Polynomial<E>[],
  f: Polynomial<E>,
  options: IdealOptions = {},
): Polynomial<E>[] {
  const { ring, polynomials } = commonRing([f].concat(generators));
  // Rabinowitsch: I : f^∞ is the part of I + (1 − t·f) that is free of t.
  const t = ring.freshName("t");
  const larger = polynomialRing(ring.field, [t, ...ring.variables]);
  const inverse = larger.one.sub(larger.variable(t).mul(larger.convert(f)));
  return intersection([inverse, ...polynomials.slice(1)], [t], ring, options);
}
