import { type MatrixPattern, Random } from "@koszul/core";
import { GF, Q } from "@koszul/field";
import {
  bilinearSeries,
  bilinearZeroReductions,
  f5BasisBounds,
  f5OperationBound,
  hilbertSeries,
  macaulayBound,
} from "@koszul/hilbert";
import { macaulayMatrix, reducedBasis } from "@koszul/macaulay";
import { divide, grading, type Polynomial, polynomialRing } from "@koszul/polynomial";
import {
  arbitrarySystem,
  buchberger,
  everyOrder,
  names,
  PRIME_FIELDS,
  randomDense,
  randomForm,
  randomOn,
} from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type Criterion, matrixF5 } from "../index.js";

const FIELD = GF(2 ** 31 - 1);
const texts = (polynomials: Polynomial<unknown>[]): string[] => polynomials.map(String);
const reductions = fc.constantFrom("full" as const, "top" as const);
const forms = arbitrarySystem({
  fields: PRIME_FIELDS,
  orders: everyOrder,
  homogeneous: true,
  maxVariables: 4,
  maxEquations: 5,
});

function randomForms(n: number, degrees: number[], seed: number = 1): Polynomial<number>[] {
  const [ring, random] = [polynomialRing(FIELD, names(n)), new Random(seed)];
  return degrees.map((degree) => randomForm(ring, degree, random));
}

function multiforms(
  sizes: number[],
  multidegrees: number[][],
  p: number,
  seed: number = 1,
): { system: Polynomial<number>[]; blocks: string[][] } {
  const blocks = sizes.map((size, b) => names(size, "xyz"[b]));
  const [ring, random] = [polynomialRing(GF(p), blocks.flat()), new Random(seed)];
  return {
    system: multidegrees.map((d) => randomOn(ring, grading(ring, blocks).monomials(d), random)),
    blocks,
  };
}

/** The true Hilbert functions of the prefixes, which are the sharpest bounds. */
function exactRanks(system: Polynomial<number>[]): Criterion {
  const series = system.map((f, i) => hilbertSeries(f.ring, buchberger(system.slice(0, i + 1))));
  return { hilbertFunction: (count, degree) => series[count - 1].hilbertFunction(degree) };
}

describe("Example 4 of Bardet, Faugère and Salvy", () => {
  const ring = polynomialRing(Q, [..."xyzh"]);
  const system = ["x^2+y^2-2*x*z-2*y*z+z^2+h^2", "x^2+x*y+y*z-z^2-2*h^2", "x^2-y^2+2*y*z-2*z^2"].map((f) =>
    ring.parse(f),
  );
  const monomial = (m: number): string => `${ring.term(1, m)}`;

  it("has its matrices and its reduced basis", () => {
    const patterns: Pick<MatrixPattern, "rows" | "columns">[] = [];
    const { basis, stats } = matrixF5(system, {
      maxDegree: 4,
      onMatrix: ({ label, rows, columns, row }) => {
        if (label !== "matrix-f5") return;
        patterns.push({ rows, columns });
        if (rows === 3) expect(Array.from(row(1))).toEqual([0, 1, 4, 5, 9]);
      },
    });
    expect(stats.steps).toMatchObject([
      { degree: 2, rows: 3, columns: 10, rank: 3, discarded: 0 },
      { degree: 3, rows: 12, columns: 20, rank: 12, discarded: 0 },
      { degree: 4, rows: 27, columns: 35, rank: 27, discarded: 3 },
    ]);
    expect(stats.steps).toMatchObject(patterns);
    expect(basis.map((f) => monomial(f.leadingMonomial))).toEqual([
      "y^2",
      "x*y",
      "x^2",
      "y*z^2",
      "x*z^2",
      "z^4",
    ]);
  });

  it("has its signatures, and by top reduction its polynomials", () => {
    const { intermediate = [] } = matrixF5(system, { reduction: "top", intermediate: true });
    expect(intermediate.map((basis) => basis.length)).toEqual([1, 3, 7]);
    expect(
      intermediate[2].map(({ signature }) => `${signature.index + 1},${monomial(signature.monomial)}`),
    ).toEqual(["1,1", "2,1", "2,x", "3,1", "3,y", "3,x", "3,y^2"]);
    const printed = [
      "x^2+y^2-2*x*z-2*y*z+z^2+h^2",
      "x*y-y^2+2*x*z+3*y*z-2*z^2-3*h^2",
      "2*y^3-7*x*y*z-3*y^2*z-2*x*z^2-y*z^2+2*z^3+3*x*h^2+4*y*h^2+2*z*h^2",
      "2*y^2-2*x*z-4*y*z+3*z^2+h^2",
      "4*x*z^2+3*y*z^2-2*z^3+3*x*h^2+3*y*h^2-11*z*h^2",
      "3*y*z^2-6*z^3+11*x*h^2-5*y*h^2-3*z*h^2",
      "3*z^4+4*x*z*h^2+12*y*z*h^2-7*z^2*h^2-12*h^4",
    ];
    // The paper reduces the tails of y³ and z⁴ part of the way, so those two agree only modulo their ideals.
    intermediate[2].forEach(({ signature, polynomial }, k) => {
      const difference = ring.parse(printed[k]).monic().sub(polynomial);
      expect(difference.isZero()).toBe(k !== 2 && k !== 6);
      expect(difference.support).not.toContain(polynomial.leadingMonomial);
      const basis = intermediate[signature.index].map((g) => g.polynomial);
      expect(divide(difference, basis).remainder.isZero()).toBe(true);
    });
  });
});

