import { GF, Q, rational } from "@koszul/field";
import { grading, type Monomial, type PolynomialRing, polynomialRing } from "@koszul/polynomial";
import { buchberger, names } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { binomial, dimensionAndDegree, hilbertSeries, independentVariables } from "./index.js";

const ringOf = (n: number): PolynomialRing<number> => polynomialRing(GF(65521), names(n));

const arbitraryIdeal = fc.integer({ min: 1, max: 5 }).chain((n) => {
  const exponent = fc.oneof(fc.constant(0), fc.nat(3));
  return fc.array(fc.array(exponent, { minLength: n, maxLength: n }), { maxLength: 10 }).map((rows) => {
    const ring = ringOf(n);
    return { ring, ideal: rows.map((row) => ring.monomials.fromExponents(row)) };
  });
});

function countStandard(ring: PolynomialRing<number>, ideal: Monomial[], among: Int32Array): bigint {
  return BigInt(among.filter((m) => !ideal.some((g) => ring.monomials.divides(g, m))).length);
}

describe("hilbertSeries", () => {
  it("counts the standard monomials of each degree and bidegree", () => {
    fc.assert(
      fc.property(arbitraryIdeal, fc.nat(31), fc.nat(5), fc.nat(5), ({ ring, ideal }, bits, a, b) => {
        const blocks = [0, 1].map((side) => ring.variables.filter((_, v) => ((bits >> v) & 1) === side));
        const series = hilbertSeries(ring, ideal, { blocks });
        expect(series.hilbertFunction([a, b])).toBe(
          countStandard(ring, ideal, grading(ring, blocks).monomials([a, b])),
        );
        expect(series.hilbertFunction(a + b)).toBe(
          countStandard(ring, ideal, grading(ring).monomials([a + b])),
        );
        expect(series.graded().equals(hilbertSeries(ring, ideal))).toBe(true);
      }),
      { numRuns: 300 },
    );
  });

  it("has a polynomial that agrees with its function from the index of regularity on, and no earlier", () => {
    fc.assert(
      fc.property(arbitraryIdeal, ({ ring, ideal }) => {
        const series = hilbertSeries(ring, ideal);
        const polynomial = series.hilbertPolynomial();
        const agrees = (d: number): boolean =>
          Q.equals(
            polynomial.reduceRight((value, c) => Q.add(Q.mul(value, rational(d)), c), Q.zero),
            rational(series.hilbertFunction(d)),
          );
        const index = series.indexOfRegularity;
        expect(polynomial.length).toBe(Math.max(0, series.dimension));
        for (let d = index; d < index + 6; d++) expect(agrees(d)).toBe(true);
        if (index > 0) expect(agrees(index - 1)).toBe(false);
      }),
    );
  });

  it("agrees with dimensionAndDegree and independentVariables", () => {
    fc.assert(
      fc.property(arbitraryIdeal, ({ ring, ideal }) => {
        const { dimension, degree } = hilbertSeries(ring, ideal);
        expect(dimensionAndDegree(ring, ideal)).toEqual({ dimension, degree });
        const free = independentVariables(ring, ideal);
        expect(free?.length ?? -1).toBe(dimension);
        const liesInFree = (m: Monomial): boolean =>
          free !== undefined && ring.monomials.exponents(m).every((e, v) => e === 0 || free.includes(v));
        expect(ideal.some(liesInFree)).toBe(false);
      }),
      { numRuns: 300 },
    );
  });

  it("describes the twisted cubic", () => {
    const ring = polynomialRing(Q, ["x", "y", "z", "w"]);
    const series = hilbertSeries(
      ring,
      buchberger(["x*z-y^2", "y*w-z^2", "x*w-y*z"].map((f) => ring.parse(f))),
    );
    expect(`${series}`).toBe("(1 - 3*t^2 + 2*t^3) / (1 - t)^4");
    expect([series.dimension, series.degree]).toEqual([2, 3n]);
    expect(series.hilbertPolynomial().map(Q.format)).toEqual(["1", "3"]);
  });

  it("handles the zero ideal, the unit ideal and the ring without variables", () => {
    const ring = ringOf(3);
    expect(hilbertSeries(ring, [ring.zero])).toMatchObject({ dimension: 3, degree: 1n });
    expect(hilbertSeries(ring, [ring.variable(0), ring.one])).toMatchObject({
      dimension: -1,
      degree: 0n,
      numerator: [],
    });
    expect(independentVariables(ring, [ring.one])).toBeUndefined();
    expect(hilbertSeries(ringOf(0), [])).toMatchObject({ dimension: 0, degree: 1n });
  });

  it("takes thousands of generators", () => {
    const ring = ringOf(8);
    const series = hilbertSeries(ring, grading(ring).monomials([7]));
    expect([series.degree, series.indexOfRegularity]).toEqual([binomial(14, 8), 7]);
  });

  it("takes huge exponents in a thousand variables", () => {
    const ring = ringOf(1000);
    const powers = ring.variables.map((_, v) => ring.monomials.variable(v, 70000));
    expect(hilbertSeries(ring, powers)).toMatchObject({
      degree: 70000n ** 1000n,
      indexOfRegularity: 69999001,
    });
  });

  it("counts the independent sets of a long path", () => {
    const ring = ringOf(200);
    const edges = names(199).map((_, v) => ring.variable(v).mul(ring.variable(v + 1)));
    const series = hilbertSeries(ring, edges);
    expect([series.dimension, series.degree]).toEqual([100, 101n]);
    expect(series.hilbertFunction(2)).toBe(binomial(201, 2) - 199n);
  });

  it("prefers later variables as free ones", () => {
    const ring = ringOf(3);
    expect(independentVariables(ring, [ring.parse("x1*x2*x3")])).toEqual([1, 2]);
  });

  it("refuses bad arguments and obeys its signal", () => {
    const ring = ringOf(6);
    expect(() => hilbertSeries([] as never, [])).toThrow(/ring/);
    expect(() => hilbertSeries(ring, [ringOf(2).one])).toThrow(/mixed rings/);
    expect(() => hilbertSeries(ring, [], { blocks: [["x1"]] })).toThrow(/x2/);
    expect(() => hilbertSeries(ring, []).hilbertFunction([1, 2])).toThrow(/multidegree/);
    expect(() => hilbertSeries(ring, []).hilbertFunction(0.5)).toThrow(/integer/);
    expect(() => hilbertSeries(ring, grading(ring).monomials([9]), { signal: { aborted: true } })).toThrow(
      /aborted/,
    );
  });
});
