import { Random } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { type Field, GF, Q } from "@koszul/field";
import { inverse, type Matrix, matrix, multiply, zeros } from "@koszul/linalg";
import { polynomialRing } from "@koszul/polynomial";
import { describe, expect, it } from "vitest";
import {
  adjoin,
  algebraFromMatrices,
  cyclicAlgebra,
  fglm,
  multiplicationMatrix,
  parametrize,
  type QuotientAlgebra,
  quotientAlgebra,
  variety,
  withVariables,
} from "./index.js";

const SYSTEMS = [
  ["x^2 - y", "y^2 - x*y - x"],
  ["x^2 - x", "y^3 - y^2"],
  ["x^2*(x - 1)", "x*y*(y - 1)", "y^2*(y - 1)", "x*y*(x - 1)"],
];

function randomInvertible<E>(field: Field<E>, size: number, random: Random): Matrix<E> {
  for (;;) {
    const P = zeros(field, size, size);
    for (let k = 0; k < size * size; k++) P.data[k] = field.fromInteger(random.below(3));
    if (inverse(P)) return P;
  }
}

describe.each<Field<unknown>>([GF(2), GF(65521), Q])("over $name", (field) => {
  const variables = ["x", "y"];
  const ring = polynomialRing(field, variables);
  const algebraOf = (system: string[]) => quotientAlgebra(f4(system.map((text) => ring.parse(text))).basis);
  const summary = (algebra: QuotientAlgebra<unknown>): unknown => {
    const { degree, distinct, points } = variety(algebra);
    return { degree, distinct, points };
  };

  it.each(SYSTEMS.map((system) => ({ system })))(
    "recovers $system from matrices in any basis",
    ({ system }) => {
      const algebra = algebraOf(system);
      const P = randomInvertible(field, algebra.degree, new Random(5));
      const matrices = variables.map((x) =>
        multiply(multiply(inverse(P) as Matrix<unknown>, multiplicationMatrix(algebra, x)), P),
      );
      for (const presentation of [
        { matrices, one: P.row(0) },
        { matrices, one: field.vector(algebra.degree) },
        { matrices: (i: number) => matrices[i] },
        { matrices: matrices.map((M) => M.transpose()) },
      ]) {
        const module = algebraFromMatrices({ field, variables, ...presentation });
        expect(summary(module)).toEqual(summary(algebra));
        expect(parametrize(module, { form: [1, 3] })).toEqual(parametrize(algebra, { form: [1, 3] }));
        expect(fglm(module, "lex").map(String)).toEqual(fglm(algebra, "lex").map(String));
      }
    },
  );

  it.each(SYSTEMS.map((system) => ({ system })))(
    "adjoins an element of $system as an equation would",
    ({ system }) => {
      const algebra = algebraOf(system);
      const larger = polynomialRing(field, ["z", "x", "y"]);
      const expected = quotientAlgebra(
        f4([...system, "z - x^2*y - x - 1"].map((text) => larger.parse(text))).basis,
      );
      const f = ring.parse("x^2*y + x + 1");
      const bare = algebraFromMatrices({
        field,
        variables,
        matrices: variables.map((x) => multiplicationMatrix(algebra, x)),
      });
      for (const [base, value] of [
        [algebra, f],
        [algebra, algebra.coordinates([f])[0]],
        [bare, f],
        [withVariables(algebra, variables), algebra.coordinates([f])[0]],
        [withVariables(algebra, variables), f],
      ] as const) {
        const adjoined = withVariables(adjoin(base, [{ name: "z", value }]), larger.variables);
        expect(summary(adjoined)).toEqual(summary(expected));
        expect(parametrize(adjoined, { form: [1, 2, 5] })).toEqual(
          parametrize(expected, { form: [1, 2, 5] }),
        );
        expect(fglm(adjoined, "grevlex").map(String)).toEqual(fglm(expected, "grevlex").map(String));
      }
    },
  );

  it("needs one matrix where a variable's powers span, and proves that they do", () => {
    const algebra = algebraOf(["x*y - x - 1", "y^3 + y + 1"]);
    const [numerator, denominator, zero] = algebra.coordinates(
      ["1", "y - 1", "0"].map((text) => ring.parse(text)),
    );
    const presentation = {
      field,
      variables,
      variable: "y",
      matrix: multiplicationMatrix(algebra, "y"),
      one: algebra.one,
    };
    const cyclic = cyclicAlgebra({
      ...presentation,
      coordinates: [{ numerator, denominator }, undefined],
    }) as QuotientAlgebra<unknown>;
    expect(variety(cyclic)).toEqual(variety(algebra));
    expect(fglm(cyclic, "grevlex").map(String)).toEqual(fglm(algebra, "grevlex").map(String));
    expect(
      cyclicAlgebra({ ...presentation, coordinates: [{ numerator, denominator: zero }, undefined] }),
    ).toBeUndefined();
    expect(
      cyclicAlgebra({ ...presentation, one: zero, coordinates: [{ numerator }, undefined] }),
    ).toBeUndefined();
  });

  it("gives a module's points the dimensions of their eigenspaces", () => {
    const diagonal = (...entries: number[]): Matrix<unknown> =>
      matrix(
        field,
        entries.map((x, i) => entries.map((_, j) => (i === j ? x : 0))),
      );
    const module = algebraFromMatrices({
      field,
      variables,
      matrices: [diagonal(0, 0, 0, 1, 1, 0), diagonal(0, 0, 0, 0, 0, 1)],
    });
    const { distinct, points } = variety(module);
    expect([distinct, points.map(({ multiplicity }) => multiplicity)]).toEqual([3, [3, 1, 2]]);
  });
});

it("refuses matrices that present no algebra", () => {
  const field = GF(65521);
  const [A, B] = [
    matrix(field, [
      [0, 1],
      [0, 0],
    ]),
    matrix(field, [
      [0, 0],
      [1, 0],
    ]),
  ];
  const variables = ["x", "y"];
  expect(() => algebraFromMatrices({ field, variables, matrices: [A, B] })).toThrow(/x and y do not commute/);
  expect(() => algebraFromMatrices({ field, variables, matrices: [A] })).toThrow(/one matrix for each/);
  expect(() => algebraFromMatrices({ field, variables, matrices: [zeros(field, 3, 3), A] })).toThrow(
    /size 2/,
  );
  expect(() => algebraFromMatrices({ field, variables, matrices: [A, A], one: [1, -1] })).toThrow(
    /not an element/,
  );
  const algebra = algebraFromMatrices({ field, variables, matrices: [A, A] });
  expect(() => adjoin(algebra, [{ name: "z", value: [1, 0] }])).toThrow(/no vector of 1/);
  expect(() => adjoin(algebra, [{ name: "x", value: [1, 0] }])).toThrow(/listed twice/);
  expect(() => withVariables(algebra, ["x"])).toThrow(/y is not one of/);
});
