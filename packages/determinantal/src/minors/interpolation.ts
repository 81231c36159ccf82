import { LimitError, type Run } from "@koszul/core";
import { type Field, isFiniteField } from "@koszul/field";
import { type Matrix, multiply, zeros } from "@koszul/linalg";
import type { Monomial, Polynomial } from "@koszul/polynomial";
import { degreePattern, isGraded } from "../degrees.js";
import { choose, range, sum } from "../lists.js";
import type { PolynomialMatrix } from "../matrix.js";
import { type DegreeBounds, interpolate, latticePoints } from "./lattice.js";
import { PluckerCoordinates } from "./plucker.js";

const MAX_COEFFICIENTS = 2 ** 28;
const POINTS_AT_ONCE = 128;

/** Where the maximal minors of a wide matrix lie. */
export interface MinorSpace extends DegreeBounds {
  /** If all the minors are forms of one degree, a variable that is set to 1 and restored afterwards. */
  hidden?: number;
  /** An upper bound on the number of points, and so on the terms of a minor. */
  size: number;
}

export function minorSpace<E>(matrix: PolynomialMatrix<E>): MinorSpace {
  const { monomials, variables } = matrix.ring;
  const pattern = degreePattern(matrix);
  const largest = pattern.columns.toSorted((a, b) => b - a).slice(0, matrix.rows);
  const total = Math.max(0, sum(pattern.rows) + sum(largest));
  const supports = matrix.toArrays().map((row) => [...new Set(row.flatMap((f) => [...f.support]))]);
  const byVariable = variables.map((_, v) => {
    const inRows = supports.map((row) =>
      row.reduce((most, m) => Math.max(most, monomials.exponent(m, v)), 0),
    );
    return Math.min(total, sum(inRows));
  });
  const oneDegree = pattern.columns.every((degree) => degree === 0) && isGraded(matrix, pattern);
  const hidden = oneDegree && total > 0 ? byVariable.lastIndexOf(Math.max(...byVariable)) : undefined;
  if (hidden !== undefined) byVariable[hidden] = 0;
  const used = byVariable.filter((bound) => bound > 0);
  const box = used.reduce((product, bound) => product * (bound + 1), 1);
  return { total, byVariable, hidden, size: Math.min(box, choose(total + used.length, used.length)) };
}

/** How many distinct elements the field needs for interpolation in the space. */
export function nodeCount(space: MinorSpace): number {
  return 1 + Math.max(0, ...space.byVariable);
}

/** The multiplications of `interpolatedMinors`; an inversion counts as 30. */
export function interpolationCost<E>(
  { rows: p, columns: q }: PolynomialMatrix<E>,
  space: MinorSpace,
): number {
  const eachMinor = Math.min(p, q - p) + space.total;
  return space.size * (p * p * q + 30 * p + choose(q, p) * eachMinor) + 15 * nodeCount(space) ** 2;
}

/** One row for each point, with the maximal minors there. */
function evaluateMinors<E>(
  matrix: PolynomialMatrix<E>,
  points: readonly Monomial[],
  nodes: readonly E[],
  hidden: number | undefined,
  run: Run,
): Matrix<E> {
  const { field, monomials } = matrix.ring;
  const terms = [...new Set(matrix.entries.flatMap((f) => [...f.support]))];
  const positions = new Map(terms.map((m, position) => [m, position]));
  const coefficients = zeros(field, terms.length, matrix.entries.length);
  matrix.entries.forEach((f, k) => {
    for (let t = 0; t < f.length; t++)
      coefficients.set(positions.get(f.support[t]) as number, k, f.coefficients[t]);
  });
  const factors = terms.map((m) =>
    monomials.exponents(m).flatMap((e, v) => (v === hidden ? [] : new Array<number>(e).fill(v))),
  );
  const minors = new PluckerCoordinates(field, matrix.rows, matrix.columns);
  const values = zeros(field, points.length, choose(matrix.columns, matrix.rows));
  for (let start = 0; start < points.length; start += POINTS_AT_ONCE) {
    run.progress({ phase: "minors", done: start, total: points.length });
    const batch = points.slice(start, start + POINTS_AT_ONCE);
    const termValues = zeros(field, batch.length, terms.length);
    batch.forEach((point, i) => {
      const coordinates = monomials.exponents(point).map((e) => nodes[e]);
      factors.forEach((variables, t) => {
        let value = field.one;
        for (const v of variables) value = field.mul(value, coordinates[v]);
        termValues.data[i * terms.length + t] = value;
      });
    });
    const entries = multiply(termValues, coefficients, { run });
    for (let i = 0; i < batch.length; i++) {
      minors.write(entries.data, i * entries.columns, values.data, (start + i) * values.columns);
    }
  }
  run.count(minors.multiplications);
  return values;
}

function distinctElements<E>(field: Field<E>, count: number): E[] {
  return range(count).map((i) => (isFiniteField(field) ? field.element(BigInt(i)) : field.fromInteger(i)));
}

/**
 * The maximal minors of a wide matrix, from their values at as many points as they can have terms. The field
 * must have `nodeCount(space)` elements. Minors with no zero coefficient share one support.
 */
export function interpolatedMinors<E>(
  matrix: PolynomialMatrix<E>,
  space: MinorSpace,
  run: Run,
): Polynomial<E>[] {
  const { ring } = matrix;
  const { monomials } = ring;
  const { hidden, total } = space;
  const count = choose(matrix.columns, matrix.rows);
  if (count * space.size > MAX_COEFFICIENTS) {
    throw new LimitError(
      `memory limit: ${count} minors of up to ${space.size} terms have over ${MAX_COEFFICIENTS} coefficients`,
    );
  }
  const restore = (m: Monomial): Monomial =>
    hidden === undefined ? m : monomials.multiply(m, monomials.variable(hidden, total - monomials.degree(m)));
  const lattice = latticePoints(monomials, space)
    .map((point) => ({ point, monomial: restore(point) }))
    .sort((a, b) => monomials.compare(b.monomial, a.monomial));
  const points = lattice.map(({ point }) => point);
  const nodes = distinctElements(ring.field, nodeCount(space));
  const values = evaluateMinors(matrix, points, nodes, hidden, run);
  interpolate(values, monomials, points, nodes, run);
  const support = Int32Array.from(lattice, ({ monomial }) => monomial);
  const byMinor = values.transpose();
  return range(count).map((k) => ring.fromSorted(support, byMinor.row(k)));
}
