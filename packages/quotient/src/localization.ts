import type { Run } from "@koszul/core";
import type { Vector } from "@koszul/field";
import { kernel, type Matrix, matrix, multiply, rank, sparseVector } from "@koszul/linalg";
import { Subspace } from "./submodule.js";

/** The quotient of an algebra by an ideal. */
export interface Factor<E> {
  readonly degree: number;
  project(vector: Vector<E>): Vector<E>;
  /** The matrix by which an element's map acts on it. */
  induce(map: Matrix<E>): Matrix<E>;
}

function modulo<E>(spanning: Matrix<E>, run: Run): Factor<E> {
  const { field } = spanning;
  const ideal = new Subspace(field, spanning.columns, run);
  ideal.add(Array.from({ length: spanning.rows }, (_, i) => spanning.row(i)));
  const kept = [...ideal.complement()];
  const project = (vectors: Vector<E>[]): Vector<E>[] =>
    ideal.project(vectors.map((v) => sparseVector(field, v)));
  return {
    degree: kept.length,
    project: (vector) => project([vector])[0],
    induce: (map) => matrix(field, project(kept.map((i) => map.row(i)))),
  };
}

/** Fitting's decomposition by the map of an element: the factors in which it is a unit and in which it is nilpotent. */
export function splitByElement<E>(map: Matrix<E>, run: Run): { unit: Factor<E>; nilpotent: Factor<E> } {
  for (let power = map; ; ) {
    const square = multiply(power, power, { run });
    if (rank(square, { run }) === rank(power, { run })) {
      return { unit: modulo(kernel(power.transpose(), { run }), run), nilpotent: modulo(power, run) };
    }
    power = square;
  }
}
