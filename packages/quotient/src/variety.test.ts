import { Random } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { extensionField, type Field, type FiniteField, GF, Q, type Rational } from "@koszul/field";
import { matrix, multiply, rank } from "@koszul/linalg";
import { type Polynomial, polynomialRing } from "@koszul/polynomial";
import { enumerateZeros, names, randomDense, randomForm } from "@koszul/testkit";
import { univariateRing } from "@koszul/univariate";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  isZeroDimensional,
  type Parametrization,
  parametrize,
  quotientAlgebra,
  type StaircaseAlgebra,
  variety,
} from "./index.js";

function read<E>(field: Field<E>, variables: string, equations: string): Polynomial<E>[] {
  const ring = polynomialRing(field, variables.split(","));
  return equations.split(",").map((text) => ring.parse(text));
}

const algebraOf = <E>(system: Polynomial<E>[]): StaircaseAlgebra<E> => quotientAlgebra(f4(system).basis);

/** The parametrization's points are zeros of the system, its form has the value t there, and the counts agree. */
function expectToSolve<E>(
  parametrization: Parametrization<E> | null | undefined,
  system: Polynomial<E>[],
): void {
  const { field, form, polynomial, numerators, multiplicities, degree, distinct } =
    parametrization as Parametrization<E>;
  const ring = univariateRing(field);
  const residues = ring.modulo(polynomial);
  const inverse = residues.inverse(ring.derivative(polynomial)) as E[];
  const values = numerators.map((v) => residues.mul(v, inverse));
  for (const f of system) {
    const terms = f
      .terms()
      .map(({ coefficient, exponents }) =>
        values.reduce(
          (term, x, i) => residues.mul(term, residues.power(x, exponents[i])),
          ring.from([coefficient]),
        ),
      );
    expect(terms.reduce((sum, term) => ring.add(sum, term), ring.zero).length).toBe(0);
  }
  expect(values.reduce((sum, x, i) => ring.add(sum, ring.scale(x, form[i])), ring.zero)).toEqual(
    residues.reduce(ring.x),
  );
  expect(numerators.every(({ length }) => length === distinct)).toBe(true);
  expect(multiplicities.reduce((sum, m) => sum + m.multiplicity * (m.factor.length - 1), 0)).toBe(degree);
}

/** The dimension of the local ring at a point: adding a power that high of each coordinate leaves only it. */
function multiplicityAt<E>(system: Polynomial<E>[], point: E[], bound: number): number {
  const { ring } = system[0];
  return algebraOf([...system, ...point.map((a, i) => ring.variable(i).sub(ring.constant(a)).pow(bound))])
    .degree;
}

describe.each<FiniteField<unknown>>([GF(2), GF(3), GF(7), extensionField(2, 2)])("over $name", (field) => {
  it("finds the points of enumeration, their multiplicities, and the rank of a high power of Frobenius", () => {
    const ring = polynomialRing(field, ["x", "y", "z"]);
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const random = new Random(seed);
        const factor = (i: number): Polynomial<unknown> =>
          random.below(2)
            ? randomDense(ring, 1, random)
            : ring.variable(i).sub(ring.constant(field.random(random)));
        const system = [0, 1, 2].map((i) =>
          factor(i)
            .mul(factor(i))
            .mul(i ? factor(i) : ring.one),
        );
        if (random.below(2)) system[2] = system[2].add(randomDense(ring, 2, random).mul(factor(0)));
        system.push(
          ...ring.variables
            .map((x) => ring.parse(`(${x}^${field.size} - ${x})^2*(${x}^3 + ${x} + 1)`))
            .slice(random.below(2)),
        );
        const { basis } = f4(system);
        fc.pre(isZeroDimensional(basis));
        const algebra = quotientAlgebra(basis);
        const { degree, distinct, points, parametrization } = variety(algebra, { seed });
        expect(points).toEqual(
          enumerateZeros(system).map((p) => ({
            coordinates: p,
            multiplicity: multiplicityAt(basis, p, degree),
          })),
        );
        const frobenius = algebra.staircase.map((m) => ring.term(field.one, m).pow(Number(field.size)));
        let power = matrix(
          field,
          algebra.coordinates(frobenius).map((v) => [...v]),
        );
        for (let i = 0; i < 3; i++) power = multiply(power, power);
        expect(distinct).toBe(rank(power));
        if (parametrization) expectToSolve(parametrization, system);
      }),
      { numRuns: 15 },
    );
  });
});