describe("matrixF5", () => {
  it("agrees with Buchberger on any input and order", () => {
    fc.assert(
      fc.property(
        fc.oneof(forms, arbitrarySystem({ fields: PRIME_FIELDS, orders: everyOrder })),
        reductions,
        (system, reduction) => {
          expect(texts(matrixF5(system, { reduction }).basis)).toEqual(texts(buchberger(system)));
        },
      ),
      { numRuns: 300 },
    );
  });

  it("gives the part of the basis up to a degree, and the rank of each Macaulay matrix", () => {
    fc.assert(
      fc.property(forms, fc.nat(5), (system, maxDegree) => {
        const { basis, stats } = matrixF5(system, { maxDegree });
        const whole = buchberger(system);
        expect(texts(basis)).toEqual(texts(whole.filter((f) => f.degree <= maxDegree)));
        const series = hilbertSeries(system[0].ring, whole);
        for (const { degree, rows, columns, rank, discarded = 0 } of stats.steps) {
          expect(BigInt(columns - rank)).toBe(series.hilbertFunction(degree));
          expect(rows + discarded).toBe(macaulayMatrix(system, degree).rows.length);
        }
      }),
    );
  });

  it("gives a complete basis of each prefix", () => {
    fc.assert(
      fc.property(forms, reductions, (system, reduction) => {
        const { intermediate = [] } = matrixF5(system, { reduction, intermediate: true });
        expect(intermediate.map((basis) => texts(reducedBasis(basis.map((g) => g.polynomial))))).toEqual(
          system.map((_, i) => texts(buchberger(system.slice(0, i + 1)))),
        );
      }),
    );
  });

  it("obeys Theorem 9, Proposition 11, Theorem 12 and the bound N_F5 on generic forms", () => {
    const shapes = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(shapes, fc.nat(2), fc.nat(), (unsorted, ell, seed) => {
        const degrees = unsorted.toSorted();
        const system = randomForms(degrees.length + ell, degrees, seed);
        const table = system[0].ring.monomials;
        const { intermediate = [], stats } = matrixF5(system, { reduction: "top", intermediate: true });
        expect(stats.zeroReductions).toBe(0);
        expect(stats.steps.at(-1)?.degree).toBeLessThanOrEqual(macaulayBound(degrees));
        expect(stats.multiplications).toBeLessThanOrEqual(f5OperationBound(table.variableCount, degrees));
        const room = f5BasisBounds(degrees);
        for (const { signature, polynomial } of intermediate[degrees.length - 1]) {
          expect(
            table
              .exponents(polynomial.leadingMonomial)
              .slice(signature.index + 1)
              .some(Boolean),
          ).toBe(false);
          expect(table.exponents(signature.monomial).slice(signature.index).some(Boolean)).toBe(false);
          expect(room[signature.index][polynomial.degree]--).toBeGreaterThan(0n);
        }
      }),
      { numRuns: 40 },
    );
  });

  it("stops at Macaulay's bound on quadrics, with about the multiplications of the paper's Table 2", () => {
    const top = matrixF5(randomForms(7, new Array(7).fill(2)), { reduction: "top" }).stats;
    expect([top.zeroReductions, top.steps.at(-1)?.degree]).toEqual([0, 8]);
    expect(Math.abs(Math.log2(top.multiplications) - 19.83)).toBeLessThan(2);
    const [ring, random] = [polynomialRing(FIELD, names(7)), new Random(1)];
    const full = matrixF5(names(7).map(() => randomDense(ring, 2, random))).stats;
    expect([full.zeroReductions, full.steps.at(-1)?.degree]).toEqual([0, 8]);
    expect(Math.abs(Math.log2(full.multiplications) - 20.78)).toBeLessThan(2);
  });

  it("goes to the degree of its critical pairs if it may not predict ranks", () => {
    const system = randomForms(3, [2, 2, 2]);
    const lastDegree = (predictRanks: boolean): unknown =>
      matrixF5(system, { predictRanks }).stats.steps.at(-1)?.degree;
    expect([lastDegree(true), lastDegree(false)]).toEqual([4, 5]);
    fc.assert(
      fc.property(forms, (other) => {
        expect(texts(matrixF5(other, { predictRanks: false }).basis)).toEqual(texts(buchberger(other)));
      }),
    );
  });

  it("does not walk to a distant critical pair or generator that brings nothing", () => {
    const ring = polynomialRing(FIELD, [..."xyz"]);
    for (const system of [["x^40*y", "x*y^40"], ["x^70000-y", "y^2-1"], ["x^70000-1"]]) {
      const { basis, stats } = matrixF5(system.map((f) => ring.parse(f)));
      expect(basis.length).toBe(system.length);
      expect(stats.steps.length).toBeLessThanOrEqual(2);
    }
  });

  it("leaves on bilinear forms just the reductions to zero that the theory counts", () => {
    const { system } = multiforms([4, 4], new Array(6).fill([1, 1]), 65521);
    expect(BigInt(matrixF5(system).stats.zeroReductions)).toBe(bilinearZeroReductions(3, 3));
  });

  it("refuses bad options and obeys its signal", () => {
    const system = randomForms(2, [2, 2]);
    expect(() => matrixF5(system, { maxDegree: -1 })).toThrow(/maxDegree/);
    expect(() => matrixF5(system, { reduction: "half" as never })).toThrow(/reduction/);
    expect(() => matrixF5(system, { criteria: [null as never] })).toThrow(/criteria/);
    expect(() => matrixF5(system, { blocks: [["x1"], ["x2"]] })).toThrow(/polynomial 1 is not homogeneous/);
    expect(() => matrixF5(system, { signal: { aborted: true } })).toThrow(/aborted/);
  });
});

