import { GF, Q } from "@koszul/field";
import { polynomialRing } from "@koszul/polynomial";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { latticePoints, type Point, semigroupAlgebra, supportAlgebra } from "./index.js";

const plane = polynomialRing(Q, ["y", "x"]);
const add = (a: Point, b: Point): Point => a.map((c, i) => c + b[i]);
const point = (min: number, max: number) => fc.tuple(fc.integer({ min, max }), fc.integer({ min, max }));
/** Points of an open half plane, which generate a pointed semigroup. */
const pointed = fc.array(
  point(-3, 3).filter(([a, b]) => 2 * a + b > 0),
  { minLength: 1, maxLength: 4 },
);

describe("lattice points", () => {
  it("lists simplices, boxes and flat polytopes", () => {
    expect(
      latticePoints([
        [0, 0, 0],
        [3, 0, 0],
        [0, 3, 0],
        [0, 0, 3],
      ]),
    ).toHaveLength(20);
    expect(
      latticePoints([
        [-1, -1],
        [1, -1],
        [-1, 2],
        [1, 2],
        [0, 0],
      ]),
    ).toHaveLength(12);
    expect(
      latticePoints([
        [-2, 4, 1],
        [4, -5, 1],
      ]),
    ).toEqual([
      [-2, 4, 1],
      [0, 1, 1],
      [2, -2, 1],
      [4, -5, 1],
    ]);
    expect(latticePoints([[7]])).toEqual([[7]]);
  });

  it("finds only the vertices of Reeve's tetrahedron", () => {
    expect(
      latticePoints([
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
        [1, 1, 9],
      ]),
    ).toHaveLength(4);
  });

  it("agrees with Pick's theorem on triangles", () => {
    const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));
    fc.assert(
      fc.property(point(-6, 6), point(-6, 6), point(-6, 6), (a, b, c) => {
        const area = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
        const boundary = [
          [a, b],
          [b, c],
          [c, a],
        ].reduce((sum, [p, q]) => sum + gcd(p[0] - q[0], p[1] - q[1]), 0);
        expect(latticePoints([a, b, c])).toHaveLength(area + boundary / 2 + 1);
      }),
      { numRuns: 40 },
    );
  });

  it("refuses what is no list of integer points", () => {
    expect(() => latticePoints([])).toThrow(/at least one point/);
    expect(() => latticePoints([[0, 0], [1]])).toThrow(/2 coordinates/);
    expect(() => latticePoints([[0, 0], [1n as never]])).toThrow(/2 coordinates/);
    expect(() => latticePoints([[0.5]])).toThrow(/integer/);
  });
});

describe("semigroup algebras", () => {
  it("reproduces Example 2.3: the sparse order is no monomial order", () => {
    const square = semigroupAlgebra(polynomialRing(Q, ["x", "y"]), [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
    ]);
    expect(
      [
        [2, 0],
        [1, 1],
        [0, 2],
      ].map((s) => square.sparseDegree(s)),
    ).toEqual([2, 1, 2]);
    // In a monomial order (1, 1) lies between the other two.
    expect(square.compare([1, 1], [2, 0])).toBeLessThan(0);
    expect(square.compare([1, 1], [0, 2])).toBeLessThan(0);
    expect(square.compare([0, 1], [1, 0])).toBeLessThan(0);
    expect(square.compare(add([0, 1], [0, 1]), add([1, 0], [0, 1]))).toBeGreaterThan(0);
    expect(square.divides([1, 0], [1, 1])).toBe(false);
    expect(square.divides([1, 0], [2, 1])).toBe(true);
  });

  it("counts generators, not dilations, where the semigroup is not normal", () => {
    const line = semigroupAlgebra(polynomialRing(Q, ["x"]), [[1], [3], [4]]);
    expect([2, 5, 6, 1001].map((s) => line.sparseDegree([s]))).toEqual([2, 2, 2, 251]);
    const gapped = semigroupAlgebra(polynomialRing(Q, ["x"]), [[3], [5]]);
    expect([1, 2, 3, 4, 5, 6, 7, 8, -3].filter((s) => !gapped.contains([s]))).toEqual([1, 2, 4, 7, -3]);
    expect(() => gapped.sparseDegree([7])).toThrow(/\(7\) is not in the semigroup/);
    expect(() => gapped.accept(gapped.ring.parse("x^8 + x^4"))).toThrow(/x\^4 is not in the semigroup/);
  });

  it("gives the least number of generators, whether or not the levels were listed", () => {
    fc.assert(
      fc.property(pointed, (generators) => {
        const [listed, searched] = [0, 1].map(() => semigroupAlgebra(plane, generators));
        const seen = new Set(["0,0"]);
        let level: Point[] = [[0, 0]];
        for (let degree = 1; degree <= 4; degree++) {
          level = level
            .flatMap((s) => generators.map((a) => add(s, a)))
            .filter((s) => !seen.has(`${s}`) && seen.add(`${s}`));
          expect(listed.points(degree).map(String).sort()).toEqual(level.map(String).sort());
          for (const s of level) expect(searched.sparseDegree(s)).toBe(degree);
        }
      }),
    );
  });

  it("keeps the order under multiplication when sparse degrees add (Lemma 2.5)", () => {
    fc.assert(
      fc.property(pointed, fc.array(fc.nat(), { minLength: 3, maxLength: 3 }), (generators, picks) => {
        const algebra = semigroupAlgebra(plane, generators);
        const points = [0, 1, 2, 3].flatMap((d) => algebra.points(d));
        const [a, b, r] = picks.map((i) => points[i % points.length]);
        const [s, t] = [a, b].sort((u, v) => algebra.compare(u, v));
        fc.pre(s !== t && algebra.divides(t, add(t, r)));
        expect(algebra.compare(add(s, r), add(t, r))).toBeLessThan(0);
      }),
    );
  });

  it("homogenizes by sparse degree, with negative exponents", () => {
    const algebra = semigroupAlgebra(polynomialRing(GF(7), ["x", "y"]), [
      [1, -1],
      [0, 1],
      [-1, 2],
    ]);
    const terms = [
      { coefficient: 3, exponents: [2, -2] },
      { coefficient: 1, exponents: [-1, 2] },
    ];
    const f = algebra.fromTerms(terms);
    expect(algebra.terms(f)).toEqual(terms);
    expect(algebra.homogenize(f).map((term) => term.exponents)).toEqual([
      [2, -2, 2],
      [-1, 2, 2],
    ]);
    expect(algebra.dehomogenize(algebra.homogenize(f, 5)).equals(f)).toBe(true);
    expect(() => algebra.homogenize(f, 1)).toThrow(/at least 2/);
    expect(algebra.terms(f.mul(f)).map((term) => term.exponents)).toEqual(
      [
        [4, -4],
        [-2, 4],
        [1, 0],
      ].sort((a, b) => algebra.compare(b, a)),
    );
    expect(algebra.compare([2, -2, 2], [0, 0, 3])).toBeLessThan(0);
    expect(algebra.divides([1, -1, 2], [2, -2, 3])).toBe(true);
    expect(algebra.divides([1, -1, 2], [2, -2, 2])).toBe(false);
  });

  it("takes its generators from supports", () => {
    const algebra = supportAlgebra([plane.parse("x^2*y + 1"), plane.parse("x^2*y - y")]);
    expect(algebra.generators).toEqual([
      [1, 0],
      [1, 2],
    ]);
  });

  it("refuses a semigroup that is not pointed", () => {
    expect(() =>
      semigroupAlgebra(plane, [
        [1, 0],
        [0, 1],
        [-1, -2],
      ]),
    ).toThrow(/not pointed/);
  });
});
