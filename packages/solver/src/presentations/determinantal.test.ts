import { describe, expect, it } from "vitest";
import { critical, groebnerBasis, minors } from "../index.js";

const METHODS = ["auto", "f4", "f5", "matrix-f5", "lazard"] as const;

describe("minors", () => {
  const twistedCubic = ["a", "b", "c", "b", "c", "d"];

  it.each(METHODS)("gives the basis of the expanded minors by %s", async (method) => {
    for (const order of ["grevlex", "lex"] as const) {
      const variables = ["a", "b", "c", "d"];
      const expected = await groebnerBasis(["a*c - b^2", "a*d - b*c", "b*d - c^2"], { order, variables });
      const { basis } = await minors(twistedCubic, { rows: 2, method, order });
      expect(basis.map(String)).toEqual(expected.basis.map(String));
    }
  });

  it("keeps zero entries in their places, and takes a tall matrix", async () => {
    const { basis } = await minors(["x", "0", "0", "y", "0", "0"], { rows: 3, field: 7 });
    expect(basis.map(String)).toEqual(["x*y"]);
  });

  it("refuses entries that do not fill the rows", async () => {
    await expect(minors(twistedCubic, { rows: 4 })).rejects.toThrow(
      /6 entries do not fill a matrix of 4 rows/,
    );
  });
});

describe("critical", () => {
  it.each(METHODS)("finds the nearest and farthest points of a circle by %s", async (method) => {
    const { solutions } = await critical(["(x - 6)^2 + (y - 8)^2", "x^2 + y^2 = 25"], { method });
    expect(solutions.map(({ values }) => values)).toEqual([
      { x: "3", y: "4" },
      { x: "-3", y: "-4" },
    ]);
  });

  it("agrees over Q with the expanded minors where the input is generic", async () => {
    const [objective, curve] = ["3*x^2 + 5*x*y - 7*y^2 + x", "2*x^2 - 3*x*y + 11*y^2 + y - 13"];
    const minor = "(6*x + 5*y + 1)*(22*y - 3*x + 1) - (5*x - 14*y)*(4*x - 3*y)";
    const { basis } = await critical([objective, curve], { basis: true });
    expect(basis.map(String)).toEqual((await groebnerBasis([curve, minor])).basis.map(String));
  });

  it("reports infinitely many from the centre", async () => {
    expect((await critical(["x^2 + y^2", "x^2 + y^2 = 25"])).dimension).toBe(1);
  });

  it("needs no constraint", async () => {
    const { solutions } = await critical(["x^3 - 3*x"], { field: 7 });
    expect(solutions.map(({ values }) => values.x).sort()).toEqual(["1", "6"]);
  });
});
