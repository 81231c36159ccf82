import { isKoszulError, Random } from "@koszul/core";
import { type Field, GF } from "@koszul/field";
import { type Polynomial, polynomialRing } from "@koszul/polynomial";
import { names } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { groebnerBasis, type SolveResult, solve } from "../index.js";

/** Equations in blocks of nx and ny variables, with each term present at the given chance in percent. */
function bilinear(
  field: Field<number>,
  [nx, ny, count]: number[],
  seed: number,
  percent = 100,
  affine = true,
): Polynomial<number>[] {
  const blocks = [names(nx), names(ny, "y")];
  const ring = polynomialRing(field, blocks.flat());
  const random = new Random(seed);
  const terms = ring
    .parse(blocks.map((block) => `(${block.join("+")}${affine ? "+1" : ""})`).join("*"))
    .terms();
  return Array.from({ length: count }, () =>
    ring.fromTerms(
      terms
        .filter(() => random.below(100) < percent)
        .map(({ exponents }) => ({ exponents, coefficient: field.random(random) })),
    ),
  );
}

const answer = ({ dimension, degree, distinct, solutions }: SolveResult): unknown => ({
  dimension,
  degree,
  distinct,
  solutions,
});

describe("the bilinear method", () => {
  it("is what auto takes for a dense bilinear system", async () => {
    const { method, degree } = await solve(bilinear(GF(65521), [3, 7, 10], 1));
    expect([method, degree]).toEqual(["bilinear", 120]);
  });

  it("agrees with F4, by name or by auto, on degenerate input", async () => {
    const size = fc.integer({ min: 1, max: 3 });
    const [prime, excess, percent] = [
      [2, 3, 7, 65521],
      [-1, 0, 0, 0, 1],
      [100, 70, 40],
    ].map((values) => fc.constantFrom(...values));
    await fc.assert(
      fc.asyncProperty(
        prime,
        size,
        size,
        excess,
        percent,
        fc.nat(),
        async (p, nx, ny, more, chance, seed) => {
          const system = bilinear(GF(p), [nx, ny, nx + ny + more], seed, chance);
          if (seed % 5 === 0) system[0] = system[system.length - 1];
          const expected = answer(await solve(system, { method: "f4" }));
          expect(answer(await solve(system))).toEqual(expected);
          try {
            expect(answer(await solve(system, { method: "bilinear" }))).toEqual(expected);
          } catch (error) {
            if (!isKoszulError(error, "not-applicable")) throw error;
          }
        },
      ),
    );
  });

  it("works over Q", async () => {
    const { solutions, method } = await solve(["x*y = 6", "x*y + x + y = 11"], { method: "bilinear" });
    expect([method, solutions.map(({ values }) => values)]).toEqual([
      "bilinear",
      [
        { x: "2", y: "3" },
        { x: "3", y: "2" },
      ],
    ]);
  });

  it("refuses by name what it cannot do", async () => {
    await expect(solve(["x*y = 1", "2*x*y = 2"], { method: "bilinear" })).rejects.toThrow(/infinitely many/);
    await expect(groebnerBasis(["x*y = 1", "x = y"], { method: "bilinear" })).rejects.toThrow(
      /not a Gröbner basis/,
    );
  });
});

describe.each(["f5", "matrix-f5"] as const)("%s on bilinear forms", (method) => {
  it("gets the bilinear criterion unless told not to", async () => {
    const forms = bilinear(GF(65521), [3, 4, 5], 1, 100, false);
    const classical = await groebnerBasis(forms, { method, criteria: "f5" });
    const extended = await groebnerBasis(forms, { method });
    expect([classical.stats.zeroReductions, extended.stats.zeroReductions]).toEqual([6, 0]);
    expect(extended.basis.map(String)).toEqual(classical.basis.map(String));
  });
});
