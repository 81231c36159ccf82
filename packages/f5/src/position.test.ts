import { GF, Q } from "@koszul/field";
import { type Polynomial, polynomialRing, substitute } from "@koszul/polynomial";
import { arbitrarySystem } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  isNoetherPosition,
  isRegularSequence,
  isSimultaneousNoetherPosition,
  matrixF5,
  toSimultaneousNoetherPosition,
} from "./index.js";

const EXAMPLE_1 = ["x^2+y^2-2*x*z-2*y*z+z^2+h^2", "x^2+x*y+y*z-z^2-2*h^2", "x^2-y^2+2*y*z-2*z^2"];
const read = (variables: string, texts: string[], p: number = 65521): Polynomial<number>[] => {
  const ring = polynomialRing(GF(p), [...variables]);
  return texts.map((text) => ring.parse(text));
};

describe("regularity and Noether position", () => {
  it("Examples 1 to 3 of Bardet, Faugère and Salvy", () => {
    const ring = polynomialRing(Q, [..."xyzh"]);
    const system = EXAMPLE_1.map((text) => ring.parse(text));
    expect(isRegularSequence(system)).toBe(true);
    expect(isNoetherPosition(system.slice(0, 2))).toBe(true);
    expect(isNoetherPosition(read("yzxh", EXAMPLE_1.slice(0, 2)))).toBe(false);
    expect(isSimultaneousNoetherPosition(system)).toBe(true);
  });

  it("tells Noether position from the simultaneous one", () => {
    const system = read("xy", ["y^2", "x^2"]);
    expect([isNoetherPosition(system), isSimultaneousNoetherPosition(system)]).toEqual([true, false]);
  });

  it("depends on the order of an affine sequence", () => {
    expect(isRegularSequence(read("xyz", ["x", "y*(1-x)", "z*(1-x)"]))).toBe(true);
    expect(isRegularSequence(read("xyz", ["y*(1-x)", "z*(1-x)", "x"]))).toBe(false);
  });

  it.each([[["0"]], [["1"]], [["x", "x+1"]], [["x", "y", "x+y"]], [["x*y", "x^2"]]])(
    "refuses %j",
    (texts) => {
      const system = read("xy", texts);
      expect([isRegularSequence(system), isNoetherPosition(system)]).toEqual([false, false]);
      expect(() => toSimultaneousNoetherPosition(system)).toThrow(/not a regular sequence/);
    },
  );

  it("reaches simultaneous Noether position from any regular sequence, reversibly and repeatably", () => {
    const systems = arbitrarySystem({
      fields: [GF(7), GF(65521)],
      homogeneous: true,
      maxVariables: 4,
      maxEquations: 3,
    });
    fc.assert(
      fc.property(systems, fc.nat(), (system, seed) => {
        fc.pre(isRegularSequence(system));
        expect(matrixF5(system).stats.zeroReductions).toBe(0);
        const { polynomials, inverse } = toSimultaneousNoetherPosition(system, { seed });
        expect(polynomials.map((f) => `${substitute(f, inverse)}`)).toEqual(system.map(String));
        expect(`${toSimultaneousNoetherPosition(system, { seed }).polynomials}`).toBe(`${polynomials}`);
        // Proposition 7: the leading monomials of the first i forms have only the first i variables.
        matrixF5(polynomials, { intermediate: true }).intermediate?.forEach((basis, i) => {
          const beyond = basis.flatMap(({ polynomial }) => polynomial.terms()[0].exponents.slice(i + 1));
          expect(beyond.some((e) => e > 0)).toBe(false);
        });
      }),
      { numRuns: 25 },
    );
  });

  it("says so if the field is too small", () => {
    expect(() => toSimultaneousNoetherPosition(read("xy", ["x*y*(x+y)"], 2))).toThrow(/larger field/);
  });
});
