import { NotApplicableError, type Run } from "@koszul/core";
import { type Vector, vectorOf } from "@koszul/field";
import { denseMatrix, kernel, type PivotRow, reducedEchelon } from "@koszul/linalg";
import type { Polynomial } from "@koszul/polynomial";
import {
  adjoin,
  cyclicAlgebra,
  multiplicationMatrix,
  type QuotientAlgebra,
  type StaircaseAlgebra,
} from "@koszul/quotient";
import { range } from "../lists.js";
import { PolynomialMatrix } from "../matrix.js";
import { maximalMinors } from "../minors/minors.js";

// Throughout, B is the quotient of k[x] by the minors and the remaining equations.

/** A block y with its equations, as the matrix M(x) for which they read M·(y, 1) = 0. */
export interface Eliminated<E> {
  names: string[];
  matrix: PolynomialMatrix<E>;
}

/**
 * Cramer's rule on random combinations of the equations: denominator·y_i = numerators[i] at every solution.
 * Conversely M·(numerators, denominator) is a combination of maximal minors, and so is zero in B. Therefore, if
 * such denominators generate the unit ideal of B, then B is the algebra of the whole system, multiplicities
 * included.
 */
function cramer<E>(
  matrix: PolynomialMatrix<E>,
  run: Run,
): { numerators: Polynomial<E>[]; denominator: Polynomial<E> } {
  const { ring } = matrix;
  const mixer = new PolynomialMatrix(matrix.columns - 1, matrix.rows, () =>
    ring.constant(ring.field.random(run.random)),
  );
  const [denominator, ...rest] = maximalMinors(mixer.mul(matrix), run);
  return { numerators: rest.map((minor, k) => (k % 2 ? minor : minor.neg())).reverse(), denominator };
}

/** The quick way, if the last variable generates B: the divisions are then modulo its minimal polynomial. */
function byPrimitiveElement<E>(
  algebra: StaircaseAlgebra<E>,
  blocks: readonly Eliminated<E>[],
  run: Run,
): QuotientAlgebra<E> | undefined {
  const { ring } = algebra;
  const variable = ring.variables[ring.variables.length - 1];
  const [one, ...kept] = algebra.coordinates([ring.one, ...ring.variables.map((x) => ring.variable(x))], {
    run,
  });
  const fractions = blocks.flatMap(({ matrix }) => {
    const rule = cramer(matrix, run);
    const [denominator, ...numerators] = algebra.coordinates([rule.denominator, ...rule.numerators], { run });
    return numerators.map((numerator) => ({ numerator, denominator }));
  });
  return cyclicAlgebra(
    {
      field: ring.field,
      variables: [...ring.variables, ...blocks.flatMap(({ names }) => names)],
      variable,
      matrix: multiplicationMatrix(algebra, variable, { run }),
      one,
      coordinates: [...kept.map((numerator) => ({ numerator })), ...fractions],
    },
    { run },
  );
}

/** Whether a system has no solution at which some polynomials in the kept variables all vanish. */
type Excludes<E> = (polynomials: readonly Polynomial<E>[]) => boolean;

/** What was found: the answer, or polynomials that are zero in the algebra of the system but not in B. */
type Recovered<E, T> = { found: T } | { vanishing: Polynomial<E>[] };

/**
 * The elements y_i of B, from as many instances of Cramer's rule as it takes to determine them. Where all the
 * denominators vanish, y is at infinity or not unique. If no solution lies there, they generate the unit ideal
 * of the system's algebra, and so whatever they annihilate in B is zero in it.
 */
function byLinearSystem<E>(
  algebra: StaircaseAlgebra<E>,
  { names, matrix }: Eliminated<E>,
  excludes: Excludes<E>,
  run: Run,
): Recovered<E, Vector<E>[]> {
  const { field, degree, ring } = algebra;
  const columns = Int32Array.from(range(degree + names.length));
  // Where M has full rank in y, a denominator vanishes with probability below 0.72, and below 2/|K|.
  const attempts = 1 + Math.ceil(40 / Math.log2(Number(field.size ?? 2n ** 16n)));
  const denominators: Polynomial<E>[] = [];
  let rows: PivotRow<E>[] = [];
  for (let nextTest = 2; denominators.length < attempts; ) {
    const { numerators, denominator } = cramer(matrix, run);
    denominators.push(denominator);
    const products = multiplicationMatrix(algebra, denominator, { run });
    const targets = algebra.coordinates(numerators, { run });
    const conditions = range(degree).map((j) => {
      const coefficients = field.vector(columns.length);
      for (let i = 0; i < degree; i++) coefficients[i] = products.data[i * degree + j];
      for (let k = 0; k < targets.length; k++) coefficients[degree + k] = targets[k][j];
      return { columns, coefficients };
    });
    const system = { field, columnCount: columns.length, pivots: [], rows: [...rows, ...conditions] };
    rows = reducedEchelon(system, { run }).rows.filter(({ lead }) => lead < degree);
    if (rows.length === degree) {
      const solution = denseMatrix(field, rows, columns.subarray(degree)).transpose();
      return { found: names.map((_, k) => solution.row(k)) };
    }
    if (denominators.length < Math.min(nextTest, attempts)) continue;
    nextTest *= 2;
    if (!excludes(denominators)) continue;
    const annihilator = kernel(denseMatrix(field, rows, columns.subarray(0, degree)), { run }).toArrays();
    const support = Int32Array.from(algebra.staircase).reverse();
    return { vanishing: annihilator.map((b) => ring.fromSorted(support, vectorOf(field, b.reverse()))) };
  }
  throw new NotApplicableError(`the equations leave infinitely many values for ${names.join(", ")}`);
}

/** B with the eliminated variables as further coordinates, if B is the algebra of the system. */
export function recover<E>(
  algebra: StaircaseAlgebra<E>,
  blocks: readonly Eliminated<E>[],
  excludes: Excludes<E>,
  run: Run,
): Recovered<E, QuotientAlgebra<E>> {
  const cyclic = byPrimitiveElement(algebra, blocks, run);
  if (cyclic) return { found: cyclic };
  const coordinates: { name: string; value: Vector<E> }[] = [];
  for (const block of blocks) {
    const result = byLinearSystem(algebra, block, excludes, run);
    if ("vanishing" in result) return result;
    coordinates.push(...result.found.map((value, k) => ({ name: block.names[k], value })));
  }
  return { found: adjoin(algebra, coordinates) };
}
