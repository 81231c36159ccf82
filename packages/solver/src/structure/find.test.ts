import { Random } from "@koszul/core";
import { GF } from "@koszul/field";
import { binomial, multihomogeneousBezoutNumber } from "@koszul/hilbert";
import { grading, type Polynomial, polynomialRing, readSystem } from "@koszul/polynomial";
import { arbitrarySystem, names, randomOn } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findStructure } from "./index.js";

const FIELD = GF(65521);
const copies = (count: number, multidegree: number[]): number[][] => new Array(count).fill(multidegree);
const canonical = (blocks: string[][] = []): string[] =>
  blocks.map((block) => block.toSorted().join()).sort();
const blocksOf = (sizes: number[]): string[][] => sizes.map((size, b) => names(size, "abcdefgh"[b]));

function shuffled<T>(items: T[], random: Random): T[] {
  return items
    .map((item) => ({ item, key: random.uint32() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

/** A random system on the blocks, with its variables and equations shuffled. `percent` of the terms are kept. */
function systemOn(
  sizes: number[],
  multidegrees: number[][],
  { forms = false, percent = 100, seed = 1 } = {},
): Polynomial<number>[] {
  const random = new Random(seed);
  const ring = polynomialRing(FIELD, shuffled(blocksOf(sizes).flat(), random));
  const graded = grading(ring, blocksOf(sizes));
  const below = ([d, ...rest]: number[]): number[][] =>
    d === undefined
      ? [[]]
      : below(rest).flatMap((tail) => [...new Array(d + 1).keys()].map((e) => [e, ...tail]));
  return shuffled(multidegrees, random).map((top) => {
    const support = (forms ? [top] : below(top)).flatMap((multidegree) => [...graded.monomials(multidegree)]);
    return randomOn(
      ring,
      support.filter(() => random.below(100) < percent),
      random,
    );
  });
}

function partitions([first, ...rest]: string[]): string[][][] {
  if (first === undefined) return [[]];
  return partitions(rest).flatMap((blocks) => [
    [[first], ...blocks],
    ...blocks.map((block, b) => blocks.with(b, [first, ...block])),
  ]);
}

describe("findStructure", () => {
  const ones = new Array(7).fill(1);
  it.each([
    ["quadrics", [9], copies(9, [2]), 512n, ["square"]],
    ["bilinear", [4, 7], copies(11, [1, 1]), 330n, ["bilinear", "square"]],
    ["overdetermined", [4, 4], copies(11, [1, 1]), 70n, ["bilinear", "overdetermined"]],
    [
      "2-bilinear",
      [6, 4, 4],
      [...copies(8, [1, 1, 0]), ...copies(6, [1, 0, 1])],
      1050n,
      ["2-bilinear", "square"],
    ],
    ["trilinear", [3, 3, 2], copies(8, [1, 1, 1]), 560n, ["multilinear", "square"]],
    ["game", ones, ones.map((_, i) => ones.with(i, 0)), 1854n, ["multilinear", "square"]],
    ["bidegree (2, 2)", [4, 3], copies(7, [2, 2]), 4480n, ["square"]],
    ["mixed bidegrees", [4, 4], [...copies(4, [3, 1]), ...copies(4, [1, 3])], 21286n, ["square"]],
    ["linear", [8], copies(8, [1]), 1n, ["linear", "square"]],
  ])("finds the blocks of a shuffled %s system", (_, sizes, multidegrees, bezout, labels) => {
    for (let seed = 0; seed < 3; seed++) {
      const structure = findStructure(systemOn(sizes, multidegrees, { seed }));
      expect(canonical(structure.blocks)).toEqual(canonical(blocksOf(sizes)));
      expect(structure).toMatchObject({ bezout, labels });
    }
  });

  it("names the shared block of a 2-bilinear system first", () => {
    const { twoBilinear, bilinear } = findStructure(
      systemOn([2, 2, 3], [...copies(3, [1, 1, 0]), ...copies(4, [0, 1, 1])]),
    );
    expect(twoBilinear?.[0].toSorted()).toEqual(["b1", "b2"]);
    expect(canonical(bilinear)).toEqual(["a1,a2,c1,c2,c3", "b1,b2"]);
  });

  it("finds the grading of forms, even where it does not lower the Bézout number", () => {
    expect(findStructure(systemOn([3, 4], copies(5, [1, 1]), { forms: true }))).toMatchObject({
      projectiveBezout: 10n,
      labels: ["bilinear", "multihomogeneous", "underdetermined"],
    });
    const few = findStructure(systemOn([4, 4], copies(2, [1, 2]), { forms: true }));
    expect([canonical(few.blocks), few.multihomogeneous]).toEqual([canonical(blocksOf([4, 4])), true]);
  });

  it("finds the two blocks of a sparse bilinear system", () => {
    const structure = findStructure(systemOn([20, 30], copies(50, [1, 1]), { percent: 3 }));
    expect(canonical(structure.bilinear)).toEqual(canonical(blocksOf([20, 30])));
    expect(structure.bezout).toBeLessThanOrEqual(binomial(50, 20));
  });

  it("takes hundreds of variables", () => {
    const ring = polynomialRing(FIELD, names(400));
    const cycle = ring.variables.map((_, v) =>
      ring
        .variable(v)
        .mul(ring.variable((v + 1) % 400))
        .add(ring.one),
    );
    expect(findStructure(cycle)).toMatchObject({
      bezout: 2n,
      totalDegreeBezout: 2n ** 400n,
      multilinear: true,
    });
  });

  it("reaches the least Bézout number of small systems", () => {
    fc.assert(
      fc.property(arbitrarySystem({ fields: [FIELD], maxVariables: 5, maxEquations: 5 }), (system) => {
        const { ring } = system[0];
        const numbers = partitions([...ring.variables]).map((blocks) =>
          multihomogeneousBezoutNumber(
            blocks.map((block) => block.length),
            system.filter((f) => !f.isZero()).map((f) => grading(ring, blocks).degrees(f)),
          ),
        );
        expect(findStructure(system).bezout).toBe(BigInt(Math.min(...numbers.map(Number))));
      }),
    );
  });

  it("honours and checks given blocks", () => {
    const system = systemOn([2, 2], copies(4, [1, 1]));
    const blocks = [
      ["b1", "a1"],
      ["a2", "b2"],
    ];
    const structure = findStructure(system, { blocks });
    expect(structure.blocks.map((block) => block.toSorted())).toEqual(
      blocks.map((block) => block.toSorted()),
    );
    expect([structure.bezout, structure.bilinear]).toEqual([96n, undefined]);
    expect(() => findStructure(system, { blocks: [["a1"]] })).toThrow(/one block/);
  });

  it("accepts the zero ideal, constants and no variables", () => {
    expect(findStructure(readSystem("x,y\n7\n0\n").polynomials)).toMatchObject({
      equationCount: 0,
      bezout: 1n,
    });
    expect(findStructure(readSystem("x,y\n7\n1,x\n").polynomials).bezout).toBe(0n);
    expect(findStructure([polynomialRing(FIELD, []).one]).blocks).toEqual([]);
  });
});
