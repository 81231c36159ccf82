import { checkInteger, InputError, LimitError, NotApplicableError, Run, type RunOptions } from "@koszul/core";
import { clearDenominators, type Rational } from "@koszul/field";
import { minimize, type Optimum } from "./simplex.js";

/** A point of Z^n: the exponents of a monomial, which may be negative. */
export type Point = readonly number[];

const MAX_COORDINATE = 2 ** 31 - 1;
const MAX_POINTS = 2 ** 22;

export function checkPoint(point: Point, dimension: number): Point {
  if (!Array.isArray(point) || point.length !== dimension) {
    throw new InputError(
      `expected a point with ${dimension} coordinates, not ${Array.isArray(point) ? point.length : typeof point}`,
    );
  }
  for (const coordinate of point) checkInteger(coordinate, "a coordinate", -MAX_COORDINATE, MAX_COORDINATE);
  return point;
}

function ceiling({ numerator, denominator }: Rational): number {
  return Number(numerator / denominator) + (numerator % denominator > 0n ? 1 : 0);
}

/** The points of Z^n in the convex hull of integer `vertices`, in lexicographic order. */
export function latticePoints(vertices: readonly Point[], options: RunOptions = {}): Point[] {
  if (!Array.isArray(vertices) || !Array.isArray(vertices[0])) {
    throw new InputError("a polytope is given by a list of at least one point");
  }
  const dimension = vertices[0].length;
  for (const vertex of vertices) checkPoint(vertex, dimension);
  const run = new Run(options);
  const coordinate = (i: number): number[] => vertices.map((vertex) => vertex[i]);
  const points: Point[] = [];

  // The fibre of the polytope over a prefix is convex, so the next coordinate ranges over an interval.
  const extend = (prefix: Point): void => {
    if (prefix.length === dimension) {
      if (points.push(prefix) <= MAX_POINTS) return;
      throw new LimitError(`the polytope has more lattice points than the limit of ${MAX_POINTS}`);
    }
    run.checkpoint();
    const fibre = [[...vertices.map(() => 1), 1], ...prefix.map((value, i) => [...coordinate(i), value])];
    const least = (sign: number): number => {
      const costs = coordinate(prefix.length).map((a) => sign * a);
      return ceiling((minimize(costs, fibre) as Optimum).cost);
    };
    for (let value = least(1), last = -least(-1); value <= last; value++) extend([...prefix, value]);
  };
  extend([]);
  return points;
}

/** Integer weights that are positive on all the points. They exist just if the points span a pointed cone. */
export function positiveWeights(points: readonly Point[]): number[] {
  const n = points[0].length;
  // The unknowns are u and v, with weights u − v, and a slack for each inequality weights · point ≥ 1.
  const optimum = minimize(
    [...new Array<number>(2 * n).fill(1), ...points.map(() => 0)],
    points.map((point, i) => [
      ...point,
      ...point.map((a) => -a),
      ...points.map((_, j) => (i === j ? -1 : 0)),
      1,
    ]),
  );
  if (!optimum) {
    throw new NotApplicableError(
      "the semigroup is not pointed: a sum of its generators is 0, so its monomials have no monomial order",
    );
  }
  const scaled = clearDenominators(optimum.point.slice(0, 2 * n)).integers.map(Number);
  return points[0].map((_, i) => scaled[i] - scaled[n + i]);
}
