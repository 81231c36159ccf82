import { f4 } from "@koszul/f4";
import { f5, matrixF5 } from "@koszul/f5";
import { GF } from "@koszul/field";
import { bilinearSeries, hilbertSeries } from "@koszul/hilbert";
import { polynomialRing } from "@koszul/polynomial";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arbitraryBilinear, randomBilinear, texts } from "../../test/fixtures.js";
import { bilinearCriterion, isBiRegular, jacobian, minors } from "../index.js";

describe("Example 1 of Faugère, Safey El Din and Spaenlehauer", () => {
  const blocks: [string[], string[]] = [
    ["x0", "x1", "x2"],
    ["y0", "y1", "y2", "y3"],
  ];
  const ring = polynomialRing(GF(7), blocks.flat());
  const coefficients = [
    [1, 5, 4, 5, 3, 0, 1, 4, 5, 5, 1, 2],
    [2, 4, 6, 2, 5, 0, 6, 0, 4, 3, 2, 4],
    [5, 5, 2, 4, 6, 4, 0, 6, 4, 1, 1, 5],
    [6, 0, 5, 4, 5, 1, 1, 1, 6, 2, 4, 5],
    [6, 3, 6, 3, 0, 5, 2, 4, 5, 2, 4, 5],
  ];
  const system = coefficients.map((row) =>
    ring.parse(row.map((c, k) => `${c}*x${k % 3}*y${Math.floor(k / 3)}`).join("+")),
  );

  it("has the minors of both Jacobians of f1, …, f4 in the colon ideal by f5", () => {
    const earlier = system.slice(0, 4);
    const products = blocks.flatMap((block) => minors(jacobian(earlier, block))).map((h) => h.mul(system[4]));
    expect(products.filter((f) => !f.isZero())).toHaveLength(5);
    expect(texts(f4([...earlier, ...products]).basis)).toEqual(texts(f4(earlier).basis));
  });

  it("is bi-regular, with the series of Theorem 5", () => {
    expect(isBiRegular(system, blocks)).toBe(true);
    expect(hilbertSeries(ring, f4(system).basis, { blocks }).equals(bilinearSeries(2, 3, 5))).toBe(true);
  });

  it.each([f5, matrixF5])("loses its six reductions to zero in %o", (algorithm) => {
    const classical = algorithm(system);
    const extended = algorithm(system, { criteria: [bilinearCriterion(system, blocks)] });
    expect([classical.stats.zeroReductions, extended.stats.zeroReductions]).toEqual([6, 0]);
    expect(texts(extended.basis)).toEqual(texts(classical.basis));
  });
});

describe("the bilinear criterion", () => {
  it.each([
    [3, 3, 12],
    [4, 4, 56],
    [2, 6, 71],
  ])("removes the reductions to zero at (%i, %i)", (nx, ny, count) => {
    const { system, blocks } = randomBilinear(GF(65521), [nx + 1, ny + 1], nx + ny, false);
    expect(f5(system).stats.zeroReductions).toBe(count);
    expect(f5(system, { criteria: [bilinearCriterion(system, blocks)] }).stats.zeroReductions).toBe(0);
  });

  it("never changes a basis", () => {
    const orders = fc.constantFrom("grevlex", "grevlex", "grlex", "elim:1" as const);
    fc.assert(
      fc.property(arbitraryBilinear([-2, -1, 0, 1]), orders, ({ system: given, blocks }, order) => {
        const ring = given[0].ring.withOrder(given.length > 4 ? "grevlex" : order);
        const system = given.map((f) => ring.convert(f));
        const criteria = [bilinearCriterion(system, blocks)];
        const expected = texts(f4(system, { exact: true }).basis);
        expect(texts(f5(system, { criteria }).basis)).toEqual(expected);
        expect(texts(matrixF5(system, { criteria }).basis)).toEqual(expected);
      }),
    );
  });

  it("refuses what is not bilinear", () => {
    const ring = polynomialRing(GF(7), ["x", "y"]);
    expect(() => bilinearCriterion([ring.parse("x^2*y")], [["x"], ["y"]])).toThrow(/bidegree is \(2, 1\)/);
    expect(() => bilinearCriterion([ring.parse("x*y")], [["x", "y"]] as never)).toThrow(/two blocks/);
    expect(() => bilinearCriterion([ring.parse("x*y")], "xy" as never)).toThrow(/two blocks/);
    expect(() => isBiRegular([ring.parse("x*y + 1")], [["x"], ["y"]])).toThrow(/not a form/);
  });
});

describe("bi-regularity", () => {
  it("fails with a repeated form, a common factor, or too many forms", () => {
    const { system, blocks } = randomBilinear(GF(65521), [3, 3], 5, false);
    const { ring } = system[0];
    expect(isBiRegular(system.slice(0, 4), blocks)).toBe(true);
    expect(isBiRegular(system, blocks)).toBe(false);
    expect(isBiRegular([system[0], system[1], system[0]], blocks)).toBe(false);
    expect(isBiRegular([ring.parse("x1*y1"), ring.parse("x1*y2")], blocks)).toBe(false);
  });
});

describe("Table 4", () => {
  it.each([
    [2, 3, 3],
    [2, 4, 3],
    [3, 10, 4],
    [5, 8, 6],
    [6, 6, 7],
  ])("an affine system at (%i, %i) has a basis of degree %i", (nx, ny, degree) => {
    const { system } = randomBilinear(GF(32003), [nx, ny], nx + ny, true);
    expect(f4(system).basis.at(-1)?.degree).toBe(degree);
  });
});
