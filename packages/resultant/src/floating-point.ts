import type { Run } from "@koszul/core";
import { EigenvalueDecomposition, LuDecomposition, Matrix, QrDecomposition } from "ml-matrix";
import { splitAt } from "./eigenvalues.js";
import { coordinateColumns } from "./eigenvectors.js";
import { koszulMatrix } from "./koszul-matrix.js";
import type { TwoBilinearType } from "./two-bilinear-type.js";

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export interface FloatingRoot {
  /** Unit vectors in the blocks x, y and z, each starting with the homogenizing coordinate. */
  readonly coordinates: Complex[][];
  /** The largest |f(root)| / ‖f‖ over the equations, as forms. */
  readonly residual: number;
}

/** Complex vectors are real matrices with two columns: the real and the imaginary parts. */
const times = (vector: Matrix, re: number, im: number): Matrix =>
  vector.mmul(
    new Matrix([
      [re, im],
      [-im, re],
    ]),
  );

/** A uniformly random rotation, which moves roots off the coordinate hyperplanes and magnifies no error. */
function randomRotation(size: number, run: Run): Matrix {
  const uniform = (): number => (run.random.uint32() + 0.5) / 2 ** 32;
  const gaussian = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return new QrDecomposition(Matrix.rand(size, size, { random: gaussian })).orthogonalMatrix;
}

/** The z with z0 = 1 that comes closest to making the bilinear forms vanish at x. */
function solveForZ(forms: readonly Matrix[], x: Matrix, nz: number): Matrix {
  const z = new Matrix(nz + 1, 2).set(0, 0, 1);
  if (nz === 0) return z;
  const rows = forms.flatMap((form) => {
    const [re, im] = x.transpose().mmul(form).to2DArray();
    return [
      [...re.slice(1), ...im.slice(1).map((a) => -a), -re[0]],
      [...im.slice(1), ...re.slice(1), -im[0]],
    ];
  });
  const left = new Matrix(rows.map((row) => row.slice(0, -1)));
  const parts = new QrDecomposition(left).solve(new Matrix(rows.map((row) => row.slice(-1)))).to1DArray();
  return z.setSubMatrix(Matrix.from1DArray(2, nz, parts).transpose(), 1, 0);
}

function residualOf(form: Matrix, x: Matrix, other: Matrix): number {
  const parts = x.transpose().mmul(form).mmul(other);
  return Math.hypot(parts.get(0, 0) - parts.get(1, 1), parts.get(0, 1) + parts.get(1, 0)) / form.norm();
}

/**
 * Algorithm 1 of Bender, Faugère, Mantzaflaris and Tsigaridas in double precision, for finitely many simple roots.
 * `coefficients` are those of the equations, as `coefficientsOf` lists them.
 */
export function floatingRoots(
  type: TwoBilinearType,
  coefficients: readonly number[][],
  run: Run,
): FloatingRoot[] {
  const { nx, ny, nz, r } = type;
  const rotations = [nx, ny, nz].map((n) => randomRotation(n + 1, run));
  const blockOf = (i: number): number => (i < r ? 1 : 2);
  const given = coefficients.map((f) => Matrix.from1DArray(nx + 1, f.length / (nx + 1), f));
  const rotated = given.map((form, i) => rotations[0].transpose().mmul(form).mmul(rotations[blockOf(i)]));

  const koszul = koszulMatrix(type);
  const [theta] = koszul.supports[0];
  const trilinear = koszul.supports[0].map(() => run.random.uint32() / 2 ** 31 - 1);
  const values = [trilinear, ...rotated.map((form) => form.to1DArray())];
  const dense = new Matrix(koszul.size, koszul.size);
  koszul.entries.forEach((entries, row) => {
    for (const { column, sign, polynomial, monomial } of entries)
      dense.set(row, column, sign * values[polynomial][monomial]);
  });

  const { rows, columns, size } = splitAt(koszul, theta);
  const count = koszul.size - size;
  run.progress({ phase: "koszul", rows: koszul.size, columns: koszul.size });
  const extension = new Matrix(koszul.size, count).setSubMatrix(Matrix.eye(count), size, 0);
  if (size > 0) {
    const block = (chosen: readonly number[]): Matrix => dense.selection(rows.slice(0, size), chosen);
    const solved = new LuDecomposition(block(columns.slice(0, size))).solve(block(columns.slice(size)));
    extension.setSubMatrix(solved.neg(), 0, 0);
  }
  run.progress({ phase: "eigenvectors", rows: count, columns: count });
  const schurComplement = dense.selection(rows.slice(size), columns).mmul(extension);
  const { eigenvectorMatrix, imaginaryEigenvalues } = new EigenvalueDecomposition(schurComplement);
  const extended = extension.mmul(eigenvectorMatrix);
  const placeOf = new Map(columns.map((column, place) => [column, place]));
  const neighbours = coordinateColumns(koszul, type, theta);

  return imaginaryEigenvalues.map((imaginary, k) => {
    run.checkpoint();
    // Conjugate eigenvectors share two columns: the real part, then the imaginary part of the first.
    const [re, im, sign] = imaginary < 0 ? [k - 1, k, -1] : imaginary > 0 ? [k, k + 1, 1] : [k, k, 0];
    const entry = (column: number): number[] => {
      const place = placeOf.get(column) as number;
      return [extended.get(place, re), sign * extended.get(place, im)];
    };
    const magnitude = (column: number): number => Math.hypot(...entry(column));
    const largest = columns.slice(size).reduce((a, b) => (magnitude(b) > magnitude(a) ? b : a));
    const [a, b] = entry(largest);
    const [x, y] = neighbours(largest).map((block) => times(new Matrix(block.map(entry)), a, -b));
    const root = [x, y, solveForZ(rotated.slice(r), x, nz)].map((v, t) => rotations[t].mmul(v).div(v.norm()));
    return {
      coordinates: root.map((v) => v.to2DArray().map(([re, im]) => ({ re, im }))),
      residual: Math.max(0, ...given.map((form, i) => residualOf(form, root[0], root[blockOf(i)]))),
    };
  });
}
