import { NotApplicableError, Run, type RunOptions, type Stats } from "@koszul/core";
import { identity, type Matrix, matrix, multiply, zeros } from "@koszul/linalg";
import { commonRing, type Polynomial } from "@koszul/polynomial";
import { multiplicationMatrix, type QuotientAlgebra } from "@koszul/quotient";
import { type SemigroupAlgebra, semigroupAlgebra } from "./algebra.js";
import type { Divisors } from "./division.js";
import { iterate } from "./m2.js";
import type { Point } from "./polytope.js";
import { INFINITELY_MANY, quotientBy, type SparseQuotient } from "./quotient.js";
import { type Stop, StoppingRule } from "./stopping-rule.js";

/** The monomials that a first attempt may use: some tenths of a second of work. */
const FIRST_BUDGET = 4096;
const HIGH_EXPONENT = 12;
const RUNG = 8;

/**
 * M² until the stopping rule holds or the monomials exceed a budget. A sparse order ranks one degree as a
 * lexicographic order does, so the bases of the intermediate ideals can reach far higher degrees than the last needs.
 */
function withinBudget<E>(
  algebra: SemigroupAlgebra<E>,
  polynomials: readonly Polynomial<E>[],
  budget: number,
  run: Run,
): { basis: Divisors<E>; isProven: boolean } {
  const { semigroup } = algebra;
  const rule = new StoppingRule(semigroup, run);
  const countUpTo = (degree: number): number =>
    degree < 0 ? 0 : semigroup.level(degree).length + countUpTo(degree - 1);
  let cut: number | undefined;
  const stopFor = (_: number, first: number): Stop => {
    // The later ideals stop a degree lower, where the criterion is still complete.
    if (cut !== undefined) return (degree) => degree + 1 >= (cut as number);
    const holds = rule.begin(first);
    return (degree, leads, isRegular) => {
      if (holds(degree, leads, isRegular)) return true;
      if (degree > 3 && countUpTo(degree) > budget) cut = degree;
      return cut !== undefined;
    };
  };
  return { basis: iterate(algebra, polynomials, stopFor, run).basis, isProven: cut === undefined };
}

/**
 * Whether maps that were read off some elements of the ideal are those of its quotient. The staircase spans the
 * quotient in any case. If the maps commute, carry 1 to each basis vector by its monomial, and the system vanishes on
 * 1, they define a quotient of the same dimension (Mourrain's criterion).
 */
function isQuotientOf<E>(
  { quotient, staircase }: SparseQuotient<E>,
  system: readonly Polynomial<E>[],
  run: Run,
): boolean {
  const { field, degree, variables } = quotient;
  if (degree === 0) return true;
  const maps = variables.map((_, v) => multiplicationMatrix(quotient, v, { run }));
  const times = (a: Matrix<E>, b: Matrix<E>): Matrix<E> => multiply(a, b, { run });
  if (!maps.every((a, i) => maps.slice(0, i).every((b) => times(a, b).equals(times(b, a))))) return false;
  const units = identity(field, degree);
  const images = new Map([[`${staircase[0]}`, matrix(field, [units.row(0)])]]);
  const squares = maps.map((map) => [map]);
  const imageOf = (exponents: Point): Matrix<E> => {
    const steps: [Point, Matrix<E>][] = [];
    let point = exponents;
    while (!images.has(`${point}`)) {
      const v = point.findIndex((e) => e > 0);
      // Squaring a map costs as much as `degree` products with a vector.
      const k = point[v] > 2 * degree ? Math.floor(Math.log2(point[v])) : 0;
      for (let i = squares[v].length; i <= k; i++)
        squares[v].push(times(squares[v][i - 1], squares[v][i - 1]));
      steps.push([point, squares[v][k]]);
      point = point.with(v, point[v] - 2 ** k);
    }
    let image = images.get(`${point}`) as Matrix<E>;
    for (const [multiple, map] of steps.reverse()) {
      image = times(image, map);
      images.set(`${multiple}`, image);
    }
    return image;
  };
  const zero = zeros(field, 1, degree);
  const valueAtOne = (f: Polynomial<E>): Matrix<E> =>
    f
      .terms()
      .reduce((sum, { coefficient, exponents }) => sum.add(imageOf(exponents).scale(coefficient)), zero);
  return (
    staircase.every((point, i) => imageOf(point).equals(matrix(field, [units.row(i)]))) &&
    system.every((f) => valueAtOne(f).equals(zero))
  );
}

/**
 * Each variable with its powers RUNG, RUNG², …, up to its least high degree in an equation. The staircase of
 * x^e − 1 holds x^(e − 1), whose sparse degree is e − 1 without them, and M² has a matrix for each degree.
 */
function ladders(supports: readonly Point[][], variableCount: number): Point[] {
  const origin = new Array<number>(variableCount).fill(0);
  return origin.flatMap((_, v) => {
    const degrees = supports.map((support) => support.reduce((most, point) => Math.max(most, point[v]), 0));
    const [top = 0] = degrees.filter((degree) => degree > HIGH_EXPONENT).sort((a, b) => a - b);
    const powers = [origin.with(v, 1)];
    for (let e = RUNG; 1.5 * e < top; e *= RUNG) powers.push(origin.with(v, e));
    return powers;
  });
}

/** Quadruples the budget until the result is proven. */
export function solveFromBudget<E>(
  system: readonly Polynomial<E>[],
  firstBudget: number,
  run: Run,
): QuotientAlgebra<E> {
  const { ring, polynomials } = commonRing(system);
  const supports = polynomials.map((f) => f.terms().map((term) => term.exponents));
  const algebra = semigroupAlgebra(ring, [...supports.flat(), ...ladders(supports, ring.variables.length)]);
  for (let budget = firstBudget; ; budget *= 4) {
    const { basis, isProven } = withinBudget(algebra, polynomials, budget, run);
    const result = quotientBy(algebra, basis, run);
    if (result && (isProven || isQuotientOf(result, polynomials, run))) return result.quotient;
    if (isProven) throw new NotApplicableError(INFINITELY_MANY);
  }
}

/**
 * The quotient of the polynomial ring by a system with finitely many solutions, by M². The variables join the
 * supports as generators, so that the semigroup algebra is the whole ring: solutions with zero coordinates, and those
 * that the supports cannot tell apart, keep their multiplicities. Throws a `NotApplicableError` in positive dimension.
 */
export function solveSparse<E>(
  system: readonly Polynomial<E>[],
  options: RunOptions = {},
): { quotient: QuotientAlgebra<E>; stats: Stats } {
  const run = new Run(options);
  return { quotient: solveFromBudget(system, FIRST_BUDGET, run), stats: run.stats };
}
