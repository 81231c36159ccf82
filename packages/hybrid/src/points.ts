import { checkInteger, InputError, Run, type RunOptions } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { dimensionAndDegree, independentVariables } from "@koszul/hilbert";
import { type Polynomial, type PolynomialRing, specialization } from "@koszul/polynomial";
import { quotientAlgebra, variety } from "@koszul/quotient";
import { finiteFieldOf } from "./checks.js";
import { evidentBasis } from "./replayer.js";

export interface PointOptions extends RunOptions {
  /** Nothing rests on random combinations of rows. */
  exact?: boolean;
  /** A finite set of higher degree is split by a variable too. That pays if its points all lie in the field. */
  splitAbove?: number;
  /** Told of a variable before each of its values is tried. It may throw, if the field is too large for that. */
  onSplit?: (variable: string) => void;
}

function* pointsOf<E>(
  ring: PolynomialRing<E>,
  basis: readonly Polynomial<E>[],
  options: PointOptions,
  run: Run,
): Generator<E[]> {
  if (basis[0]?.isConstant()) return;
  const n = ring.variables.length;
  if (n === 0) return yield [];
  const { exact, splitAbove = Infinity, onSplit } = options;
  const { dimension, degree } = dimensionAndDegree(ring, basis, { run });
  if (dimension === 0 && degree <= splitAbove) {
    for (const point of variety(quotientAlgebra(basis, { run }), { run }).points) yield point.coordinates;
    return;
  }

  const field = finiteFieldOf(ring);
  const v = independentVariables(ring, basis, { run })?.at(-1) ?? n - 1;
  onSplit?.(ring.variables[v]);
  const slices = specialization(ring, basis, [v]);
  for (let index = 0n; index < field.size; index++) {
    run.checkpoint();
    const value = field.element(index);
    const system = slices.at([value]);
    const slice = evidentBasis(system) ?? f4(system, { exact, run }).basis;
    for (const point of pointsOf(slices.ring, slice, options, run)) yield point.toSpliced(v, 0, value);
  }
}

/**
 * The zeros of a reduced Gröbner basis that have their coordinates in the field, each once, in any dimension. A
 * free variable x takes every value in turn, which is to add x^q − x one factor at a time.
 */
export function pointsInField<E>(
  ring: PolynomialRing<E>,
  basis: readonly Polynomial<E>[],
  options: PointOptions = {},
): Generator<E[]> {
  finiteFieldOf(ring);
  if (!Array.isArray(basis)) throw new InputError("the basis must be a list of polynomials");
  const run = new Run(options);
  if (options.splitAbove !== undefined) checkInteger(options.splitAbove, "splitAbove");
  if (options.onSplit !== undefined && typeof options.onSplit !== "function")
    throw new InputError("onSplit must be a function");
  const polynomials = basis.map((f) => ring.accept(f)).filter((f) => !f.isZero());
  return pointsOf(ring, polynomials, options, run);
}
