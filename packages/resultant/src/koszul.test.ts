import { isKoszulError, Random } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { extensionField, type Field, GF, power, Q } from "@koszul/field";
import { multihomogeneousBezoutNumber } from "@koszul/hilbert";
import { characteristicPolynomial, determinant } from "@koszul/linalg";
import { grading, type Polynomial, polynomialRing, substitute } from "@koszul/polynomial";
import { fglm, multiplicationMatrix, variety } from "@koszul/quotient";
import { PRIME_FIELDS, randomOn } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  determinantalDegreeVectors,
  eigenvalueCriterion,
  eigenvectorCriterion,
  koszulMatrix,
  koszulResultant,
  koszulSize,
  solve2Bilinear,
  solve2BilinearNumerically,
  type TwoBilinearType,
  weymanComplex,
} from "./index.js";

const LARGE = GF(2 ** 31 - 1);
const texts = (list: readonly unknown[]): string[] => list.map(String);

/** Every type with at most `most` equations, empty blocks included. */
function typesUpTo(most: number): TwoBilinearType[] {
  const types: TwoBilinearType[] = [];
  for (let r = 0; r <= most; r++)
    for (let s = r === 0 ? 1 : 0; r + s <= most; s++)
      for (let ny = 0; ny <= r; ny++)
        for (let nz = 0; nz <= s; nz++) types.push({ nx: r + s - ny - nz, ny, nz, r, s });
  return types;
}
const anyType = (most: number) => fc.constantFrom(...typesUpTo(most));

const multidegreesOf = ({ r, s }: TwoBilinearType): number[][] =>
  Array.from({ length: r + s + 1 }, (_, i) => (i === 0 ? [1, 1, 1] : i <= r ? [1, 1, 0] : [1, 0, 1]));

/** A random trilinear form and system, in which a share of the terms is kept. */
function randomForms<E>(field: Field<E>, type: TwoBilinearType, seed: number, share = 1) {
  const random = new Random(seed);
  const blocks = [type.nx, type.ny, type.nz].map((n, t) =>
    Array.from({ length: n + 1 }, (_, i) => `${"xyz"[t]}${i}`),
  );
  const ring = polynomialRing(field, blocks.flat());
  const forms = multidegreesOf(type).map((d) =>
    randomOn(
      ring,
      grading(ring, blocks)
        .monomials(d)
        .filter(() => random.below(100) < 100 * share),
      random,
    ),
  );
  const affine = polynomialRing(
    field,
    blocks.flatMap((block) => block.slice(1)),
  );
  const images = ring.variables.map((name) => (name.endsWith("0") ? affine.one : affine.variable(name)));
  const theta = ring.variables.map((name) => Number(name.endsWith("0")));
  return { ring, blocks, forms, theta, dehomogenize: (f: Polynomial<E>) => substitute(f, images) };
}

describe("Weyman complexes", () => {
  it("are determinantal at the four vectors of Theorem 3.3, with the degree of the resultant as their size", () => {
    for (const type of typesUpTo(6)) {
      const multidegrees = multidegreesOf(type);
      const degree = multidegrees.reduce(
        (sum, _, i) =>
          sum + multihomogeneousBezoutNumber([type.nx, type.ny, type.nz], multidegrees.toSpliced(i, 1)),
        0n,
      );
      expect(koszulSize(type)).toBe(degree);
      for (const vector of determinantalDegreeVectors(type)) {
        const { isDeterminantal, dimensions } = weymanComplex(type, vector);
        expect([isDeterminantal, ...dimensions]).toEqual([true, [1, degree], [0, degree]]);
      }
    }
  });

  it("have Euler characteristic 0 and the duality of Proposition 3.2 at every vector", () => {
    const degree = fc.integer({ min: -5, max: 8 });
    fc.assert(
      fc.property(anyType(6), fc.tuple(degree, degree, degree), (type, m) => {
        const { nx, ny, nz, r, s } = type;
        const { dimensions } = weymanComplex(type, m);
        expect([...dimensions].reduce((sum, [v, d]) => (v % 2 ? sum - d : sum + d), 0n)).toBe(0n);
        const dual = weymanComplex(type, [ny + nz - m[0], nx + nz - s - m[1], nx + ny - r - m[2]]).dimensions;
        expect(new Map([...dual].map(([v, d]) => [1 - v, d]))).toEqual(dimensions);
      }),
    );
  });

  it("are the Koszul complex, which is not determinantal, at a large vector", () => {
    const { isDeterminantal, dimensions } = weymanComplex({ nx: 1, ny: 1, nz: 1, r: 2, s: 1 }, [4, 3, 2]);
    expect([isDeterminantal, dimensions.get(0), dimensions.get(4)]).toEqual([false, 60n, 1n]);
    expect(() => weymanComplex({ nx: 1, ny: 2, nz: 0, r: 1, s: 2 }, [0, 0, 0])).toThrow(/no 2-bilinear type/);
  });
});

