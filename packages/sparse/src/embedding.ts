import { type Point, positiveWeights } from "./polytope.js";

/** An injective linear map that carries a pointed semigroup of Z^n into N^size. */
export interface Embedding {
  readonly size: number;
  apply(point: Point): Point;
  /** The point with this image. */
  invert(exponents: Point): Point;
}

/**
 * The identity if no generator has a negative coordinate. Otherwise a weight that is positive on the generators
 * becomes one more coordinate, and each of the others gains the least multiple of it that lifts them to 0.
 */
export function embedding(generators: readonly Point[], dimension: number): Embedding {
  if (generators.every((point) => point.every((a) => a >= 0))) {
    return { size: dimension, apply: (point) => point, invert: (exponents) => exponents };
  }
  const weights = positiveWeights(generators);
  const weigh = (point: Point): number => point.reduce((sum, a, i) => sum + a * weights[i], 0);
  const shifts = weights.map((_, i) =>
    generators.reduce((shift, point) => Math.max(shift, Math.ceil(-point[i] / weigh(point))), 0),
  );
  return {
    size: dimension + 1,
    apply(point: Point): Point {
      const weight = weigh(point);
      return [...point.map((a, i) => a + shifts[i] * weight), weight];
    },
    invert: (exponents) => shifts.map((shift, i) => exponents[i] - shift * exponents[dimension]),
  };
}
