import type { Run } from "@koszul/core";
import type { Vector } from "@koszul/field";
import type { Monomial } from "@koszul/polynomial";
import { cyclicAlgebra, type QuotientAlgebra } from "@koszul/quotient";
import { rowModuleBasis } from "../generic/row-module.js";
import type { StableBasis } from "../generic/stable-basis.js";
import type { PolynomialMatrix } from "../matrix.js";

/** The standard monomials of a module of finite length, in increasing order. */
function standardMonomials<E>(basis: StableBasis<E>): Monomial[] {
  const { monomials } = basis.ring;
  const standard = basis.variables.slice(0, basis.first);
  for (const m of standard) {
    for (const x of basis.variables.slice(basis.classOf(m))) {
      const multiple = monomials.multiply(m, x);
      if (!basis.reducer(multiple)) standard.push(multiple);
    }
  }
  return standard.sort((a, b) => monomials.compare(a, b));
}

/**
 * The algebra of M(x)·(y, 1) = 0 for a square bilinear system, without expanding the minors of M.
 *
 * They annihilate the module N = k[x]^r / (rows of M), and if the last unit vector e generates N, then N is the
 * quotient by the minors and the other unit vectors are the y_i·e. A basis of N has far fewer dense rows than
 * one of the minors. The result is undefined unless the series of N is generic and e is seen to generate it.
 */
export function moduleAlgebra<E>(
  matrix: PolynomialMatrix<E>,
  eliminated: readonly string[],
  run: Run,
): QuotientAlgebra<E> | undefined {
  const { field, variables } = matrix.ring;
  const basis = rowModuleBasis(matrix, run);
  if (!basis) return undefined;

  const { ring, first } = basis;
  const { monomials } = ring;
  const staircase = standardMonomials(basis);
  const positions = new Map(staircase.map((m, position) => [m, position]));
  const layouts = new Map<Int32Array, Int32Array>();
  // In a stable module, each product that is needed here is standard or leads a row.
  const normalForm = (m: Monomial): { columns: Int32Array; coefficients: Vector<E> } => {
    const row = basis.reducer(m);
    if (!row)
      return { columns: Int32Array.of(positions.get(m) as number), coefficients: ring.one.coefficients };
    const columns = layouts.get(row.support) ?? row.support.map((t) => positions.get(t) as number).reverse();
    layouts.set(row.support, columns);
    const coefficients = field.vector(columns.length);
    const { length } = row.coefficients;
    for (let k = 0; k < length; k++) coefficients[k] = field.neg(row.coefficients[length - 1 - k]);
    return { columns, coefficients };
  };
  const vector = (m: Monomial): Vector<E> => {
    const { columns, coefficients } = normalForm(m);
    const dense = field.vector(staircase.length);
    for (let k = 0; k < columns.length; k++) dense[columns[k]] = coefficients[k];
    return dense;
  };
  const unit = basis.variables[first - 1];
  const last = basis.variables[basis.variables.length - 1];
  const elements = [
    ...basis.variables.slice(0, first - 1),
    ...basis.variables.slice(first).map((x) => monomials.multiply(x, unit)),
  ];
  return cyclicAlgebra(
    {
      field,
      variables: [...eliminated, ...variables],
      variable: variables[variables.length - 1],
      matrix: staircase.map((m) => normalForm(monomials.multiply(m, last))),
      one: vector(unit),
      coordinates: elements.map((m) => ({ numerator: vector(m) })),
    },
    { run },
  );
}
