import { InputError, Run, type RunOptions } from "@koszul/core";
import type { Vector } from "@koszul/field";
import { applyMap, axpy, denseMatrix, type LinearMap, type Matrix, sparseVector } from "@koszul/linalg";
import { isPolynomial, type Polynomial, type Term } from "@koszul/polynomial";
import {
  cached,
  checkAlgebra,
  checkNames,
  checkVector,
  generatingMaps,
  indexOf,
  type QuotientAlgebra,
  unitVector,
} from "./algebra.js";
import { hasStaircase, type StaircaseAlgebra } from "./groebner.js";
import { concatenate, repeat } from "./maps.js";
import { range, Subspace } from "./submodule.js";

/** An element of an algebra: a polynomial in its variables, or its vector. */
export type Element<E> = Polynomial<E> | Vector<E>;

function checkElement<E>(algebra: QuotientAlgebra<E>, value: Element<E>, what: string): Element<E> {
  const { field, variables, degree, one } = algebra;
  if (!isPolynomial(value)) {
    if (!one) throw new InputError(`${what} must be a polynomial, since the algebra has no vector of 1`);
    return checkVector(field, value as Vector<E>, degree, what);
  }
  const { ring, support } = value;
  if (ring.field.name !== field.name)
    throw new InputError(`${what} must be over ${field.name}, not ${ring.field.name}`);
  ring.variables.forEach((name, i) => {
    if (!variables.includes(name) && support.some((m) => ring.monomials.exponent(m, i) > 0))
      indexOf(variables, name);
  });
  return value;
}

/** The products of vectors with a polynomial, by Horner's rule in one variable after another. */
function multiply<E>(
  algebra: QuotientAlgebra<E>,
  vectors: readonly Vector<E>[],
  f: Polynomial<E>,
  run: Run,
): Vector<E>[] {
  const { field, variables, degree, action } = algebra;
  const horner = (terms: readonly Term<E>[], i: number, sums: Vector<E>[]): void => {
    if (terms.length === 0) return;
    if (i === f.ring.variables.length) {
      for (let k = 0; k < sums.length; k++) axpy(field, sums[k], terms[0].coefficient, vectors[k]);
      return;
    }
    const top = terms.reduce((largest, { exponents }) => Math.max(largest, exponents[i]), 0);
    const withExponent = (e: number): Term<E>[] => terms.filter(({ exponents }) => exponents[i] === e);
    if (top > 0) {
      const map = action.map(indexOf(variables, f.ring.variables[i]), run);
      let partial = vectors.map(() => field.vector(degree));
      for (let e = top; e > 0; e--) {
        horner(withExponent(e), i + 1, partial);
        partial = applyMap(map, partial, { run });
      }
      for (let k = 0; k < sums.length; k++) axpy(field, sums[k], field.one, partial[k]);
    }
    horner(withExponent(0), i + 1, sums);
  };
  const products = vectors.map(() => field.vector(degree));
  horner(f.terms(), 0, products);
  return products;
}

function vectorOfElement<E>(algebra: QuotientAlgebra<E>, value: Element<E>, run: Run): Vector<E> {
  if (!isPolynomial(value)) return value as Vector<E>;
  const f = value as Polynomial<E>;
  if (hasStaircase(algebra)) return algebra.coordinates([f], { run })[0];
  return multiply(algebra, [algebra.one as Vector<E>], f, run)[0];
}

/** The products of an element with the staircase, each from that of a divisor, a degree and a variable at a time. */
function climb<E>(
  { field, ring, staircase, action }: StaircaseAlgebra<E>,
  element: Vector<E>,
  run: Run,
): LinearMap<E> {
  const { monomials } = ring;
  const isStair = new Set(staircase);
  const products = new Map([[monomials.one, element]]);
  for (let level = [monomials.one]; level.length > 0; ) {
    const below = level;
    level = [];
    for (let variable = ring.variables.length - 1; variable >= 0; variable--) {
      const x = monomials.variable(variable);
      const above = below
        .map((m) => monomials.multiply(m, x))
        .filter((m) => isStair.has(m) && !products.has(m));
      if (above.length === 0) continue;
      const factors = above.map((m) => products.get(monomials.divide(m, x)) as Vector<E>);
      applyMap(action.map(variable, run), factors, { run }).forEach((product, i) => {
        products.set(above[i], product);
        level.push(above[i]);
      });
    }
  }
  return { field, images: staircase.map((m) => sparseVector(field, products.get(m) as Vector<E>)) };
}