describe.each<Field<unknown>>([GF(65521), GF(2 ** 31 - 1), GF(2n ** 64n - 59n), Q])("over $name", (field) => {
  const listed = (system: Polynomial<unknown>[]): string[] =>
    variety(algebraOf(system)).points.map(
      (p) => `${p.coordinates.map((x) => field.format(x))}:${p.multiplicity}`,
    );

  it("solves a grid of fat points", () => {
    const system = read(field, "x,y", "x^2*(x-1)*(x^2+x+17), y^3*(y-2)^2");
    const { degree, distinct, parametrization } = variety(algebraOf(system));
    expect([degree, distinct]).toEqual([25, 8]);
    expectToSolve(parametrization, system);
    expect(listed(system)).toEqual(expect.arrayContaining(["0,0:6", "0,2:4", "1,0:3", "1,2:2"]));
  });

  it("accepts a form exactly if it separates, even where its powers do not span", () => {
    const system = read(field, "x,y", "x^2*(x-1), x*y-x^2, y^2*(y-1), (x-1)*y^2, (y-1)*x^2");
    for (const form of [
      [1, 0],
      [0, 1],
      [2, -5],
    ])
      expectToSolve(parametrize(algebraOf(system), { form }), system);
    for (const form of [
      [1, -1],
      [0, 0],
    ])
      expect(parametrize(algebraOf(system), { form })).toBeUndefined();
    expect(listed(system)).toEqual(["0,0:3", "1,1:1"]);
  });

  it("prefers the last variable, then the others", () => {
    expect(parametrize(algebraOf(read(field, "x,y", "x-y^2, y^3-2")))?.form).toEqual([0, 1]);
    expect(parametrize(algebraOf(read(field, "x,y", "y-x^2, y^2-2")))?.form).toEqual([1, 0]);
  });

  it("has no point in the unit ideal", () => {
    expect(variety(algebraOf(read(field, "x,y", "x, x-1")))).toMatchObject({
      degree: 0,
      distinct: 0,
      points: [],
      parametrization: { degree: 0 },
    });
  });
});

it("gives over Q the small numerators of the circle and the hyperbola", () => {
  const { polynomial, numerators } = parametrize(
    algebraOf(read(Q, "x,y", "x^2+y^2-4, x*y-1")),
  ) as Parametrization<Rational>;
  const ring = univariateRing(Q);
  expect([polynomial, ...numerators].map((f) => ring.format(f, "t"))).toEqual([
    "t^4-4*t^2+1",
    "4*t^2-8",
    "8*t^2-4",
  ]);
});

it("solves cyclic-5, which no variable separates, alike for every seed", () => {
  const sums = [1, 2, 3, 4].map((d) =>
    [0, 1, 2, 3, 4].map((i) => [..."abcdeabcde".slice(i, i + d)].join("*")).join("+"),
  );
  const system = read(GF(1073741827), "a,b,c,d,e", `${sums},a*b*c*d*e-1`);
  const found = parametrize(algebraOf(system)) as Parametrization<number>;
  expect(found.distinct).toBe(70);
  expectToSolve(found, system);
  expect(parametrize(algebraOf(system), { form: found.form, seed: 9 })).toEqual(found);
});

it("isolates one fat point among many simple ones", () => {
  const ring = polynomialRing(GF(65521), names(6));
  const random = new Random(4);
  // Three of the quadrics vanish doubly at the origin, which is then a point of multiplicity 2³.
  const system = ring.variables.map((_, i) =>
    randomForm(ring, 2, random).add(i < 3 ? ring.zero : randomForm(ring, 1, random)),
  );
  const { distinct, points, parametrization } = variety(algebraOf(system));
  expect([distinct, points[0]]).toEqual([57, { coordinates: [0, 0, 0, 0, 0, 0], multiplicity: 8 }]);
  expectToSolve(parametrization, system);
});

it("counts inseparable points", () => {
  const system = read(GF(3), "x,y", "(x^2+1)^3, (y^3-y)^9");
  expect(variety(algebraOf(system))).toMatchObject({ degree: 162, distinct: 6, points: [] });
});

it("lists a thousand Boolean solutions, which nothing separates", () => {
  const x = names(11);
  const system = read(GF(2), x.join(), `${x.map((v) => `${v}^2+${v}`)}, x1*x2+x3*x4+x5*x6*x7+x8*x9+x10+x11`);
  const { distinct, points, parametrization } = variety(algebraOf(system));
  expect([distinct, parametrization]).toEqual([1024, null]);
  expect(points.map(({ coordinates }) => coordinates)).toEqual(enumerateZeros(system));
});

it("solves large sparse systems, with and without a cyclic map", () => {
  for (const [equations, distinct] of [
    ["x^20-3, y^21-x-5", 420],
    ["x^20-3, y^21-5", 420],
    ["(x^12-3)^2, y^15-5*y^2", 168],
  ] as const) {
    const system = read(GF(1073741827), "x,y", equations);
    const parametrization = parametrize(algebraOf(system));
    expect(parametrization?.distinct).toBe(distinct);
    expectToSolve(parametrization, system);
  }
});

it("stops when told to, and refuses bad arguments", () => {
  const algebra = algebraOf(read(GF(7), "x,y", "x^2-1, y^2-2"));
  expect(() => variety(algebra, { signal: { aborted: true } })).toThrow(/aborted/);
  expect(() => parametrize(algebra, { form: [1] })).toThrow(/one coefficient for each/);
  expect(() => variety([] as never)).toThrow(/expected a quotient algebra/);
});

it("finds a single point of high multiplicity", () => {
  const { distinct, points } = variety(algebraOf(read(GF(101), "x,y,z", "x-y-z,(y-2)^40,(z+y)^30")));
  expect({ distinct, points }).toEqual({
    distinct: 1,
    points: [{ coordinates: [0, 2, 99], multiplicity: 1200 }],
  });
});

it("leaves out of the form a variable that a linear equation gives", () => {
  const system = read(GF(101), "x,y,z", "x-y-5*z,y^2-1,z^2-1");
  const parametrization = parametrize(algebraOf(system));
  expectToSolve(parametrization, system);
  expect(parametrization?.form[0]).toBe(0);
  expectToSolve(parametrize(algebraOf(system), { form: [1, 1, 0] }), system);
});
