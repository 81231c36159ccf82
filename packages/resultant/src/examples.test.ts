import { Q } from "@koszul/field";
import { determinant, matrix } from "@koszul/linalg";
import { polynomialRing } from "@koszul/polynomial";
import { variety } from "@koszul/quotient";
import { describe, expect, it } from "vitest";
import {
  determinantalDegreeVectors,
  eigenvalueCriterion,
  eigenvectorCriterion,
  koszulMatrix,
  koszulResultant,
  koszulSize,
  solve2Bilinear,
  solve2BilinearNumerically,
  weymanComplex,
} from "./index.js";

// Bender, Faugère, Mantzaflaris and Tsigaridas: "Bilinear systems with two supports".
const ring = polynomialRing(Q, ["x0", "x1", "y0", "y1", "z0", "z1"]);
const blocks = [
  ["x0", "x1"],
  ["y0", "y1"],
  ["z0", "z1"],
];
const type = { nx: 1, ny: 1, nz: 1, r: 2, s: 1 };
const forms = [
  "3*x0*y0*z0 - x0*y0*z1 - 4*x0*y1*z0 + 2*x0*y1*z1 + x1*y0*z0 + 2*x1*y0*z1 + 2*x1*y1*z0 - 2*x1*y1*z1",
  "7*x0*y0 - 8*x0*y1 - x1*y0 + 2*x1*y1",
  "-5*x0*y0 + 7*x0*y1 - x1*y0 - x1*y1",
  "-6*x0*z0 + 9*x0*z1 - x1*z0 - 2*x1*z1",
].map((text) => ring.parse(text));
const theta = [1, 0, 1, 0, 1, 0];

// The paper prints the labels of the eighth and tenth columns exchanged: u_θ is on the diagonal only this way.
const COLUMNS = [
  "∂x0 ∂y1^2 e{0,1,2}",
  "∂x1 ∂y0^2 e{0,1,2}",
  "∂x1 ∂y1^2 e{0,1,2}",
  "∂x0 ∂y0 e{1,2,3}",
  "∂x0 ∂y1 e{1,2,3}",
  "∂x1 ∂y0 e{1,2,3}",
  "∂x1 ∂y1 e{1,2,3}",
  "∂x1 ∂y0 ∂y1 e{0,1,2}",
  "∂x0 ∂y0^2 e{0,1,2}",
  "∂x0 ∂y0 ∂y1 e{0,1,2}",
];
const ROWS = [
  "e{1,3}",
  "e{2,3}",
  "∂y0 e{0,1}",
  "∂y1 e{0,1}",
  "∂y0 e{0,2}",
  "∂y1 e{0,2}",
  "∂y0 z1 e{1,2}",
  "∂y1 z1 e{1,2}",
  "∂y0 z0 e{1,2}",
  "∂y1 z0 e{1,2}",
];
const ENTRIES = [
  [0, 0, 0, 5, -7, 1, 1, 0, 0, 0],
  [0, 0, 0, 7, -8, -1, 2, 0, 0, 0],
  [0, -1, 0, 0, 0, 0, 0, -1, -5, 7],
  [7, 0, -1, 0, 0, 0, 0, -1, 0, -5],
  [0, 1, 0, 0, 0, 0, 0, -2, -7, 8],
  [8, 0, -2, 0, 0, 0, 0, 1, 0, -7],
  [0, 2, 0, 9, 0, -2, 0, -2, -1, 2],
  [2, 0, -2, 0, 9, 0, -2, 2, 0, -1],
  [0, 1, 0, -6, 0, -1, 0, 2, 3, -4],
  [-4, 0, 2, 0, -6, 0, -1, 1, 0, 3],
];

const koszul = koszulMatrix(type);
const rows = ROWS.map((text) => koszul.rows.findIndex((label) => label.text === text));
const columns = COLUMNS.map((text) => koszul.columns.findIndex((label) => label.text === text));
const numbers = (list: Iterable<Parameters<typeof Q.format>[0]>): number[] =>
  [...list].map((a) => Number(Q.format(a)));

describe("the paper's examples", () => {
  it("2.1: two roots, exactly and in floating point", () => {
    const exact = solve2Bilinear(forms.slice(1), blocks);
    expect(exact.type).toEqual(type);
    expect(exact.atInfinity.degree).toBe(0);
    expect(variety(exact.affine).points.map((point) => numbers(point.coordinates))).toEqual([
      [1, 1, 1],
      [3, 2, 3],
    ]);
    const rounded = solve2BilinearNumerically(forms.slice(1), blocks).map(({ affine = [] }) =>
      affine.map(({ re, im }) => Number((re + Math.abs(im)).toFixed(10))),
    );
    expect(rounded.sort()).toEqual([
      [1, 1, 1],
      [3, 2, 3],
    ]);
  });

  it("3.5: the matrix, entry for entry", () => {
    expect(determinantalDegreeVectors(type)[0]).toEqual([0, -1, 1]);
    const printed = koszul.toMatrix(forms).submatrix(rows, columns);
    expect(printed.toArrays().map(numbers)).toEqual(ENTRIES);
    expect(Q.format(determinant(printed))).toBe("-3402");
    expect(Q.format(koszulResultant(forms, blocks).value)).toMatch(/^-?3402$/);
  });

  it("4.8: the Schur complement and its characteristic polynomial", () => {
    const { schurComplement, characteristicPolynomial, splitting } = eigenvalueCriterion(
      koszul,
      forms,
      theta,
    );
    expect(splitting.rows.slice(8)).toEqual(rows.slice(8));
    expect(splitting.columns.slice(8)).toEqual(columns.slice(8));
    expect(
      schurComplement.equals(
        matrix(Q, [
          [5, -2],
          [4, -1],
        ]),
      ),
    ).toBe(true);
    expect(numbers(characteristicPolynomial)).toEqual([3, -4, 1]);
  });

  it("4.14: the extended eigenvector and its root", () => {
    const { vector, root } = eigenvectorCriterion(type, forms, theta, 1);
    expect(numbers(columns.map((column) => vector[column]))).toEqual([4, 3, 12, 1, 2, 3, 6, 6, 1, 2]);
    expect(root.map(numbers)).toEqual([
      [1, 3],
      [1, 2],
      [1, 3],
    ]);
    expect(() => eigenvectorCriterion(type, forms, theta, 2)).toThrow(/not an eigenvalue/);
  });

  it.each([
    [2, 6, 4, 7, 5, 630],
    [10, 1, 1, 10, 2, 352],
    [5, 5, 2, 9, 3, 6804],
    [4, 4, 4, 6, 6, 4125],
    [5, 5, 2, 6, 6, 2106],
    [6, 3, 3, 6, 6, 7000],
    [6, 4, 2, 5, 7, 2450],
  ])("Table 1: type (%i,%i,%i;%i,%i) has size %i", (nx, ny, nz, r, s, size) => {
    const row = { nx, ny, nz, r, s };
    expect(koszulSize(row)).toBe(BigInt(size));
    expect([...weymanComplex(row, determinantalDegreeVectors(row)[0]).dimensions.values()]).toEqual(
      [size, size].map(BigInt),
    );
    if (size < 2200) expect(koszulMatrix(row).size).toBe(size);
  });
});
