import { checkInteger, InputError, type Run } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import type { LinearMap } from "@koszul/linalg";

/**
 * K[x₁, …, xₙ]/I for an ideal with finitely many zeros, as a vector space on which each variable acts by a
 * linear map. Vectors are rows: row i of a map is the product of its variable with basis vector i.
 *
 * More generally it is any module given by commuting maps. Its points are then their joint eigenvalues, and
 * the multiplicity of a point is the dimension of its generalized eigenspace.
 */
export interface QuotientAlgebra<E> {
  readonly field: Field<E>;
  readonly variables: readonly string[];
  /** The dimension as a vector space: the number of points, with multiplicity. */
  readonly degree: number;
  /** The vector of 1, where it is known. */
  readonly one: Vector<E> | undefined;
  /** How the algebra acts; read it through this package's functions. */
  readonly action: Action<E>;
}

/** The variables of an algebra, by index. Its methods may do the work on first use. */
export interface Action<E> {
  /** Variables of which all the others are polynomials. The last has the cheapest map. */
  readonly generating: readonly number[];
  /** Whether `one` is proven to generate the whole space under the maps. */
  readonly isCyclic: boolean;
  map(variable: number, run: Run): LinearMap<E>;
  /** The map of a linear form, where that costs less than the maps of its variables. */
  combination?(form: readonly E[], run: Run): LinearMap<E>;
  /** The product of a variable with `one`, which must be known. */
  element(variable: number, run: Run): Vector<E>;
}

/** `compute`, remembering its result for each variable. */
export function cached<T>(compute: (variable: number, run: Run) => T): (variable: number, run: Run) => T {
  const results: T[] = [];
  return (variable, run) => {
    results[variable] ??= compute(variable, run);
    return results[variable];
  };
}

/** The maps of the generating variables. */
export function generatingMaps<E>({ action }: QuotientAlgebra<E>, run: Run): LinearMap<E>[] {
  return action.generating.map((variable) => action.map(variable, run));
}

export function unitVector<E>(field: Field<E>, length: number, position: number): Vector<E> {
  const vector = field.vector(length);
  if (length > 0) vector[position] = field.one;
  return vector;
}

export function randomVector<E>(field: Field<E>, length: number, run: Run): Vector<E> {
  const vector = field.vector(length);
  for (let i = 0; i < length; i++) vector[i] = field.random(run.random);
  return vector;
}

export function isZeroVector<E>(field: Field<E>, vector: Vector<E>): boolean {
  for (let i = 0; i < vector.length; i++) if (!field.isZero(vector[i])) return false;
  return true;
}

export function checkAlgebra<E>(algebra: QuotientAlgebra<E>): QuotientAlgebra<E> {
  if (typeof algebra?.action?.map === "function") return algebra;
  throw new InputError("expected a quotient algebra; make one with quotientAlgebra or algebraFromMatrices");
}

export function checkNames(variables: readonly string[]): string[] {
  if (!Array.isArray(variables) || variables.some((name) => typeof name !== "string" || name === "")) {
    throw new InputError("the variables must be a list of names");
  }
  const repeated = variables.find((name, i) => variables.indexOf(name) < i);
  if (repeated !== undefined) throw new InputError(`the variable ${repeated} is listed twice`);
  return [...variables];
}

/** A copy of a vector of field elements, or an `InputError` naming `what`. */
export function checkVector<E>(field: Field<E>, vector: Vector<E>, length: number, what: string): Vector<E> {
  if (vector?.length !== length) throw new InputError(`${what} must be a vector of length ${length}`);
  const copy = field.vector(length);
  for (let i = 0; i < length; i++) {
    if (!field.has(vector[i]))
      throw new InputError(`entry ${i} of ${what} is not an element of ${field.name}`);
    copy[i] = vector[i];
  }
  return copy;
}

/** The position of a variable given by name or index. */
export function indexOf(variables: readonly string[], variable: string | number): number {
  if (typeof variable === "number")
    return checkInteger(variable, "a variable's index", 0, variables.length - 1);
  const index = variables.indexOf(variable);
  if (index < 0)
    throw new InputError(`${String(variable)} is not one of the variables ${variables.join(", ")}`);
  return index;
}
