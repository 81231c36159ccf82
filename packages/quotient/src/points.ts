import type { Run } from "@koszul/core";
import type { Vector } from "@koszul/field";
import { roots, univariateRing } from "@koszul/univariate";
import { generatingMaps, isZeroVector } from "./algebra.js";
import { applyPolynomials } from "./maps.js";
import type { Parametrization } from "./parametrization.js";
import type { Spectrum } from "./spectrum.js";
import { Subspace } from "./submodule.js";

/** A solution with coordinates in the field itself. */
export interface Point<E> {
  /** One for each variable. */
  readonly coordinates: E[];
  readonly multiplicity: number;
}

/** Since the form is defined over the field, the points in the field are those at the roots of w in it. */
export function pointsAtRoots<E>(parametrization: Parametrization<E>, run: Run): Point<E>[] {
  const { field, polynomial, numerators, multiplicities } = parametrization;
  const ring = univariateRing(field);
  const found = multiplicities.flatMap(({ factor, multiplicity }) =>
    roots(field, factor, { run }).map(({ root }) => ({ root, multiplicity })),
  );
  const at = found.map(({ root }) => root);
  const [denominators, ...values] = [ring.derivative(polynomial), ...numerators].map((f) =>
    ring.evaluateMany(f, at, { run }),
  );
  return found.map(({ multiplicity }, k) => {
    const inverse = field.inv(denominators[k]);
    return { coordinates: values.map((value) => field.mul(value[k], inverse)), multiplicity };
  });
}

/** A vector that is supported on the points with these first coordinates. */
interface Piece<E> {
  readonly coordinates: E[];
  readonly vector: Vector<E>;
}

/** A value of a variable, and the power of x − value in its minimal polynomial. */
interface Eigenvalue<E> {
  readonly value: E;
  readonly factor: Vector<E>;
}

/** The most vectors that are split together, which bounds the memory. */
const BATCH = 256;

/**
 * The points in the field, with no need for a separating form. Multiplying a vector by a factor of a minimal
 * polynomial removes its part on some generalized eigenspaces and is invertible on the others. So halving each
 * variable's values in turn splits the generators into vectors that generate one point's local ring each.
 */
export function pointsBySplitting<E>(spectrum: Spectrum<E>): Point<E>[] {
  const { algebra, run } = spectrum;
  const { field, variables, degree, action } = algebra;
  const ring = univariateRing(field);
  const product = (eigenvalues: readonly Eigenvalue<E>[]): Vector<E> =>
    eigenvalues.reduce((f, { factor }) => ring.mul(f, factor), ring.one);
  const eigenvalues = variables.map((_, variable) =>
    roots(field, spectrum.minimalPolynomial(variable), { run }).map(({ root, multiplicity }) => {
      let factor = ring.one;
      for (let i = 0; i < multiplicity; i++) factor = ring.mul(factor, [field.neg(root), field.one]);
      return { value: root, factor };
    }),
  );
  if (eigenvalues.some(({ length }) => length === 0)) return [];
  const isReduced = spectrum.reduced().algebra.degree === degree;
  const leaves = new Map<string, { coordinates: E[]; vectors: Vector<E>[] }>();

  function multiply(pieces: readonly Piece<E>[], variable: number, polynomials: Vector<E>[]): Piece<E>[][] {
    const vectors = pieces.map(({ vector }) => vector);
    return applyPolynomials(action.map(variable, run), polynomials, vectors, run).map((products) =>
      products.flatMap((vector, i) => (isZeroVector(field, vector) ? [] : { ...pieces[i], vector })),
    );
  }

  function halve(pieces: Piece<E>[], variable: number, values: readonly Eigenvalue<E>[]): Piece<E>[] {
    if (pieces.length === 0) return [];
    if (values.length === 1) {
      return pieces.map(({ coordinates, vector }) => ({
        coordinates: [...coordinates, values[0].value],
        vector,
      }));
    }
    const [low, high] = [values.slice(0, values.length >> 1), values.slice(values.length >> 1)];
    const [onLow, onHigh] = multiply(pieces, variable, [product(high), product(low)]);
    return [...halve(onLow, variable, low), ...halve(onHigh, variable, high)];
  }

  function descend(pieces: readonly Piece<E>[], variable: number): void {
    if (variable === variables.length) {
      for (const { coordinates, vector } of pieces) {
        const key = coordinates.map((x) => field.format(x)).join();
        leaves.set(key, {
          coordinates,
          vectors: isReduced ? [] : [...(leaves.get(key)?.vectors ?? []), vector],
        });
      }
      return;
    }
    const elsewhere = ring.divide(
      spectrum.minimalPolynomial(variable),
      product(eigenvalues[variable]),
    ).quotient;
    for (let i = 0; i < pieces.length; i += BATCH) {
      const [inField] = multiply(pieces.slice(i, i + BATCH), variable, [elsewhere]);
      descend(halve(inField, variable, eigenvalues[variable]), variable + 1);
    }
  }

  descend(
    spectrum.generators().map((vector) => ({ coordinates: [], vector })),
    0,
  );
  const maps = generatingMaps(algebra, run);
  return Array.from(leaves.values(), ({ coordinates, vectors }) => ({
    coordinates,
    multiplicity: isReduced ? 1 : new Subspace(field, degree, run).addOrbits(vectors, maps).rows.length,
  }));
}
