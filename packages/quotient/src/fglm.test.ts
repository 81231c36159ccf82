import { Random } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { extensionField, type Field, GF, Q } from "@koszul/field";
import { type Polynomial, polynomialRing } from "@koszul/polynomial";
import { arbitrarySystem, buchberger, everyOrder, names, PRIME_FIELDS, randomDense } from "@koszul/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fglm, isZeroDimensional, quotientAlgebra, staircase } from "./index.js";

const texts = <E>(polynomials: readonly Polynomial<E>[]): string[] => polynomials.map(String);

it("lists the staircase in increasing order", () => {
  const ring = polynomialRing(GF(7), ["x", "y"]);
  const stairs = (...basis: string[]): string[] =>
    staircase(basis.map((text) => ring.parse(text))).map((m) => String(ring.term(1, m)));
  expect(stairs("x^2", "x*y^2", "y^3", "0", "x^2*y")).toEqual(["1", "y", "x", "y^2", "x*y"]);
  expect(stairs("3")).toEqual([]);
  expect(() => stairs("x^2", "x*y")).toThrow(/infinitely many/);
  expect(() => stairs("x^1000000000", "y")).toThrow(/limit/);
  expect(isZeroDimensional([])).toBe(false);
});

it.each<[string, Field<unknown>[], number]>([
  ["word primes", [...PRIME_FIELDS], 150],
  ["other fields", [Q, GF(2n ** 64n - 59n), extensionField(2, 3)], 40],
])("converts between any two orders over %s", (_, fields, numRuns) => {
  const systems = arbitrarySystem({ fields, orders: everyOrder, maxDegree: 2, maxEquations: 2 });
  fc.assert(
    fc.property(systems, fc.nat(), (system, pick) => {
      const { ring } = system[0];
      const bounds = ring.variables.map((x, i) =>
        ring.parse(`${x}^${2 + ((pick >> i) & 1)} - ${(pick >> (i + 4)) & 1}*${x}`),
      );
      const basis = f4([...bounds, system[0].mul(system[system.length - 1])]).basis;
      for (const order of everyOrder(ring.variables.length)) {
        const target = ring.withOrder(order);
        expect(texts(fglm(quotientAlgebra(basis), order))).toEqual(
          texts(buchberger(basis.map((g) => target.convert(g)))),
        );
      }
    }),
    { numRuns },
  );
});

it("takes a basis that is neither reduced nor monic", () => {
  const ring = polynomialRing(GF(101), ["x", "y"]);
  const basis = ["2*x^3 + y^2 - 1", "3*y^2 - x", "x^3*y + y^3/2 - y/2"].map((text) => ring.parse(text));
  const lex = ring.withOrder("lex");
  expect(texts(fglm(quotientAlgebra(basis), "lex"))).toEqual(
    texts(buchberger(basis.map((g) => lex.convert(g)))),
  );
});

it("goes to lex and back, in shape position and out of it", () => {
  const ring = polynomialRing(GF(65521), names(5));
  const random = new Random(3);
  const generic = ring.variables.map((_, i) => randomDense(ring, i < 2 ? 3 : 2, random));
  const symmetric = ring.variables.map((x) =>
    ring.parse(`${x}*(${ring.variables.map((y) => `${y}^2`).join("+")}) - ${x}^3 - 3*${x} + 1`),
  );
  for (const [system, isShape] of [
    [generic, true],
    [symmetric, false],
  ] as const) {
    const { basis } = f4(system);
    const lex = fglm(quotientAlgebra(basis), "lex");
    expect(lex.length === 5).toBe(isShape);
    expect(texts(fglm(quotientAlgebra(lex), "grevlex"))).toEqual(texts(basis));
  }
});