describe("the Koszul resultant", () => {
  it("vanishes exactly when there is a common root", () => {
    const seen = new Set<boolean>();
    fc.assert(
      fc.property(anyType(3), fc.constantFrom(GF(2), GF(3), GF(7)), fc.nat(), (type, field, seed) => {
        const { ring, blocks, forms } = randomForms(field, type, seed);
        const charts = blocks.reduce<string[][]>(
          (all, block) => all.flatMap((c) => block.map((v) => [...c, v])),
          [[]],
        );
        const hasRoot = charts.some(
          (chart) =>
            `${f4([...forms, ...chart.map((v) => ring.parse(`${v} - 1`))], { exact: true }).basis}` !== "1",
        );
        expect(field.isZero(determinant(koszulMatrix(type).toMatrix(forms)))).toBe(hasRoot);
        expect(field.isZero(koszulResultant(forms, blocks).value)).toBe(hasRoot);
        seen.add(hasRoot);
      }),
      { numRuns: 60 },
    );
    expect(seen.size).toBe(2);
  });

  it("has as its degree in each form the Bézout number of the others", () => {
    fc.assert(
      fc.property(anyType(5), fc.nat(), fc.nat(), (type, seed, pick) => {
        const { blocks, forms } = randomForms(LARGE, type, seed);
        const i = pick % forms.length;
        const degree = multihomogeneousBezoutNumber(
          [type.nx, type.ny, type.nz],
          multidegreesOf(type).toSpliced(i, 1),
        );
        const { value } = koszulResultant(forms, blocks);
        expect(value).not.toBe(0);
        expect(koszulResultant(forms.with(i, forms[i].scale(7)), blocks).value).toBe(
          LARGE.mul(value, power(LARGE, 7, degree)),
        );
      }),
      { numRuns: 30 },
    );
  });

  it("is exact over Q, for forms and for affine polynomials", () => {
    const type = { nx: 2, ny: 1, nz: 1, r: 2, s: 2 };
    const { blocks, forms, dehomogenize } = randomForms(Q, type, 1);
    const scaled = forms.map((f, i) => f.scale(Q.inv(Q.fromInteger(i + 2))));
    const expected = determinant(koszulMatrix(type).toMatrix(scaled));
    expect(koszulResultant(scaled, blocks).value).toEqual(expected);
    expect(
      koszulResultant(
        scaled.map(dehomogenize),
        blocks.map((block) => block.slice(1)),
      ).value,
    ).toEqual(expected);
  });

  it("names what is wrong with its input", () => {
    const { ring, blocks, forms } = randomForms(LARGE, { nx: 1, ny: 1, nz: 1, r: 2, s: 1 }, 1);
    expect(() => koszulResultant(forms.slice(1), blocks)).toThrow(/2 equations/);
    expect(() => koszulResultant(forms.with(0, forms[1]), blocks)).toThrow(/not trilinear/);
    expect(() => koszulResultant(forms.with(2, ring.parse("y0*z0")), blocks)).toThrow(
      /polynomial 3 is bilinear neither/,
    );
    expect(() => koszulResultant(forms.with(2, ring.parse("x0*y0 + 1")), blocks)).toThrow(
      /polynomial 3 is not homogeneous/,
    );
    expect(() => koszulMatrix({ nx: 10, ny: 5, nz: 5, r: 10, s: 10 })).toThrow(/1862784 x 1862784/);
  });
});

