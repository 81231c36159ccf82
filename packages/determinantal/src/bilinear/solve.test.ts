import { isKoszulError, Random, Run } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { extensionField, type Field, GF, Q } from "@koszul/field";
import { type Polynomial, polynomialRing } from "@koszul/polynomial";
import { fglm, type QuotientAlgebra, variety, withVariables } from "@koszul/quotient";
import { names, randomDense } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  arbitraryBilinear,
  LARGE,
  multilinear,
  randomBilinear,
  randomMatrix,
  texts,
} from "../../test/fixtures.js";
import { type Elimination, planEliminations, solveBilinear } from "../index.js";
import { range } from "../lists.js";
import { linearMatrix } from "./linear-part.js";
import { moduleAlgebra } from "./module.js";

/** Equal reduced bases mean the same ideal, and so the same points and multiplicities. */
function expectAlgebraOf<E>(system: Polynomial<E>[], algebra: QuotientAlgebra<E>): void {
  expect(texts(fglm(algebra, "grevlex"))).toEqual(texts(f4(system, { exact: true }).basis));
}

function parsed(field: Field<number>, variables: string, ...equations: string[]): Polynomial<number>[] {
  const ring = polynomialRing(field, variables.split(","));
  return equations.map((f) => ring.parse(f));
}

const bestPlan = (system: Polynomial<number>[]): Elimination => planEliminations(system)[0] as Elimination;