describe("outside criteria", () => {
  it("a syzygy spares its row and its multiples, in forms and in affine input", () => {
    const ring = polynomialRing(FIELD, [..."xyz"]);
    const criterion: Criterion = { syzygies: (index) => (index === 1 ? [ring.monomials.variable(1)] : []) };
    for (const texts of [
      ["x*y", "x*z", "y^3+x*z^2"],
      ["x*(y+1)", "x*z", "y^3+x*z^2"],
    ]) {
      const system = texts.map((f) => ring.parse(f));
      const [plain, helped] = [matrixF5(system), matrixF5(system, { criteria: [criterion] })];
      expect(`${helped.basis}`).toBe(`${plain.basis}`);
      expect(helped.stats.zeroReductions).toBe(plain.stats.zeroReductions - 1);
    }
  });

  it("a rank bound never changes the basis", () => {
    fc.assert(
      fc.property(forms, fc.nat(31), (system, known) => {
        const exact = exactRanks(system);
        const some: Criterion = {
          hilbertFunction: (count, d) =>
            (known >> (count - 1)) & 1 ? exact.hilbertFunction?.(count, d) : undefined,
        };
        expect(texts(matrixF5(system, { criteria: [some] }).basis)).toEqual(texts(buchberger(system)));
      }),
    );
  });

  it("a rank bound spares the rows after the rank is reached", () => {
    const system = randomForms(3, [2, 2, 2, 2, 2]);
    expect(matrixF5(system).stats.zeroReductions).toBe(5);
    expect(matrixF5(system, { criteria: [exactRanks(system)] }).stats.zeroReductions).toBe(0);
  });
});

describe("the multihomogeneous variant", () => {
  it("finds the same basis from one matrix for each multidegree, in any number of blocks", () => {
    const shapes = fc.array(fc.integer({ min: 1, max: 2 }), { minLength: 1, maxLength: 3 }).chain((sizes) => {
      const multidegree = fc.array(fc.nat(2), { minLength: sizes.length, maxLength: sizes.length });
      return fc.tuple(fc.constant(sizes), fc.array(multidegree, { minLength: 1, maxLength: 3 }));
    });
    fc.assert(
      fc.property(shapes, fc.constantFrom(2, 3, 65521), fc.nat(), ([sizes, multidegrees], p, seed) => {
        const { system, blocks } = multiforms(sizes, multidegrees, p, seed);
        const criteria = seed % 2 ? [exactRanks(system)] : [];
        expect(texts(matrixF5(system, { blocks, criteria }).basis)).toEqual(texts(buchberger(system)));
      }),
      { numRuns: 60 },
    );
  });

  it("has the ranks of the bi-series", () => {
    const { system, blocks } = multiforms([3, 4], new Array(5).fill([1, 1]), 65521);
    const { steps } = matrixF5(system, { blocks, maxDegree: 4 }).stats;
    const coranks = steps
      .filter(({ degree }) => degree === 4)
      .map(({ columns, rank }) => BigInt(columns - rank));
    const series = bilinearSeries(2, 3, 5);
    expect(coranks.sort()).toEqual([1, 2, 3].map((d) => series.hilbertFunction([d, 4 - d])).sort());
  });
});
