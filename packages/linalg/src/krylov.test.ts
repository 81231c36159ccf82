import { Random } from "@koszul/core";
import { type Field, GF, Q, type Vector, vectorOf } from "@koszul/field";
import { describe, expect, it } from "vitest";
import {
  applyMap,
  axpy,
  characteristicPolynomial,
  convolve,
  determinant,
  identity,
  iterateMap,
  krylov,
  linearMap,
  type Matrix,
  matrix,
  multiply,
  rank,
  zeros,
} from "./index.js";

/** Rows are unit vectors with probability `units`; the others are filled to `density`. */
function randomMatrix<E>(
  field: Field<E>,
  n: number,
  units: number,
  density: number,
  random: Random,
): Matrix<E> {
  const A = zeros(field, n, n);
  for (let i = 0; i < n; i++) {
    if (random.below(100) < 100 * units) A.set(i, random.below(4) ? (i + 1) % n : random.below(n), field.one);
    else
      for (let j = 0; j < n; j++) if (random.below(1000) < 1000 * density) A.set(i, j, field.random(random));
  }
  return A;
}

function combine<E>(field: Field<E>, coefficients: Vector<E>, vectors: Vector<E>[]): Vector<E> {
  const sum = field.vector(vectors[0].length);
  for (let i = 0; i < coefficients.length; i++) axpy(field, sum, coefficients[i], vectors[i]);
  return sum;
}

const SHAPES = [
  [0, 1],
  [0.7, 1],
  [0.5, 0.1],
  [0, 0.02],
  [1, 0],
];
const CASES: [Field<unknown>, number[]][] = [
  [GF(2), [1, 2, 7, 30, 130]],
  [GF(7), [3, 17, 110]],
  [GF(65521), [4, 48, 150]],
  [GF(2 ** 31 - 1), [1, 5, 16, 33, 140]],
  [GF(2n ** 64n - 59n), [2, 20]],
  [Q, [1, 6]],
];

describe.each(CASES.map(([field, sizes]) => ({ field, sizes })))("over $field.name", ({ field, sizes }) => {
  const random = new Random(1);
  const matrices = sizes.flatMap((n) =>
    SHAPES.map(([units, density]) => randomMatrix(field, n, units, density, random)),
  );
  const randomVector = (n: number): Vector<unknown> =>
    vectorOf(
      field,
      Array.from({ length: n }, () => field.random(random)),
    );

  it("krylov finds the first relation of the sequence, and coordinates along it", () => {
    for (const A of matrices) {
      const [n, map] = [A.rows, linearMap(field, A)];
      for (const start of [randomVector(n), identity(field, n).row(random.below(n)), field.vector(n)]) {
        const target = randomVector(n);
        const { minimalPolynomial, coordinates } = krylov(map, start, [target]);
        const degree = minimalPolynomial.length - 1;
        const sequence = [start];
        for (let i = 0; i < degree; i++) sequence.push(applyMap(map, [sequence[i]])[0]);
        expect(minimalPolynomial[degree]).toEqual(field.one);
        expect(combine(field, minimalPolynomial, sequence)).toEqual(field.vector(n));
        expect(
          rank(
            matrix(
              field,
              sequence.map((v) => [...v]),
            ),
          ),
        ).toBe(degree);
        expect(coordinates?.map((g) => combine(field, g, sequence))).toEqual(
          degree === n ? [target] : undefined,
        );
      }
    }
  });

  it("the characteristic polynomial has the values of det(xI − A)", () => {
    for (const A of matrices) {
      const f = [...characteristicPolynomial(A)].reverse();
      expect(f.length).toBe(A.rows + 1);
      for (const x of [field.zero, field.one, field.random(random)]) {
        const value = f.reduce((sum, c) => field.add(field.mul(sum, x), c));
        expect(value).toEqual(determinant(identity(field, A.rows).scale(x).sub(A)));
      }
    }
  });

  it("the characteristic polynomial of a tensor product with the identity is a power", () => {
    for (const A of matrices.filter(({ rows }) => rows < 50)) {
      const B = zeros(field, 3 * A.rows, 3 * A.rows);
      for (let i = 0; i < B.rows; i++) {
        for (let j = i % 3; j < B.rows; j += 3) B.set(i, j, A.get(Math.floor(i / 3), Math.floor(j / 3)));
      }
      const f = characteristicPolynomial(A);
      expect(characteristicPolynomial(B)).toEqual(convolve(field, f, convolve(field, f, f)));
    }
  });

  it("iterateMap visits the powers until it is stopped", () => {
    for (const A of matrices) {
      const map = linearMap(field, A);
      let expected = [randomVector(A.rows), vectorOf(field, new Array(A.rows).fill(-1))];
      let last = 0;
      iterateMap(map, expected, 20, (images, k) => {
        expected = applyMap(map, expected);
        expect(images).toEqual(expected);
        last = k;
        return k === 3;
      });
      expect(last).toBe(3);
    }
  });

  it("applyMap is the matrix product", () => {
    for (const A of matrices) {
      const V = randomMatrix(field, A.rows, 0.2, 0.8, random);
      const rows = Array.from({ length: V.rows }, (_, i) => V.row(i));
      expect(
        matrix(
          field,
          applyMap(linearMap(field, A), rows).map((v) => [...v]),
        ).equals(multiply(V, A)),
      ).toBe(true);
    }
  });
});

it("gives the same polynomial on any number of threads", () => {
  const A = randomMatrix(GF(1073741827), 800, 0, 1, new Random(2));
  const f = String(characteristicPolynomial(A, { threads: 1 }));
  for (const threads of [2, 3]) expect(String(characteristicPolynomial(A, { threads }))).toBe(f);
});

it("gives the same sparse sequence on any number of threads", () => {
  const field = GF(2 ** 31 - 1);
  const map = linearMap(field, randomMatrix(field, 1200, 0, 0.3, new Random(3)));
  const [alone, shared] = [1, 3].map((threads) => {
    let last = "";
    const visit = ([image]: Vector<number>[], k: number): void => {
      if (k === 350) last = String(image);
    };
    iterateMap(map, [new Int32Array(1200).fill(1)], 350, visit, { threads });
    return last;
  });
  expect(alone.length).toBeGreaterThan(1200);
  expect(shared).toBe(alone);
});

it("takes the empty matrix, and refuses bad shapes", () => {
  const field = GF(7);
  expect([...characteristicPolynomial(zeros(field, 0, 0))]).toEqual([1]);
  expect(() => characteristicPolynomial(zeros(field, 2, 3))).toThrow(/square/);
  expect(() => linearMap(field, [{ columns: Int32Array.of(1), coefficients: [1] }])).toThrow(/outside 0..0/);
  expect(() => krylov(linearMap(field, identity(field, 2)), [1])).toThrow(/length 2/);
});