describe("Solve2Bilinear", () => {
  it("has the Schur complement of the whole matrix as the map of f0", () => {
    fc.assert(
      fc.property(anyType(5), fc.nat(), (type, seed) => {
        const { blocks, forms, theta, dehomogenize } = randomForms(LARGE, type, seed);
        const { affine, stats } = solve2Bilinear(forms.slice(1), blocks);
        const koszul = koszulMatrix(type);
        expect(stats.steps).toMatchObject([
          { rows: koszul.size, columns: koszul.size, rank: koszul.size - affine.degree },
        ]);
        expect(characteristicPolynomial(multiplicationMatrix(affine, dehomogenize(forms[0])))).toEqual(
          eigenvalueCriterion(koszul, forms, theta).characteristicPolynomial,
        );
      }),
      { numRuns: 40 },
    );
  });

  it("finds F4's ideal or refuses, on degenerate systems over small fields too", () => {
    const fields = [...PRIME_FIELDS, GF(3), extensionField(3, 2)] as Field<unknown>[];
    const counts = { solved: 0, withInfinity: 0, withMultiple: 0 };
    fc.assert(
      fc.property(
        anyType(5),
        fc.constantFrom(...fields),
        fc.nat(),
        fc.constantFrom(0.6, 1),
        (type, field, seed, share) => {
          const { blocks, forms, dehomogenize } = randomForms(field, type, seed, share);
          try {
            const { affine, atInfinity } = solve2Bilinear(forms.slice(1), blocks);
            const { basis } = f4(forms.slice(1).map(dehomogenize), { exact: true });
            expect(texts(fglm(affine, "grevlex"))).toEqual(texts(basis));
            counts.solved++;
            if (atInfinity.degree > 0) counts.withInfinity++;
            if (variety(affine).distinct < affine.degree) counts.withMultiple++;
          } catch (error) {
            if (!isKoszulError(error, "not-applicable")) throw error;
          }
        },
      ),
      { numRuns: 200 },
    );
    expect(counts.solved).toBeGreaterThan(100);
    expect(Math.min(counts.withInfinity, counts.withMultiple)).toBeGreaterThan(0);
  });

  it("recovers a planted root from its eigenvector, for any θ", () => {
    fc.assert(
      fc.property(anyType(4), fc.nat(), fc.nat(), (type, seed, pick) => {
        const { ring, blocks, forms } = randomForms(LARGE, type, seed);
        const random = new Random(seed + 1);
        const theta =
          koszulMatrix(type).supports[0].at(pick % ((type.nx + 1) * (type.ny + 1) * (type.nz + 1))) ?? [];
        const root = theta.map((e) => (e ? 1 : LARGE.random(random)));
        const planted = forms.map((f, i) => {
          const lead = ring.term(1, f.leadingMonomial);
          return i === 0 ? f : f.sub(lead.scale(LARGE.mul(f.evaluate(root), LARGE.inv(lead.evaluate(root)))));
        });
        // An equation in blocks of one variable has one term, and would vanish.
        fc.pre(planted.every((f) => !f.isZero()) && blocks.every((block) => block.length > 1));
        expect(eigenvectorCriterion(type, planted, theta, forms[0].evaluate(root)).root.flat()).toEqual(root);
      }),
      { numRuns: 20 },
    );
  });

  it("has small residuals in floating point, at distinct roots", () => {
    for (const type of [
      ...typesUpTo(2),
      { nx: 2, ny: 2, nz: 2, r: 3, s: 3 },
      { nx: 3, ny: 1, nz: 1, r: 3, s: 2 },
    ]) {
      const { blocks, forms } = randomForms(Q, type, 5);
      const roots = solve2BilinearNumerically(forms.slice(1), blocks);
      expect(BigInt(roots.length)).toBe(
        multihomogeneousBezoutNumber([type.nx, type.ny, type.nz], multidegreesOf(type).slice(1)),
      );
      expect(
        new Set(roots.map((root) => JSON.stringify(root.affine, (_, v) => v?.toFixed?.(6) ?? v))).size,
      ).toBe(roots.length);
      for (const { residual } of roots) expect(residual).toBeLessThan(1e-10);
    }
  });

  const ring = polynomialRing(Q, ["x", "y", "z"]);
  const blocks = [["x"], ["y"], ["z"]];
  const parse = (...equations: string[]) => equations.map((text) => ring.parse(text));

  it("reports complex roots and roots at infinity", () => {
    const complex = solve2BilinearNumerically(parse("x*y + 1", "x - y", "x*z - 2"), blocks);
    for (const { affine = [] } of complex) {
      const [x, , z] = affine;
      expect([x.re, Math.abs(x.im), z.im * x.im].map((a) => Math.round(a * 1e9) / 1e9 + 0)).toEqual([
        0, 1, -2,
      ]);
    }
    const system = parse("x*z - 2*z - 1", "x*y - 2", "x + y - 3");
    const [finite, infinite] = solve2BilinearNumerically(system, blocks);
    expect(finite.affine?.map(({ re }) => Math.round(re * 1e9) / 1e9)).toEqual([1, 2, -1]);
    expect(infinite.affine).toBeUndefined();
    expect(solve2Bilinear(system, blocks).atInfinity.degree).toBe(1);
  });

  it("detects and names multiple roots and infinitely many", () => {
    const double = parse("x*y - 1", "x + y - 2", "x*z - 5");
    expect(variety(solve2Bilinear(double, blocks).affine).points).toMatchObject([{ multiplicity: 2 }]);
    expect(() => solve2BilinearNumerically(double, blocks)).toThrow(/multiple roots: only 1 of its 2/);
    for (const system of [
      parse("x*y - 1", "2*x*y - 2", "x*z - 5"),
      parse("x*y - 2", "x + y - 3", "(x - 1)*(z - 4)"),
    ]) {
      expect(() => solve2Bilinear(system, blocks)).toThrow(/infinitely many/);
      expect(() => solve2BilinearNumerically(system, blocks)).toThrow(/infinitely many/);
    }
  });

  it("gives the size of a matrix that cannot fit", () => {
    const large = randomForms(LARGE, { nx: 10, ny: 5, nz: 5, r: 10, s: 10 }, 1);
    expect(() => solve2Bilinear(large.forms.slice(1), large.blocks)).toThrow(
      /1862784 x 1862784 Koszul matrix needs/,
    );
  });
});
