import { Random } from "@koszul/core";
import { GF } from "@koszul/field";
import { grading, type Polynomial, polynomialRing } from "@koszul/polynomial";
import { names, randomOn } from "@koszul/testkit";
import { describe, expect, it } from "vitest";
import { analyze, resultant, solve } from "../index.js";

const METHODS = ["m3h", "sparse", "koszul"] as const;
const EQUATIONS = ["7 - 8*y - x + 2*x*y", "-5 + 7*y - x - x*y", "-6 + 9*z - x - 2*x*z"];

/** A dense affine system in blocks of the given sizes. */
function dense(sizes: number[], multidegrees: number[][]): Polynomial<number>[] {
  const random = new Random(1);
  const blocks = sizes.map((size, b) => names(size, "xyz"[b]));
  const ring = polynomialRing(GF(65521), blocks.flat());
  const upTo = (top: number[]): number[][] =>
    top.reduce<number[][]>(
      (all, d) => all.flatMap((head) => Array.from({ length: d + 1 }, (_, e) => [...head, e])),
      [[]],
    );
  return multidegrees.map((top) =>
    randomOn(
      ring,
      upTo(top).flatMap((d) => [...grading(ring, blocks).monomials(d)]),
      random,
    ),
  );
}

const twoBilinear = (nx: number, ny: number, nz: number, r: number, s: number): Polynomial<number>[] =>
  dense([nx, ny, nz], [...new Array(r).fill([1, 1, 0]), ...new Array(s).fill([1, 0, 1])]);

describe.each(METHODS)("the method %s", (method) => {
  it.each([
    ["two rational roots", EQUATIONS, "0"],
    ["a double root", ["x*y - 1", "x + y - 2", "x*z - 5"], "0"],
    ["a root at infinity", ["x*z - 2*z - 1", "x*y - 2", "x + y - 3"], "0"],
    ["all roots at infinity", ["x*y - 1", "x*y - 2", "x*z + z - 1"], "101"],
    ["roots in an extension", ["x*y + x + 1", "x + y", "x*z + 1"], "2"],
    ["a large prime", EQUATIONS, `${2n ** 61n - 1n}`],
  ])("gives F4's answer with %s", async (_, system, field) => {
    const options = { field, threads: 1, blocks: [["x"], ["y"], ["z"]] };
    const [ours, theirs] = [
      await solve(system, { ...options, method }),
      await solve(system, { ...options, method: "f4" }),
    ];
    expect({ ...ours, stats: undefined }).toEqual({ ...theirs, method, stats: undefined });
  });

  it("refuses infinitely many solutions", async () => {
    const curve = solve(["x*y - 1", "2*x*y - 2", "x*z - 1"], { method, field: "101" });
    await expect(curve).rejects.toMatchObject({
      code: "not-applicable",
      message: expect.stringMatching(/infinitely many/),
    });
  });
});

describe("the planner", () => {
  it("takes M3H for unbalanced bidegrees, and neither it nor M² for a square bilinear system", async () => {
    expect((await analyze(dense([1, 2], new Array(3).fill([30, 2])))).method).toBe("m3h");
    expect(["m3h", "sparse"]).not.toContain((await analyze(dense([4, 4], new Array(8).fill([1, 1])))).method);
  });

  it("leaves a sparse system of high degree to a Gröbner basis", async () => {
    expect(METHODS).not.toContain((await analyze(["x^90*y - 2", "y^2 - x^50 - 1"])).method);
  });

  it("predicts the counted work of the Koszul matrix and of M3H within a factor of 4", async () => {
    for (const [method, system] of [
      ["koszul", twoBilinear(2, 6, 4, 7, 5)],
      ["m3h", dense([2, 2], new Array(4).fill([1, 2]))],
    ] as const) {
      const predicted =
        (await analyze(system)).plans.find((plan) => plan.method === method)?.multiplications ?? 0;
      const { stats } = await solve(system, { method });
      expect(Math.abs(Math.log2(stats.multiplications / predicted))).toBeLessThan(2);
    }
  });

  it("says at once how large a matrix is that cannot fit", async () => {
    const system = twoBilinear(10, 5, 5, 10, 10);
    await expect(solve(system, { method: "koszul" })).rejects.toMatchObject({
      code: "limit",
      message: expect.stringMatching(/1862784 x 1862784/),
    });
    for (const method of ["m3h", "sparse"] as const) {
      await expect(solve(system, { method })).rejects.toMatchObject({
        code: "limit",
        message: expect.stringMatching(/\d+ x \d+/),
      });
    }
  });
});

describe("resultant", () => {
  const system = [
    "7*a*c - 8*a*d - b*c + 2*b*d",
    "-6*a*e + 9*a*f - b*e - 2*b*f",
    "-5*a*c + 7*a*d - b*c - b*d",
  ];
  const trilinear = "3*a*c*e - a*c*f - 4*a*d*e + 2*a*d*f + b*c*e + 2*b*c*f + 2*b*d*e - 2*b*d*f";

  it("finds the blocks whatever the order of variables and equations", async () => {
    const { value, size } = await resultant([trilinear, ...system], {
      variables: ["e", "c", "a", "f", "b", "d"],
    });
    expect([value.replace("-", ""), size]).toEqual(["3402", 10]);
  });

  it("takes a first form that is a monomial, is zero, or vanishes at a root", async () => {
    const values = await Promise.all(
      ["a*c*e", "0", "(a - b)*c*e"].map(async (f0) => (await resultant([f0, ...system])).value),
    );
    expect(values.map((value) => value.replace("-", ""))).toEqual(["1134", "0", "0"]);
  });

  it("says why a system is not 2-bilinear", async () => {
    await expect(resultant([trilinear, ...system.with(0, "c*e")])).rejects.toThrow(/bilinear neither/);
    await expect(resultant(["x^2 - 1", "x - 2"])).rejects.toMatchObject({ code: "not-applicable" });
  });
});
