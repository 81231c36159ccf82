import { InputError, NotApplicableError, Run, type RunOptions } from "@koszul/core";
import { coerce, type Field, type Vector } from "@koszul/field";
import { identity, kernel, matrix, multiply } from "@koszul/linalg";
import type { Polynomial } from "@koszul/polynomial";
import { indexer } from "./bases.js";
import { eigenvalueCriterion } from "./eigenvalues.js";
import { koszulMatrix } from "./koszul-matrix.js";
import type { Exponents, ResultantMatrix } from "./resultant-matrix.js";
import type { TwoBilinearType } from "./two-bilinear-type.js";

export interface EigenvectorCriterion<E> {
  /** The eigenvector of the Schur complement, extended to the columns of the Koszul matrix. */
  readonly vector: Vector<E>;
  /** The coordinates of the root in P^nx, P^ny and P^nz, scaled so that those in w^θ are 1. */
  readonly root: E[][];
}

/**
 * An extended eigenvector is a sum of products of evaluations at its root (Theorem 4.13), so along the columns that
 * differ from one of M22 only in a factor ∂x_i, or ∂y_j, it is proportional to the root's x, or y. This finds them.
 */
export function coordinateColumns(
  { columns }: ResultantMatrix,
  { nx, ny }: TwoBilinearType,
  theta: Exponents,
): (column: number) => number[][] {
  const columnOf = indexer(columns.map(({ exponents, wedge }) => [...exponents, ...wedge]));
  const along = (column: number, first: number, count: number): number[] => {
    const { exponents, wedge } = columns[column];
    const removed = theta.indexOf(1, first);
    const rest = exponents.with(removed, exponents[removed] - 1);
    return Array.from({ length: count }, (_, i) =>
      columnOf([...rest.with(first + i, rest[first + i] + 1), ...wedge]),
    );
  };
  return (column) => [along(column, 0, nx + 1), along(column, nx + 1, ny + 1)];
}

function scaled<E>(field: Field<E>, coordinates: readonly E[], unit: E): E[] {
  const inverse = field.inv(unit);
  return coordinates.map((a) => field.mul(a, inverse));
}

/**
 * The eigenvector criterion (Bender, Faugère, Mantzaflaris and Tsigaridas, Theorem 4.13): the root of a 2-bilinear
 * system at which f0/w^θ is `eigenvalue`. The forms are as `koszulMatrix(type)` takes them. Throws a
 * `NotApplicableError` unless the eigenvalue has a single eigenvector, up to scale.
 */
export function eigenvectorCriterion<E>(
  type: TwoBilinearType,
  forms: readonly Polynomial<E>[],
  theta: Exponents,
  eigenvalue: NoInfer<E> | number | bigint,
  options: RunOptions = {},
): EigenvectorCriterion<E> {
  const run = new Run(options);
  const koszul = koszulMatrix(type);
  const { schurComplement, extension, splitting } = eigenvalueCriterion(koszul, forms, theta, { run });
  const { field } = schurComplement;
  const value = coerce(field, eigenvalue);
  const eigenspace = kernel(schurComplement.sub(identity(field, schurComplement.rows).scale(value)), { run });
  if (eigenspace.rows === 0)
    throw new InputError(`${field.format(value)} is not an eigenvalue of the Schur complement`);
  if (eigenspace.rows > 1) {
    throw new NotApplicableError(
      `the eigenvalue ${field.format(value)} has ${eigenspace.rows} independent eigenvectors: it belongs to a ` +
        "multiple root, or to roots that f0/w^θ does not separate",
    );
  }
  const eigenvector = [...eigenspace.row(0)];
  const first = eigenvector.findIndex((a) => !field.isZero(a));
  const normalized = matrix(field, [scaled(field, eigenvector, eigenvector[first])]);
  const vector = multiply(extension, normalized.transpose(), { run }).data;
  const columns = coordinateColumns(koszul, type, theta)(splitting.columns[splitting.size + first]);
  const [x, y] = columns.map((block) => block.map((column) => vector[column]));

  // The equations in (x, z) are now linear; a finite set of roots leaves them one solution.
  const units = identity(field, type.nz + 1).toArrays();
  const linear = forms.slice(type.r + 1).map((f) => units.map((z) => f.evaluate([...x, ...y, ...z])));
  const z = type.nz === 0 ? units[0] : [...kernel(matrix(field, linear), { run }).row(0)];
  return { vector, root: [x, y, scaled(field, z, z[theta.lastIndexOf(1) - x.length - y.length])] };
}
