import { Random } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { GF } from "@koszul/field";
import { grading, homogeneousPart, type Polynomial, polynomialRing } from "@koszul/polynomial";
import { names, randomDense, randomForm, randomOn } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  bilinearSeries,
  binomial,
  criticalPointSeries,
  hilbertSeries,
  macaulayBound,
  maximalMinorsSeries,
  regularSeries,
  semiRegularBasisSizes,
  semiRegularFunction,
  semiRegularSeries,
} from "./index.js";

type Form = Polynomial<number>;
const FIELD = GF(2 ** 31 - 1);
const RUNS = { numRuns: 25 };
const upTo = (max: number): fc.Arbitrary<number> => fc.integer({ min: 1, max });
const computed = (forms: Form[], blocks?: string[][]): string =>
  `${hilbertSeries(forms[0].ring, f4(forms).basis, { blocks })}`;

function determinant([first, ...rest]: Form[][]): Form {
  if (rest.length === 0) return first[0];
  const cofactor = (j: number): Form => determinant(rest.map((row) => row.toSpliced(j, 1))).scale((-1) ** j);
  return first.map((entry, j) => entry.mul(cofactor(j))).reduce((a, b) => a.add(b));
}

function maximalMinors(matrix: Form[][], from: number = 0): Form[] {
  if (matrix[0].length === matrix.length) return [determinant(matrix)];
  const dropped = [...matrix[0].keys()].slice(from);
  return dropped.flatMap((j) =>
    maximalMinors(
      matrix.map((row) => row.toSpliced(j, 1)),
      j,
    ),
  );
}

describe("each closed form equals the series of a random instance", () => {
  it("regular and semi-regular sequences", () => {
    fc.assert(
      fc.property(
        upTo(4),
        fc.array(upTo(3), { minLength: 1, maxLength: 7 }),
        fc.nat(),
        (n, degrees, seed) => {
          const [ring, random] = [polynomialRing(FIELD, names(n)), new Random(seed)];
          const series = semiRegularSeries(n, degrees);
          expect(computed(degrees.map((d) => randomForm(ring, d, random)))).toBe(`${series}`);
          expect(semiRegularFunction(n, degrees, 9)).toEqual(
            [...new Array(10).keys()].map((d) => series.hilbertFunction(d)),
          );
          if (degrees.length <= n) expect(regularSeries(n, degrees).equals(series)).toBe(true);
          if (degrees.length === n) expect(series.indexOfRegularity).toBe(macaulayBound(degrees));
        },
      ),
      RUNS,
    );
  });

  it("bilinear forms", () => {
    fc.assert(
      fc.property(upTo(3), upTo(3), fc.nat(2), fc.nat(), (nx, ny, fewer, seed) => {
        const m = Math.max(1, nx + ny - fewer);
        const blocks = [names(nx + 1), names(ny + 1, "y")];
        const [ring, random] = [polynomialRing(FIELD, blocks.flat()), new Random(seed)];
        const forms = names(m).map(() => randomOn(ring, grading(ring, blocks).monomials([1, 1]), random));
        expect(computed(forms, blocks)).toBe(`${bilinearSeries(nx, ny, m)}`);
      }),
      RUNS,
    );
  });

  it("maximal minors, with unequal degrees", () => {
    const rowDegrees = fc.array(upTo(2), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(rowDegrees, fc.nat(2), fc.nat(1), fc.nat(), (degree, extra, free, seed) => {
        const columnDegrees = names(degree.length + extra).map((_, j) => (j === 1 ? seed % 2 : 0));
        const shape = { rows: degree.length, columns: columnDegrees.length, variables: extra + 1 + free };
        const [ring, random] = [polynomialRing(FIELD, names(shape.variables)), new Random(seed)];
        const matrix = degree.map((r) => columnDegrees.map((c) => randomForm(ring, r + c, random)));
        expect(computed(maximalMinors(matrix))).toBe(
          `${maximalMinorsSeries({ ...shape, degree, columnDegrees })}`,
        );
      }),
      RUNS,
    );
  });

  it("critical points, whose number is its degree", () => {
    fc.assert(
      fc.property(
        upTo(3),
        fc.array(fc.integer({ min: 2, max: 3 }), { maxLength: 2 }),
        fc.nat(),
        (d, others, seed) => {
          const degrees = [d, ...others];
          const [ring, random] = [polynomialRing(FIELD, names(3)), new Random(seed)];
          const ideal = (system: Form[]): Form[] =>
            system
              .slice(1)
              .concat(maximalMinors(system.map((f) => ring.variables.map((v) => f.derivative(v)))));
          const affine = degrees.map((degree) => randomDense(ring, degree, random));
          const series = criticalPointSeries(3, degrees);
          expect(computed(ideal(affine.map((f) => homogeneousPart(f))))).toBe(`${series}`);
          expect(hilbertSeries(ring, f4(ideal(affine)).basis).degree).toBe(series.degree);
        },
      ),
      RUNS,
    );
  });
});

describe("the papers' figures", () => {
  it("the bi-series of Example 1 of Faugère, Safey El Din and Spaenlehauer", () => {
    const terms = bilinearSeries(2, 3, 5).numerator.map((term) => `${term.exponents}:${term.coefficient}`);
    expect(terms.sort().join(" ")).toBe(
      "0,0:1 1,1:-5 1,4:5 1,5:-3 2,2:10 2,4:-15 2,5:8 3,3:-10 3,4:15 3,5:-6 5,1:1 5,2:-4 5,3:6 5,4:-4 5,5:1",
    );
  });

  it("the critical points of a cubic on a cubic in four variables", () => {
    const series = criticalPointSeries(4, [3, 3]);
    expect([...new Array(9).keys()].map((d) => Number(series.hilbertFunction(d)))).toEqual([
      1, 4, 10, 19, 25, 22, 12, 3, 0,
    ]);
  });

  it.each([
    [4, 1, 3],
    [5, 2, 3],
    [8, 3, 2],
    [3, 3, 2],
  ])("d0^p (d0 − 1)^(n−p) C(n, p) critical points for %i, %i, %i", (n, p, d0) => {
    const count = BigInt(d0 ** p * (d0 - 1) ** (n - p)) * binomial(n, p);
    expect(criticalPointSeries(n, new Array(p + 1).fill(d0)).degree).toBe(count);
  });

  it("refuses shapes for which a formula is false", () => {
    expect(() => regularSeries(2, [2, 2, 2])).toThrow(/regular/);
    expect(() => bilinearSeries(1, 1, 3)).toThrow(/number of forms/);
    expect(() => maximalMinorsSeries({ rows: 2, columns: 5, variables: 3, degree: 1 })).toThrow(
      /codimension 4/,
    );
  });
});

describe("semiRegularBasisSizes", () => {
  it.each([
    [5, [2, 2, 2, 2, 2]],
    [4, [2, 3, 3]],
    [4, [2, 2, 2, 3, 3, 3]],
  ])("counts the basis of random forms in %i variables of degrees %j", (n, degrees) => {
    const [ring, random] = [polynomialRing(FIELD, names(n)), new Random(1)];
    const { basis } = f4(degrees.map((d) => randomForm(ring, d, random)));
    const counted = Array.from({ length: 9 }, (_, d) => BigInt(basis.filter((f) => f.degree === d).length));
    expect(semiRegularBasisSizes(n, degrees, 8)).toEqual(counted);
  });
});
