import { Run, type RunOptions } from "@koszul/core";
import { type Field, isFiniteField, type Rational } from "@koszul/field";
import { checkAlgebra, type QuotientAlgebra } from "./algebra.js";
import { type Parametrization, search } from "./parametrization.js";
import { type Point, pointsAtRoots, pointsBySplitting } from "./points.js";
import { Spectrum } from "./spectrum.js";

/** The solutions of a system that has finitely many. */
export interface Variety<E> {
  /** Their number in the algebraic closure, with multiplicity. */
  readonly degree: number;
  /** Their number in the algebraic closure. */
  readonly distinct: number;
  /** Null where the field is so small that no separating form was found. */
  readonly parametrization: Parametrization<E> | null;
  /** Those with coordinates in the field, in lexicographic order. */
  readonly points: Point<E>[];
}

function compare<E>(field: Field<E>, a: E, b: E): number {
  if (isFiniteField(field)) return Number(field.indexOf(a) - field.indexOf(b));
  return Number((field.sub(a, b) as Rational).numerator);
}

/** Counts and parametrizes the points of an algebra, and lists those in its field. All of it is proven. */
export function variety<E>(algebra: QuotientAlgebra<E>, options?: RunOptions): Variety<E> {
  const { field, degree } = checkAlgebra(algebra);
  const spectrum = new Spectrum(algebra, new Run(options));
  const parametrization = search(spectrum, isFiniteField(field) ? "quickest" : "smallest") ?? null;
  const points = parametrization ? pointsAtRoots(parametrization, spectrum.run) : pointsBySplitting(spectrum);
  points.sort(({ coordinates: a }, { coordinates: b }) => {
    const i = a.findIndex((x, k) => !field.equals(x, b[k]));
    return i < 0 ? 0 : compare(field, a[i], b[i]);
  });
  const distinct = parametrization?.distinct ?? spectrum.reduced().algebra.degree;
  return { degree, distinct, parametrization, points };
}