function mapOfElement<E>(algebra: QuotientAlgebra<E>, value: Element<E>, run: Run): LinearMap<E> {
  const { field, degree, one } = algebra;
  if (hasStaircase(algebra)) return climb(algebra, vectorOfElement(algebra, value, run), run);
  if (isPolynomial(value)) {
    const identity = Array.from({ length: degree }, (_, i) => unitVector(field, degree, i));
    return {
      field,
      images: multiply(algebra, identity, value as Polynomial<E>, run).map((v) => sparseVector(field, v)),
    };
  }
  // The pairs (a, a·e) are the submodule that (1, e) generates, and its reduced echelon form is (I | M).
  const pair = concatenate(field, [one as Vector<E>, value as Vector<E>]);
  const maps = generatingMaps(algebra, run).map((map) => repeat(map, 2));
  const { leads, vectors } = new Subspace(field, 2 * degree, run).addOrbits([pair], maps, degree).basis();
  if (leads.length < degree || leads[degree - 1] >= degree) {
    throw new InputError(
      "a vector is no element of this algebra, because the vector of 1 does not generate it",
    );
  }
  return { field, images: vectors.map((v) => sparseVector(field, v.slice(degree))) };
}

/** The matrix of multiplication by a variable or an element: row i is its product with basis vector i. */
export function multiplicationMatrix<E>(
  algebra: QuotientAlgebra<E>,
  factor: string | number | Element<E>,
  options?: RunOptions,
): Matrix<E> {
  const { field, variables, degree, action } = checkAlgebra(algebra);
  const run = new Run(options);
  const { images } =
    typeof factor === "object"
      ? mapOfElement(algebra, checkElement(algebra, factor, "the factor"), run)
      : action.map(indexOf(variables, factor), run);
  return denseMatrix(field, images, range(degree));
}

/**
 * The same algebra with further variables, after its own, that stand for some of its elements. Their values
 * come with each point, at nearly no cost.
 */
export function adjoin<E>(
  algebra: QuotientAlgebra<E>,
  coordinates: readonly { readonly name: string; readonly value: Element<E> }[],
): QuotientAlgebra<E> {
  const { field, degree, one, action } = checkAlgebra(algebra);
  if (!Array.isArray(coordinates)) throw new InputError("expected a list of names and values");
  const variables = checkNames([...algebra.variables, ...coordinates.map((coordinate) => coordinate?.name)]);
  const values = coordinates.map(({ name, value }) =>
    checkElement<E>(algebra, value, `the value of ${name}`),
  );
  const own = algebra.variables.length;
  return {
    field,
    variables,
    degree,
    one,
    action: {
      generating: action.generating,
      isCyclic: action.isCyclic,
      map: cached((i, run) => (i < own ? action.map(i, run) : mapOfElement(algebra, values[i - own], run))),
      element: cached((i, run) =>
        i < own ? action.element(i, run) : vectorOfElement(algebra, values[i - own], run),
      ),
    },
  };
}

/** The same algebra with its variables in another order. */
export function withVariables<E>(algebra: QuotientAlgebra<E>, names: readonly string[]): QuotientAlgebra<E> {
  const { field, degree, one, action } = checkAlgebra(algebra);
  const variables = checkNames(names);
  const sources = variables.map((name) => indexOf(algebra.variables, name));
  const targets = algebra.variables.map((name) => indexOf(variables, name));
  return {
    field,
    variables,
    degree,
    one,
    action: {
      generating: action.generating.map((i) => targets[i]),
      isCyclic: action.isCyclic,
      map: (i, run) => action.map(sources[i], run),
      element: (i, run) => action.element(sources[i], run),
    },
  };
}
