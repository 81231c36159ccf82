import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  affineBilinearDegreeBound,
  bezoutNumber,
  binomial,
  macaulayBound,
  multihomogeneousBezoutNumber,
  multihomogeneousMacaulayBound,
} from "./index.js";

const copies = (count: number, multidegree: number[]): number[][] => new Array(count).fill(multidegree);

/** Gives each equation to a block in every way that overfills none. */
function expand(room: number[], [first, ...rest]: number[][]): bigint {
  if (!first) return 1n;
  return first.reduce(
    (sum, d, j) => (room[j] ? sum + BigInt(d) * expand(room.with(j, room[j] - 1), rest) : sum),
    0n,
  );
}

describe("Bézout numbers", () => {
  it("equal the expansion of the product", () => {
    const shapes = fc.array(fc.nat(3), { minLength: 1, maxLength: 4 }).chain((sizes) => {
      const row = fc.array(fc.nat(2), { minLength: sizes.length, maxLength: sizes.length });
      const n = sizes.reduce((a, b) => a + b);
      return fc.tuple(fc.constant(sizes), fc.array(row, { minLength: Math.max(0, n - 2), maxLength: n }));
    });
    fc.assert(
      fc.property(shapes, ([sizes, rows]) => {
        expect(multihomogeneousBezoutNumber(sizes, rows)).toBe(expand(sizes, rows));
      }),
      { numRuns: 300 },
    );
  });

  it("count bilinear, 2-bilinear and game systems", () => {
    expect(multihomogeneousBezoutNumber([12, 12], copies(24, [1, 1]))).toBe(2704156n);
    expect(multihomogeneousBezoutNumber([6, 4, 4], [...copies(8, [1, 1, 0]), ...copies(6, [1, 0, 1])])).toBe(
      1050n,
    );
    const ones = new Array(7).fill(1);
    expect(
      multihomogeneousBezoutNumber(
        ones,
        ones.map((_, i) => ones.with(i, 0)),
      ),
    ).toBe(1854n);
    expect(multihomogeneousBezoutNumber([200, 100], copies(300, [1, 1]))).toBe(binomial(300, 100));
  });

  it("take a long cycle of blocks in few steps", () => {
    const ones = new Array(300).fill(1);
    const rows = ones.map((_, i) => ones.map((__, j) => (j === i || j === (i + 1) % 300 ? 1 : 0)));
    expect(multihomogeneousBezoutNumber(ones, rows, { maxSteps: 5000 })).toBe(2n);
  });

  it("bound overdetermined systems by their highest degrees", () => {
    expect(bezoutNumber(2, [2, 5, 1, 3])).toBe(15n);
    expect(multihomogeneousBezoutNumber([2], [[2], [5], [1], [3]])).toBe(15n);
    // x² = 1, x³ = x and y = 0 have two solutions, though the two highest equations alone have none isolated.
    expect(
      multihomogeneousBezoutNumber(
        [1, 1],
        [
          [2, 0],
          [3, 0],
          [0, 1],
        ],
      ),
    ).toBeGreaterThanOrEqual(2n);
  });

  it("refuse bad shapes and costly permanents", () => {
    expect(() => multihomogeneousBezoutNumber([1, 1], [[1]])).toThrow(/2 degrees/);
    expect(() => bezoutNumber(2, [2, -1])).toThrow(/degrees/);
    const ones = new Array(30).fill(1);
    expect(() => multihomogeneousBezoutNumber(ones, copies(30, ones), { maxSteps: 1000 })).toThrow(/limit/);
  });
});

describe("degree bounds", () => {
  it("are Macaulay's for one block, and 2n + 1 choose n monomials a side for bilinear systems", () => {
    expect(macaulayBound([2, 3, 4])).toBe(7);
    expect(multihomogeneousMacaulayBound([3], [[2], [3], [4]])).toEqual([7]);
    expect(multihomogeneousMacaulayBound([3, 3], copies(6, [1, 1]))).toEqual([4, 4]);
  });

  it("give Table 4 of Faugère, Safey El Din and Spaenlehauer", () => {
    const sizes = [
      [2, 3],
      [2, 4],
      [3, 10],
      [5, 8],
      [6, 6],
    ];
    expect(sizes.map(([nx, ny]) => affineBilinearDegreeBound(nx, ny))).toEqual([3, 3, 4, 6, 7]);
  });
});
