import { InputError, type RunOptions } from "@koszul/core";
import { denseMatrix, range, sparseRows } from "./conversion.js";
import { remainders } from "./elimination.js";
import { checkSameField, Matrix, shapeOf } from "./matrix.js";

/** The product A·B. */
export function multiply<E>(a: Matrix<E>, b: Matrix<E>, options: RunOptions = {}): Matrix<E> {
  checkSameField(a, b);
  if (a.columns !== b.rows)
    throw new InputError(`the shapes ${shapeOf(a)} and ${shapeOf(b)} cannot be multiplied`);
  const { field } = a;
  const negated = new Matrix(field, a.rows, a.columns);
  for (let k = 0; k < a.data.length; k++) negated.data[k] = field.neg(a.data[k]);
  // A·B is the remainder of [−A | 0] by the pivots [I | B], so one kernel serves products too.
  const pivots = sparseRows(b, b.rows).map(({ columns, coefficients }, lead) => ({
    lead,
    columns,
    coefficients,
  }));
  const system = { field, columnCount: b.rows + b.columns, pivots, rows: sparseRows(negated) };
  return denseMatrix(field, remainders(system, options), range(b.columns, b.rows));
}