describe("solveBilinear", () => {
  it.each<Field<unknown>>([LARGE, GF(2n ** 61n - 1n), extensionField(2, 8), Q])(
    "solves over $name",
    (field) => {
      const { system } = randomBilinear(field, [2, 2], 4, true);
      expectAlgebraOf(system, solveBilinear(system).algebra);
    },
  );

  it.each([
    [2, 9, 55, "minors"],
    [9, 2, 55, "minors"],
    [5, 6, 462, "module"],
  ])(
    "keeps the smaller block at (%i, %i) and finds a planted root among %i, through the %s",
    (nx, ny, degree, route) => {
      const root = range(nx + ny).map((v) => 7 * v + 3);
      const { system: given } = randomBilinear(LARGE, [nx, ny], nx + ny, true);
      const system = given.map((f) => f.sub(f.ring.constant(f.evaluate(root))));
      expect([bestPlan(system).kept.length, bestPlan(system).route]).toEqual([Math.min(nx, ny), route]);
      const { algebra, stats } = solveBilinear(system);
      expect([algebra.degree, stats.zeroReductions]).toEqual([degree, 0]);
      expect(variety(algebra).points.map(({ coordinates }) => coordinates)).toContainEqual(root);
    },
  );

  it("eliminates both linear blocks of a 2-bilinear system", () => {
    const [x, y, z] = [names(3), names(2, "y"), names(2, "z")];
    const ring = polynomialRing(LARGE, [...y, ...x, ...z]);
    const random = new Random(1);
    const system = range(7).map((i) => multilinear(ring, [x, i % 2 ? y : z], true, random));
    const { algebra } = solveBilinear(system);
    expect([bestPlan(system).blocks.length, algebra.degree]).toEqual([2, 18]);
    expectAlgebraOf(system, algebra);
  });

  it("serves equations of higher degree in the kept variables, and equations without the block", () => {
    const ring = polynomialRing(LARGE, ["x1", "x2", "y1", "y2"]);
    const kept = polynomialRing(LARGE, names(2));
    const random = new Random(1);
    const entry = (degree: number): Polynomial<number> => ring.convert(randomDense(kept, degree, random));
    const linear = (degree: number): Polynomial<number> =>
      [2, 3].reduce((f, v) => f.add(entry(degree).mul(ring.variable(v))), entry(degree));
    const system = [linear(2), entry(2), linear(1), linear(2)];
    expectAlgebraOf(system, solveBilinear(system).algebra);
  });

  it("joins the blocks of MinRank in Kipnis–Shamir form, whose own minors have infinitely many zeros", () => {
    const [weights, kernel] = [names(4), [names(2, "u"), names(2, "v")]];
    const ring = polynomialRing(LARGE, [...weights, ...kernel.flat()]);
    const rows = randomMatrix(polynomialRing(LARGE, weights), 4, 4, 1, { affine: true }).toArrays();
    const system = kernel.flatMap((block, j) =>
      rows.map((row) =>
        block.reduce(
          (f, y, k) => f.add(ring.convert(row[2 + k]).mul(ring.variable(y))),
          ring.convert(row[j]),
        ),
      ),
    );
    const { algebra } = solveBilinear(system);
    // The 4 × 4 matrices of rank 2 form a variety of degree 20 (Giambelli).
    expect(algebra.degree).toBe(20);
    expectAlgebraOf(system, algebra);
  });

  it("keeps multiplicities", () => {
    const system = parsed(LARGE, "x,y", "x*y - 1", "x + y - 2");
    expect(variety(solveBilinear(system).algebra).points).toEqual([{ coordinates: [1, 1], multiplicity: 2 }]);
  });

  it("leaves out roots at infinity, in either block and of any multiplicity", () => {
    for (const variables of ["x,y", "y,x"]) {
      const system = parsed(LARGE, variables, "x*y - 1", "x*y + x - 3");
      expectAlgebraOf(system, solveBilinear(system).algebra);
    }
    for (const equations of [
      ["x*y - 1", "x*y - 2"],
      ["x*y - 1", "x^3*(x - 2)^2"],
    ]) {
      const system = parsed(LARGE, "x,y", ...equations);
      expectAlgebraOf(system, solveBilinear(system).algebra);
    }
  });

  it("says why it does not apply", () => {
    const refusal =
      (variables: string, ...equations: string[]) =>
      () =>
        solveBilinear(parsed(LARGE, variables, ...equations));
    expect(refusal("x,y", "x^2 - y^2", "x*y - 1")).toThrow(/not linear in any block/);
    expect(refusal("x,y", "x*y - 1")).toThrow(/fewer equations/);
    expect(refusal("x,y", "x*y - 1", "2*x*y - 2")).toThrow(/infinitely many zeros/);
    expect(refusal("x,y", "x*y", "x^2")).toThrow(/infinitely many values for y/);
  });

  it("is right or refuses on degenerate input", () => {
    let solved = 0;
    fc.assert(
      fc.property(arbitraryBilinear([0, 0, 0, 1], "affine"), ({ system }) => {
        try {
          expectAlgebraOf(system, solveBilinear(system).algebra);
          solved++;
        } catch (error) {
          if (!isKoszulError(error, "not-applicable")) throw error;
        }
      }),
      { numRuns: 150 },
    );
    expect(solved).toBeGreaterThan(60);
  });

  it("is right or gives up on degenerate input, through the module", () => {
    let solved = 0;
    fc.assert(
      fc.property(arbitraryBilinear([0], "affine"), ({ system, blocks: [x, y] }) => {
        const { ring } = system[0];
        const block = y.map((name) => ring.indexOf(name));
        const algebra = moduleAlgebra(
          linearMatrix(system, block, polynomialRing(ring.field, x)),
          y,
          new Run(),
        );
        if (!algebra) return;
        expectAlgebraOf(system, withVariables(algebra, ring.variables));
        solved++;
      }),
      { numRuns: 150 },
    );
    expect(solved).toBeGreaterThan(10);
  });
});

describe("planEliminations", () => {
  it("plans anew for other supports, or other hints, in the same ring", () => {
    const [f, g, h] = parsed(GF(101), "x,y", "x^2*y - 1", "x^2 + y - 3", "x^2 + y^2 - 3");
    const kept = (...request: Parameters<typeof planEliminations<number>>): unknown => {
      const plans = planEliminations(...request);
      return typeof plans === "string" ? "none" : plans.map((plan) => plan.kept);
    };
    expect([kept([f, g]), kept([f, g]), kept([f, h]), kept([f, g], [["x"]])]).toEqual([
      [[0]],
      [[0]],
      "none",
      [[0]],
    ]);
  });

  it("tries few sides of a system with many", () => {
    const variables = names(40);
    const product = variables.join("*");
    const system = parsed(GF(101), `${variables}`, ...variables.map((x) => `${product} - ${x}`));
    expect(planEliminations(system)).toHaveLength(16);
  });
});
