import { Run } from "@koszul/core";
import type { Rational } from "@koszul/field";
import { integerProduct } from "./integer/polynomial.js";
import type { IntegerParametrization } from "./points/parametrization.js";
import { complexPoints, type PrecisionOptions, realPoints } from "./points/points.js";
import type { ComplexValue, RealValue } from "./points/values.js";
import type { Coefficients } from "./ring.js";
import type { Root } from "./roots.js";
import { integerDecomposition } from "./square-free.js";

/** The roots of f as points on a line, with the multiplicity that goes with each factor. */
function onLine(
  f: Coefficients<Rational>,
  run: Run,
): { line: IntegerParametrization; multiplicities: number[] } {
  const parts = integerDecomposition(f, run);
  const factors = parts.map(({ factor }) => factor);
  const polynomial = factors.reduce((g, h) => integerProduct(g, h), [1n]);
  return {
    line: { polynomial, factors, coordinates: [{ numerator: [0n, 1n], denominator: [1n] }] },
    multiplicities: parts.map(({ multiplicity }) => multiplicity),
  };
}

/** The real roots of a nonzero polynomial over Q, in increasing order and in disjoint proven intervals. */
export function realRoots(f: Coefficients<Rational>, options: PrecisionOptions = {}): Root<RealValue>[] {
  const run = new Run(options);
  const { line, multiplicities } = onLine(f, run);
  return realPoints(line, { precision: options.precision, run }).map(({ coordinates, factor }) => ({
    root: coordinates[0],
    multiplicity: multiplicities[factor],
  }));
}

/** All roots of a nonzero polynomial over Q in disjoint proven boxes. The real ones come first, with `im.exact` zero. */
export function complexRoots(
  f: Coefficients<Rational>,
  options: PrecisionOptions = {},
): Root<ComplexValue>[] {
  const run = new Run(options);
  const { line, multiplicities } = onLine(f, run);
  return complexPoints(line, { precision: options.precision, run }).map(({ coordinates, factor }) => ({
    root: coordinates[0],
    multiplicity: multiplicities[factor],
  }));
}
