import { InputError, Run, type RunOptions } from "@koszul/core";
import type { Vector } from "@koszul/field";
import type { SparseVector } from "@koszul/linalg";
import { type Divider, normalForms } from "@koszul/macaulay";
import { commonRing, type Monomial, type Polynomial, type PolynomialRing } from "@koszul/polynomial";
import { cached, type QuotientAlgebra, unitVector } from "./algebra.js";
import { denseVector } from "./maps.js";
import { staircase } from "./staircase.js";

/** The quotient by the ideal of a Gröbner basis, in the basis of its staircase. */
export interface StaircaseAlgebra<E> extends QuotientAlgebra<E> {
  readonly ring: PolynomialRing<E>;
  /** In increasing order, so 1 comes first. */
  readonly staircase: readonly Monomial[];
  readonly one: Vector<E>;
  /** The vectors of the normal forms of polynomials. */
  coordinates(polynomials: readonly Polynomial<E>[], options?: RunOptions): Vector<E>[];
}

export interface QuotientOptions<E> extends RunOptions {
  /** Computes the normal forms. One that serves the same basis modulo many primes builds its matrices once. */
  divider?: Divider<E>;
}

export function hasStaircase<E>(algebra: QuotientAlgebra<E>): algebra is StaircaseAlgebra<E> {
  return "staircase" in algebra;
}

/**
 * The quotient algebra of a Gröbner basis in any order; the basis is trusted to be one. Throws a
 * `NotApplicableError` if it has infinitely many zeros. Multiplication maps are computed on first use.
 */
export function quotientAlgebra<E>(
  basis: readonly Polynomial<E>[],
  options?: QuotientOptions<E>,
): StaircaseAlgebra<E> {
  const stairs = staircase(basis, options);
  const { ring, polynomials: generators } = commonRing(basis);
  const { field, monomials, variables } = ring;
  const degree = stairs.length;
  const divider = options?.divider ?? { normalForms };
  if (typeof divider.normalForms !== "function") throw new InputError("divider must be a Divider");
  const reducers = generators.filter((g) => !g.isZero()).map((g) => g.monic());
  const byLead = new Map(reducers.map((g) => [g.leadingMonomial, g]));
  /** One more than each monomial's position in the staircase; not positive for the others. */
  const positions = new Int32Array(monomials.size);
  for (let i = 0; i < degree; i++) positions[stairs[i]] = i + 1;
  const unit = unitVector(field, 1, 0);
  const known = new Map<Monomial, SparseVector<E>>();
  let hasAllMaps = false;
  const isEliminated = (variable: number): boolean =>
    byLead.get(monomials.variable(variable))?.support.every((m) => monomials.degree(m) <= 1) ?? false;
  const generating = variables.flatMap((_, i) => (degree > 1 && isEliminated(i) ? [] : i));

  function unitRow(position: number): SparseVector<E> {
    const columns = new Int32Array(1);
    columns[0] = position;
    return { columns, coefficients: unit };
  }

  /** A normal form, or minus the tail of a reducer. Undefined if a term is not under the staircase. */
  function vectorOfTerms(
    { support, coefficients: terms }: Polynomial<E>,
    isTail: boolean,
  ): SparseVector<E> | undefined {
    const columns = new Int32Array(support.length - (isTail ? 1 : 0));
    const coefficients = field.vector(columns.length);
    for (let i = 0, from = support.length - 1; i < columns.length; i++, from--) {
      if (!(positions[support[from]] > 0)) return undefined;
      columns[i] = positions[support[from]] - 1;
      coefficients[i] = isTail ? field.neg(terms[from]) : terms[from];
    }
    return { columns, coefficients };
  }

  function reduce(polynomials: readonly Polynomial<E>[], run: Run): SparseVector<E>[] {
    if (polynomials.length === 0) return [];
    return divider
      .normalForms(polynomials, reducers, { run })
      .map((f) => vectorOfTerms(f, false) as SparseVector<E>);
  }

  /**
   * For grevlex and generic equations, the products with the last variable are all under the staircase or
   * leading monomials (Moreno-Socías), so its map is read off the basis.
   */
  function reduceMonomials(products: readonly Monomial[], run: Run): SparseVector<E>[] {
    const missing: Monomial[] = [];
    for (const m of new Set(products)) {
      if (known.has(m)) continue;
      const reducer = byLead.get(m);
      const read = positions[m] > 0 ? unitRow(positions[m] - 1) : reducer && vectorOfTerms(reducer, true);
      if (read) known.set(m, read);
      else missing.push(m);
    }
    const reduced = reduce(
      missing.map((m) => ring.term(field.one, m)),
      run,
    );
    for (let i = 0; i < missing.length; i++) known.set(missing[i], reduced[i]);
    return products.map((m) => known.get(m) as SparseVector<E>);
  }

  function productsWith(variable: number): Monomial[] {
    const x = monomials.variable(variable);
    return stairs.map((m) => monomials.multiply(m, x));
  }

  return {
    field,
    variables,
    degree,
    ring,
    staircase: stairs,
    one: unitVector(field, degree, 0),
    coordinates(polynomials, coordinateOptions) {
      if (!Array.isArray(polynomials)) throw new InputError("expected a list of polynomials");
      const converted = polynomials.map((f) => ring.convert<E>(f));
      return reduce(converted, new Run(coordinateOptions)).map((row) => denseVector(field, row, degree));
    },
    action: {
      generating,
      isCyclic: true,
      map: cached((variable, run) => {
        // Beyond the last two, the maps are nearly always needed together, and they share most reducers.
        if (variable < variables.length - 2 && !hasAllMaps) {
          const products = generating.flatMap(productsWith);
          reduceMonomials(products, run);
          hasAllMaps = true;
        }
        return { field, images: reduceMonomials(productsWith(variable), run) };
      }),
      combination(form, run) {
        const linear = variables.reduce((sum, _, i) => sum.add(ring.variable(i).scale(form[i])), ring.zero);
        return {
          field,
          images: reduce(
            stairs.map((m) => linear.shift(m)),
            run,
          ),
        };
      },
      element: (variable, run) =>
        denseVector(field, reduceMonomials([monomials.variable(variable)], run)[0], degree),
    },
  };
}
