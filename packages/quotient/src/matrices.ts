import { checkInteger, InputError, Run } from "@koszul/core";
import { checkField, type Field, type Vector } from "@koszul/field";
import { applyMap, type LinearMap, linearMap, type Matrix, type SparseVector } from "@koszul/linalg";
import { cached, checkNames, checkVector, type QuotientAlgebra, randomVector } from "./algebra.js";

/** A square matrix, dense or by its sparse rows. Row i is the product of a variable with basis vector i. */
export type MultiplicationMatrix<E> = Matrix<E> | readonly SparseVector<E>[];

export interface MatrixPresentation<E> {
  field: Field<E>;
  variables: readonly string[];
  /** One for each variable; they must commute. A function is asked only for those that are needed. */
  matrices: readonly MultiplicationMatrix<E>[] | ((variable: number) => MultiplicationMatrix<E>);
  /** The size of the matrices. The default is the length of `one`, or else the size of the last matrix. */
  degree?: number;
  /** The vector of 1. Without it, the matrices may as well be transposed. */
  one?: Vector<E>;
  /** The product of each variable with `one`, taken on trust. Generic systems then need only the last matrix. */
  elements?: readonly Vector<E>[];
}

/** Looks for two maps that do not commute on a random vector. It catches mistakes, and proves nothing. */
function checkCommuting<E>(maps: readonly LinearMap<E>[], variables: readonly string[]): void {
  const { field, images } = maps[0];
  const vector = randomVector(field, images.length, new Run());
  const once = maps.map((map) => applyMap(map, [vector])[0]);
  const twice = maps.map((map) => applyMap(map, once));
  for (let i = 0; i < maps.length; i++) {
    for (let j = 0; j < i; j++) {
      if (Array.from(twice[i][j]).every((x, k) => field.equals(x, twice[j][i][k]))) continue;
      throw new InputError(`the matrices of ${variables[j]} and ${variables[i]} do not commute`);
    }
  }
}

/** The algebra on which the variables act by commuting matrices. */
export function algebraFromMatrices<E>(presentation: MatrixPresentation<E>): QuotientAlgebra<E> {
  const field = checkField(presentation?.field);
  const variables = checkNames(presentation.variables);
  const { matrices } = presentation;
  if (variables.length === 0 || (typeof matrices !== "function" && matrices?.length !== variables.length)) {
    throw new InputError("expected at least one variable, and one matrix for each");
  }
  const run = new Run();
  const read = cached((i) => linearMap(field, typeof matrices === "function" ? matrices(i) : matrices[i]));
  const size =
    presentation.degree ?? presentation.one?.length ?? read(variables.length - 1, run).images.length;
  const degree = checkInteger(size, "the degree");
  const map = (variable: number): LinearMap<E> => {
    if (read(variable, run).images.length === degree) return read(variable, run);
    throw new InputError(`the matrix of ${variables[variable]} must have size ${degree}`);
  };
  const generating = variables.map((_, i) => i);
  if (typeof matrices !== "function") checkCommuting(generating.map(map), variables);
  const one = presentation.one && checkVector(field, presentation.one, degree, "the vector of 1");
  if (
    presentation.elements &&
    (!one || !Array.isArray(presentation.elements) || presentation.elements.length !== variables.length)
  ) {
    throw new InputError("`elements` needs `one`, and a vector for each variable");
  }
  const elements = presentation.elements?.map((v, i) =>
    checkVector(field, v, degree, `the vector of ${variables[i]}`),
  );
  const element = (variable: number, inner: Run): Vector<E> =>
    elements?.[variable] ?? applyMap(map(variable), [one as Vector<E>], { run: inner })[0];
  return { field, variables, degree, one, action: { generating, isCyclic: false, map, element } };
}
