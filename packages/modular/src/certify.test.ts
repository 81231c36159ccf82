import { f4 } from "@koszul/f4";
import { Q, type Rational } from "@koszul/field";
import { type Polynomial, polynomialRing } from "@koszul/polynomial";
import { parametrize, quotientAlgebra } from "@koszul/quotient";
import { describe, expect, it } from "vitest";
import {
  type IntegerParametrization,
  lift,
  liftedParametrization,
  parametrizationImage,
  reduceModulo,
  satisfies,
} from "./index.js";

const R = polynomialRing(Q, ["x", "y"]);
const system = (...texts: string[]): Polynomial<Rational>[] => texts.map((text) => R.parse(text));

async function pointsOf(equations: Polynomial<Rational>[]): Promise<IntegerParametrization> {
  const learn = (prime: number) => {
    const reduced = reduceModulo(equations, prime);
    const found = reduced && parametrize(quotientAlgebra(f4(reduced).basis), { form: [1, 3] });
    return found && parametrizationImage(found);
  };
  return liftedParametrization(await lift({ identity: equations.join(), learn }));
}

describe("parametrizations over Q", () => {
  it("come out in integers, with their multiplicities", async () => {
    // The points (1/2, 0), twice, and (−1, 0): w = (2t − 1)(t + 1) and x·w′ = −t + 2 at both roots.
    expect(await pointsOf(system("(2*x-1)^2*(x+1)", "y"))).toEqual({
      form: [1, 3],
      polynomial: [-1n, 1n, 2n],
      coordinates: [
        { numerator: [2n, -1n], denominator: 1n },
        { numerator: [0n, 0n], denominator: 1n },
      ],
      multiplicities: [
        { factor: [1n, 1n], multiplicity: 1 },
        { factor: [-1n, 2n], multiplicity: 2 },
      ],
      degree: 3,
    });
  });

  it("pass the exact check, and fail it after any change", async () => {
    const equations = system("3*x^2+y^2/7-4", "x*y^2-12345678901234567890*x+1");
    const points = await pointsOf(equations);
    expect(satisfies(points, equations)).toBe(true);
    expect(satisfies(points, [equations[0].add(R.parse("1/10^50"))])).toBe(false);
    for (const row of [points.polynomial, ...points.coordinates.map((x) => x.numerator)]) {
      for (let i = 0; i < row.length; i++) {
        row[i]++;
        expect(satisfies(points, equations)).toBe(false);
        row[i]--;
      }
    }
  });

  it("are checked against equations of very high degree", async () => {
    const points = await pointsOf(system("x^5-1", "y-x^2"));
    expect(satisfies(points, system("x^700-1", "y^351-x^2"))).toBe(true);
    expect(satisfies(points, system("x^701-1"))).toBe(false);
  });

  it("are refused if malformed, before a term could escape the check", async () => {
    const equations = system("x^2-2", "y");
    const points = await pointsOf(equations);
    const [x, y] = points.coordinates;
    const broken = [
      { coordinates: [x, { ...y, numerator: [0n, 0n, 0n, 1n] }] },
      { coordinates: [x, { ...y, denominator: 0n }] },
      { polynomial: [] },
      { form: [1] },
    ];
    for (const change of broken)
      expect(() => satisfies({ ...points, ...change }, equations)).toThrow(/must|needs/);
    expect(() => liftedParametrization({ learnt: {}, fractions: [] } as never)).toThrow(/result of a lift/);
  });

  it("fail the check if two roots give one point", () => {
    const one = { numerator: [0n, 2n], denominator: 1n };
    const polynomial = [-1n, 0n, 1n];
    const points = { form: [1, 0], polynomial, coordinates: [one, one], multiplicities: [], degree: 2 };
    expect(satisfies(points, system("x-1", "y-1"))).toBe(false);
  });
});
