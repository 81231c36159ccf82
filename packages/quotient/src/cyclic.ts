import { InputError, Run, type RunOptions } from "@koszul/core";
import { checkField, type Field, type Vector } from "@koszul/field";
import { axpy, type LinearMap, linearMap, type SparseVector, sparseVector } from "@koszul/linalg";
import { univariateRing } from "@koszul/univariate";
import { cached, checkNames, checkVector, indexOf, type QuotientAlgebra, unitVector } from "./algebra.js";
import { padded } from "./maps.js";
import type { MultiplicationMatrix } from "./matrices.js";
import { krylovSequence } from "./sequence.js";

export interface CyclicPresentation<E> {
  field: Field<E>;
  variables: readonly string[];
  /** The variable whose matrix is known. */
  variable: string | number;
  matrix: MultiplicationMatrix<E>;
  /** The vector that stands for 1. */
  one: Vector<E>;
  /** Each variable as a quotient of two vectors; the default denominator is `one`. That of `variable` is ignored. */
  coordinates: readonly ({ numerator: Vector<E>; denominator?: Vector<E> } | undefined)[];
}

/** Multiplication by t in K[t]/(f). */
function companion<E>(field: Field<E>, f: Vector<E>): LinearMap<E> {
  const degree = f.length - 1;
  const coefficients = unitVector(field, 1, 0);
  const last = sparseVector(field, univariateRing(field).neg(f.slice(0, degree)));
  const row = (_: unknown, i: number): SparseVector<E> =>
    i + 1 < degree ? { columns: Int32Array.of(i + 1), coefficients } : last;
  return { field, images: Array.from({ length: degree }, row) };
}

/** Multiplication by g in K[t]/(f), in the basis of the powers of t. */
function multiplicationBy<E>(field: Field<E>, g: Vector<E>, f: Vector<E>, run: Run): LinearMap<E> {
  const degree = f.length - 1;
  const tail = f.slice(0, degree);
  // Row k is the window that starts at degree − k, so a step back multiplies by t.
  const tape = field.vector(2 * degree);
  axpy(field, tape, field.one, g, degree);
  const images: SparseVector<E>[] = [];
  for (let start = degree; start > 0; start--) {
    images.push(sparseVector(field, tape.slice(start, start + degree)));
    axpy(field, tape, field.neg(tape[start + degree - 1]), tail, start - 1);
    run.checkpoint();
  }
  return { field, images };
}

/**
 * The algebra K[t]/(f) that the matrix of one variable t determines, for methods to which the other matrices
 * are dear. Undefined unless the powers of t span the space from `one` and every denominator is invertible;
 * a result is therefore a proof of both.
 */
export function cyclicAlgebra<E>(
  presentation: CyclicPresentation<E>,
  options?: RunOptions,
): QuotientAlgebra<E> | undefined {
  const field = checkField(presentation?.field);
  const variables = checkNames(presentation.variables);
  const primitive = indexOf(variables, presentation.variable);
  const map = linearMap(field, presentation.matrix);
  const degree = map.images.length;
  if (presentation.coordinates?.length !== variables.length) {
    throw new InputError("`coordinates` must have an entry for each variable");
  }
  const targets = new Map<Vector<E>, number>();
  const target = (vector: Vector<E>): number => {
    if (!targets.has(vector)) targets.set(vector, targets.size);
    return targets.get(vector) as number;
  };
  const fractions = variables.map((name, i) => {
    const fraction = presentation.coordinates[i];
    if (i === primitive) return undefined;
    if (!fraction) throw new InputError(`\`coordinates\` has no entry for ${name}`);
    return {
      numerator: target(fraction.numerator),
      denominator: fraction.denominator && target(fraction.denominator),
    };
  });
  const run = new Run(options);
  const one = checkVector(field, presentation.one, degree, "the vector of 1");
  const vectors = Array.from(targets.keys(), (v) => checkVector(field, v, degree, "a coordinate"));
  const { minimalPolynomial, coordinates } = krylovSequence(map, one, vectors, run);
  if (!coordinates) return undefined;

  const ring = univariateRing(field);
  const residues = ring.modulo(minimalPolynomial, { run });
  const inverses = new Map<number, Vector<E> | undefined>();
  const elements: Vector<E>[] = [];
  for (const fraction of fractions) {
    let value = fraction ? coordinates[fraction.numerator] : residues.reduce(ring.x);
    if (fraction?.denominator !== undefined) {
      const inverse =
        inverses.get(fraction.denominator) ?? residues.inverse(coordinates[fraction.denominator]);
      if (!inverse) return undefined;
      inverses.set(fraction.denominator, inverse);
      value = residues.mul(value, inverse);
    }
    elements.push(padded(field, value, degree));
  }
  return {
    field,
    variables,
    degree,
    one: unitVector(field, degree, 0),
    action: {
      generating: [primitive],
      isCyclic: true,
      map: cached((variable, inner) =>
        variable === primitive
          ? companion(field, minimalPolynomial)
          : multiplicationBy(field, elements[variable], minimalPolynomial, inner),
      ),
      element: (variable) => elements[variable],
    },
  };
}
