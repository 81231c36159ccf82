import { InputError, Run, type RunOptions } from "@koszul/core";
import { type HilbertSeries, maximalMinorsSeries, subsets } from "@koszul/hilbert";
import { commonRing, type Polynomial, type PolynomialRing } from "@koszul/polynomial";
import { type DegreePattern, degreePattern, minorDegree } from "./degrees.js";
import { jacobian, type PolynomialMatrix, wide } from "./matrix.js";
import { maximalMinors } from "./minors/minors.js";

/** The ideal of some equations and the maximal minors of a matrix. The minors are computed on first use. */
export class DeterminantalIdeal<E> {
  readonly ring: PolynomialRing<E>;
  /** It has no more rows than columns. Undefined where the equations are all there is. */
  readonly matrix: PolynomialMatrix<E> | undefined;
  /** None is zero. */
  readonly equations: readonly Polynomial<E>[];
  private readonly run: Run;
  private expanded: { generators: Polynomial<E>[]; columns: (number[] | undefined)[] } | undefined;

  /** @internal */
  constructor(
    ring: PolynomialRing<E>,
    matrix: PolynomialMatrix<E> | undefined,
    equations: readonly Polynomial<E>[],
    run: Run,
  ) {
    this.ring = ring;
    this.matrix = matrix;
    this.equations = equations;
    this.run = run;
  }

  /** The equations, then the minors in lexicographic order, without zeros; `[ring.zero]` if none is left. */
  get generators(): readonly Polynomial<E>[] {
    return this.expand().generators;
  }

  /** For each generator that is a minor, its columns. */
  get columns(): readonly (readonly number[] | undefined)[] {
    return this.expand().columns;
  }

  private expand(): { generators: Polynomial<E>[]; columns: (number[] | undefined)[] } {
    if (this.expanded) return this.expanded;
    const { matrix, equations } = this;
    const generators = [...equations];
    const columns: (number[] | undefined)[] = equations.map(() => undefined);
    if (matrix) {
      const chosen = subsets(matrix.columns, matrix.rows);
      maximalMinors(matrix, this.run).forEach((minor, k) => {
        if (minor.isZero()) return;
        generators.push(minor);
        columns.push(chosen[k]);
      });
    }
    this.expanded = { generators: generators.length > 0 ? generators : [this.ring.zero], columns };
    return this.expanded;
  }
}

export function checkIdeal<E>(ideal: DeterminantalIdeal<E>): DeterminantalIdeal<E> {
  if (ideal?.ring !== undefined && Array.isArray(ideal.equations)) return ideal;
  throw new InputError("expected the result of determinantalIdeal or criticalIdeal");
}

function nonZero<E>(ring: PolynomialRing<E>, equations: readonly Polynomial<E>[]): Polynomial<E>[] {
  if (!Array.isArray(equations)) throw new InputError("the equations must be a list of polynomials");
  return equations.map((f) => ring.accept(f)).filter((f) => !f.isZero());
}

/** The ideal of the points where the equations hold and the matrix does not have full rank. */
export function determinantalIdeal<E>(
  matrix: PolynomialMatrix<E>,
  equations: readonly Polynomial<E>[] = [],
  options?: RunOptions,
): DeterminantalIdeal<E> {
  const oriented = wide(matrix);
  return new DeterminantalIdeal(oriented.ring, oriented, nonZero(oriented.ring, equations), new Run(options));
}

/**
 * The ideal of the points where the p constraints vanish and the Jacobian of the objective and the constraints
 * has rank at most p. These are the critical points, and the points where the constraints are singular.
 */
export function criticalIdeal<E>(
  objective: Polynomial<E>,
  constraints: readonly Polynomial<E>[],
  options?: RunOptions,
): DeterminantalIdeal<E> {
  const { ring } = commonRing([objective]);
  const equations = nonZero(ring, constraints);
  const matrix = equations.length < ring.variables.length ? jacobian([objective, ...equations]) : undefined;
  return new DeterminantalIdeal(ring, matrix, equations, new Run(options));
}

/**
 * The Hilbert series of generic forms of the pattern's degrees, in `variables` variables; undefined where
 * the Eagon–Northcott and Koszul complexes do not give it.
 */
export function genericSeries(
  { rows, columns }: DegreePattern,
  equationDegrees: readonly number[],
  variables: number,
): HilbertSeries | undefined {
  const least = Math.min(...columns);
  const degree = rows.map((d) => d + least);
  const codimension = columns.length - rows.length + 1 + equationDegrees.length;
  if (codimension > variables || degree.some((d) => d < 0) || equationDegrees.includes(0)) return undefined;
  const columnDegrees = columns.map((d) => d - least);
  const shape = { rows: rows.length, columns: columns.length, variables, degree, columnDegrees };
  return maximalMinorsSeries(shape, equationDegrees);
}

/**
 * A series that bounds from below, degree by degree, that of the quotient by the generators (as forms in
 * `variables` variables). A Macaulay matrix of the ideal is a specialization of the generic one, so its rank
 * is at most the generic rank. That needs each minor to have the degree that it has generically.
 */
export function seriesBound<E>(ideal: DeterminantalIdeal<E>, variables: number): HilbertSeries | undefined {
  const { matrix, equations, generators, columns } = ideal;
  if (!matrix || generators[0].isZero()) return undefined;
  const pattern = degreePattern(matrix);
  if (columns.some((chosen, k) => chosen && generators[k].degree !== minorDegree(pattern, chosen)))
    return undefined;
  return genericSeries(
    pattern,
    equations.map((f) => f.degree),
    variables,
  );
}
