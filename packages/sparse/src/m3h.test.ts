import { isKoszulError, Random } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { extensionField, type Field, GF, Q } from "@koszul/field";
import { multihomogeneousBezoutNumber } from "@koszul/hilbert";
import { matrix, multiply } from "@koszul/linalg";
import { normalForms } from "@koszul/macaulay";
import { grading, type Polynomial, polynomialRing } from "@koszul/polynomial";
import { fglm, variety } from "@koszul/quotient";
import { names, PRIME_FIELDS, randomOn } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { m3h, m3hCost, m3hMaps } from "./index.js";

const LARGE = GF(2 ** 31 - 1);
const texts = (list: readonly unknown[]): string[] => list.map(String);

/** A random system with the given block sizes and multidegrees, in which a share of the terms is kept. */
function randomSystem<E>(
  field: Field<E>,
  sizes: number[],
  multidegrees: number[][],
  seed: number,
  share = 1,
) {
  const random = new Random(seed);
  const blocks = sizes.map((size, b) => names(size, "xyzw"[b]));
  const ring = polynomialRing(field, blocks.flat());
  const system: Polynomial<E>[] = multidegrees.map((top) => {
    const lower = top.reduce<number[][]>(
      (all, d) => all.flatMap((head) => Array.from({ length: d + 1 }, (_, e) => [...head, e])),
      [[]],
    );
    const support = lower.flatMap((d) => [...grading(ring, blocks).monomials(d)]);
    return randomOn(
      ring,
      support.filter(() => random.below(100) < 100 * share),
      random,
    );
  });
  return { ring, blocks, system };
}

const SHAPES: [sizes: number[], multidegrees: number[][]][] = [
  [[1], [[5]]],
  [[3], [[2], [1], [3]]],
  [
    [1, 1],
    [
      [3, 1],
      [1, 2],
    ],
  ],
  [
    [2, 1],
    [
      [1, 1],
      [2, 0],
      [1, 2],
    ],
  ],
  [
    [2, 2],
    [
      [1, 1],
      [1, 1],
      [1, 1],
      [1, 1],
    ],
  ],
  [
    [1, 1, 1],
    [
      [0, 1, 1],
      [1, 0, 1],
      [1, 1, 0],
    ],
  ],
  [
    [1, 1, 1, 1],
    [
      [1, 1, 0, 0],
      [0, 2, 1, 0],
      [0, 0, 1, 1],
      [1, 0, 0, 1],
    ],
  ],
];

describe.each(SHAPES)("M3H on blocks %j of multidegrees %j", (sizes, multidegrees) => {
  const { ring, blocks, system } = randomSystem(LARGE, sizes, multidegrees, 1);

  it("has matrices of full rank, the last of them on the multihomogeneous Macaulay bound", () => {
    const { basis, stats } = m3hMaps(system, blocks);
    expect(BigInt(basis.length)).toBe(multihomogeneousBezoutNumber(sizes, multidegrees));
    expect(stats.zeroReductions).toBe(0);
    expect(stats.steps.every((step) => step.rank === step.rows)).toBe(true);
    const { columns } = m3hCost(sizes, multidegrees);
    expect(stats.steps.at(-1)).toMatchObject({ columns, rows: columns - basis.length });
  });

  it("gives commuting maps that multiply the basis (Theorem 4.17)", () => {
    const { basis, multiplicationMap } = m3hMaps(system, blocks);
    const maps = ring.variables.map((name) => multiplicationMap(ring.variable(name)));
    for (const a of maps) for (const b of maps) expect(multiply(a, b).equals(multiply(b, a))).toBe(true);
    const f0 = ring.parse(blocks.map((block) => `(2 + ${block.join(" - ")})`).join("*"));
    const differences = multiplicationMap(f0)
      .toArrays()
      .map((row, i) => row.reduce((rest, c, j) => rest.sub(basis[j].scale(c)), f0.mul(basis[i])));
    expect(normalForms(differences, f4(system).basis).every((f) => f.isZero())).toBe(true);
  });
});

describe("m3h", () => {
  it("finds F4's ideal or refuses, on degenerate systems over small fields too", () => {
    const fields = [...PRIME_FIELDS, extensionField(2, 4)] as Field<unknown>[];
    const counts = { withInfinity: 0, solved: 0 };
    fc.assert(
      fc.property(
        fc.constantFrom(...fields),
        fc.constantFrom(...SHAPES),
        fc.nat(),
        fc.constantFrom(0.5, 0.8, 1),
        (field, shape, seed, share) => {
          const { blocks, system } = randomSystem(field, ...shape, seed, share);
          try {
            const { affine, atInfinity } = m3h(system, blocks);
            expect(texts(fglm(affine, "grevlex"))).toEqual(texts(f4(system, { exact: true }).basis));
            counts.solved++;
            if (atInfinity.degree > 0) counts.withInfinity++;
          } catch (error) {
            if (!isKoszulError(error, "not-applicable")) throw error;
          }
        },
      ),
      { numRuns: 80 },
    );
    expect(counts.solved).toBeGreaterThan(45);
    expect(counts.withInfinity).toBeGreaterThan(8);
  });

  const ring = polynomialRing(Q, ["x", "y"]);
  const parse = (...equations: string[]) => equations.map((text) => ring.parse(text));
  const blocks = [["x"], ["y"]];

  it("reports roots at infinity apart", () => {
    const system = parse("x*y + x - 4", "x*y + x + y - 5");
    expect(() => m3hMaps(system, blocks)).toThrow(/root at infinity/);
    const { affine, atInfinity } = m3h(system, blocks);
    expect(variety(affine).points.map((p) => p.coordinates.map(Q.format))).toEqual([["2", "1"]]);
    expect(atInfinity.variables).toEqual(["h1", "x", "h2", "y"]);
    const [h1, , h2, y] = variety(atInfinity).points[0].coordinates;
    expect([h1, Q.add(h2, y)].map(Q.format)).toEqual(["0", "0"]);
  });

  it("keeps multiplicities on both sides", () => {
    const { affine, atInfinity } = m3h(parse("y - x^2", "y*(1 - x*y)"), blocks);
    expect(variety(affine)).toMatchObject({ degree: 5, distinct: 4 });
    expect(atInfinity.degree).toBe(0);
    const parabolas = m3h(parse("y - x^2", "y + x^2"), blocks);
    expect(
      [parabolas.affine, parabolas.atInfinity].map((part) => variety(part).points[0].multiplicity),
    ).toEqual([2, 2]);
  });

  it("has the map of 1 as the identity", () => {
    const { multiplicationMap } = m3hMaps(parse("x*y - 2", "x + y - 3"), blocks);
    expect(
      multiplicationMap(ring.one).equals(
        matrix(Q, [
          [1, 0],
          [0, 1],
        ]),
      ),
    ).toBe(true);
    expect(() => multiplicationMap(ring.parse("x^2"))).toThrow(/at most 1 in each block/);
  });

  it("names what it cannot do", () => {
    expect(() => m3h(parse("x*y - x", "x*y + x"), blocks)).toThrow(/infinitely many/);
    expect(() => m3h(parse("x*y - 1"), blocks)).toThrow(/as many equations as variables/);
    const large = randomSystem(LARGE, [7, 7], new Array(14).fill([1, 1]), 1);
    expect(() => m3h(large.system, large.blocks)).toThrow(/41409225 x 41409225/);
  });
});
