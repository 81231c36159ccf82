import type { Run } from "@koszul/core";
import type { Matrix } from "@koszul/linalg";
import type { Monomial, MonomialTable } from "@koszul/polynomial";
import { range } from "../lists.js";

/** A space of polynomials, given by bounds on their degrees. */
export interface DegreeBounds {
  total: number;
  /** 0 for a variable that does not occur. */
  byVariable: number[];
}

/** The monomials within the bounds. With nodes z_0, z_1, …, x^α also stands for the point (z_α1, …, z_αn). */
export function latticePoints(table: MonomialTable, { total, byVariable }: DegreeBounds): Monomial[] {
  const points = [table.one];
  byVariable.forEach((bound, v) => {
    const x = table.variable(v);
    for (const base of [...points]) {
      for (let e = 1, m = base; e <= bound && table.degree(m) < total; e++) {
        m = table.multiply(m, x);
        points.push(m);
      }
    }
  });
  return points;
}

/** The lines of the lattice along each variable, as positions in `points`. */
function lines(table: MonomialTable, points: readonly Monomial[]): number[][] {
  const positions = new Map(points.map((m, position) => [m, position]));
  return range(table.variableCount).flatMap((v) => {
    const x = table.variable(v);
    const starts = points.filter((m) => table.exponent(m, v) === 0 && positions.has(table.multiply(m, x)));
    return starts.map((start) => {
      const line: number[] = [];
      for (let m = start; positions.has(m); m = table.multiply(m, x)) line.push(positions.get(m) as number);
      return line;
    });
  });
}

/** Replaces row `to` by (itself − row `from`)·factor. */
function divideDifference<E>({ field, data, columns }: Matrix<E>, to: number, from: number, factor: E): void {
  for (let a = to * columns, b = from * columns, end = a + columns; a < end; a++, b++) {
    data[a] = field.mul(field.sub(data[a], data[b]), factor);
  }
}

/** Replaces row `to` by itself − row `from`·factor. */
function subtractMultiple<E>({ field, data, columns }: Matrix<E>, to: number, from: number, factor: E): void {
  for (let a = to * columns, b = from * columns, end = a + columns; a < end; a++, b++) {
    data[a] = field.sub(data[a], field.mul(data[b], factor));
  }
}

/**
 * Turns the values of polynomials (a row for each point, a column for each polynomial) into their
 * coefficients, in place: divided differences give Newton's form, which Horner's rule expands. Both steps are
 * triangular and the points are closed under division, so each can be done one variable at a time, at a cost
 * for each coefficient of only its degree. The first node must be 0.
 */
export function interpolate<E>(
  values: Matrix<E>,
  table: MonomialTable,
  points: readonly Monomial[],
  nodes: readonly E[],
  run: Run,
): void {
  const { field, columns } = values;
  const inverseGaps = nodes.map((z, k) =>
    nodes.slice(0, k).map((earlier) => field.inv(field.sub(z, earlier))),
  );
  const all = lines(table, points);
  for (const line of all) {
    for (let order = 1; order < line.length; order++) {
      for (let k = line.length - 1; k >= order; k--) {
        divideDifference(values, line[k], line[k - 1], inverseGaps[k][k - order]);
      }
      run.count((line.length - order) * columns);
    }
    run.checkpoint();
  }
  for (const line of all) {
    for (let node = line.length - 2; node > 0; node--) {
      for (let k = node; k < line.length - 1; k++)
        subtractMultiple(values, line[k], line[k + 1], nodes[node]);
      run.count((line.length - 1 - node) * columns);
    }
    run.checkpoint();
  }
}
