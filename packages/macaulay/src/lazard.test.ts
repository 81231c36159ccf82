import { Random } from "@koszul/core";
import { GF, Q } from "@koszul/field";
import { bilinearSeries } from "@koszul/hilbert";
import { echelonInOrder } from "@koszul/linalg";
import { grading, polynomialRing } from "@koszul/polynomial";
import {
  arbitrarySystem,
  buchberger,
  everyOrder,
  names,
  PRIME_FIELDS,
  randomDense,
  randomOn,
} from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isGroebnerBasis, lazard, macaulayMatrix } from "./index.js";

const systems = arbitrarySystem({ fields: PRIME_FIELDS, orders: everyOrder });
const forms = arbitrarySystem({ fields: PRIME_FIELDS, orders: everyOrder, homogeneous: true });
const ring = polynomialRing(Q, [..."xyzh"]);
const example = ["x^2+y^2-2*x*z-2*y*z+z^2+h^2", "x^2+x*y+y*z-z^2-2*h^2", "x^2-y^2+2*y*z-2*z^2"].map((f) =>
  ring.parse(f),
);

describe("macaulayMatrix", () => {
  it("has the row t·f_i under the signature (i, t), in increasing order", () => {
    const { rows, monomials, signatures, columnCount } = macaulayMatrix(example, 3);
    expect([rows.length, columnCount]).toEqual([12, 20]);
    expect(signatures.map(({ index, monomial }) => `${index}${ring.term(1, monomial)}`).join(" ")).toBe(
      "0h 0z 0y 0x 1h 1z 1y 1x 2h 2z 2y 2x",
    );
    rows.forEach(({ columns, coefficients }, r) => {
      const row = ring.fromSorted(
        columns.map((column) => monomials[column]),
        coefficients,
      );
      expect(`${row}`).toBe(`${example[signatures[r].index].shift(signatures[r].monomial)}`);
    });
  });

  it("has, in a bidegree, the corank of the bi-series, and shares its arrays of columns", () => {
    const blocks = [names(3), names(4, "y")];
    const [biring, random] = [polynomialRing(GF(65521), blocks.flat()), new Random(1)];
    const system = names(5).map(() => randomOn(biring, grading(biring, blocks).monomials([1, 1]), random));
    const matrix = macaulayMatrix(system, [3, 2], { blocks });
    expect(BigInt(matrix.columnCount - echelonInOrder(matrix).rows.length)).toBe(
      bilinearSeries(2, 3, 5).hilbertFunction([3, 2]),
    );
    expect(new Set(matrix.rows.map((row) => row.columns)).size).toBe(matrix.rows.length / 5);
  });

  it("refuses other polynomials and huge degrees", () => {
    expect(() => macaulayMatrix([example[0], ring.parse("x+1")], 2)).toThrow(
      /polynomial 2 is not homogeneous/,
    );
    expect(() => macaulayMatrix(example, [1, 1])).toThrow(/multidegree/);
    expect(() => macaulayMatrix(example, 70000)).toThrow(/limit/);
  });
});

describe("isGroebnerBasis", () => {
  it("holds just when the leading monomials generate the leading ideal", () => {
    fc.assert(
      fc.property(systems, fc.nat(255), (system, chosen) => {
        const basis = buchberger(system);
        const candidates = system.concat(basis.filter((_, i) => !((chosen >> i) & 1)));
        const isCovered = (m: number): boolean =>
          candidates.some((f) => !f.isZero() && f.ring.monomials.divides(f.leadingMonomial, m));
        expect(isGroebnerBasis(candidates)).toBe(basis.every((g) => isCovered(g.leadingMonomial)));
      }),
      { numRuns: 300 },
    );
  });
});

describe("lazard", () => {
  it("agrees with Buchberger on any input and order", () => {
    fc.assert(
      fc.property(fc.oneof(systems, forms), (system) => {
        expect(`${lazard(system).basis}`).toBe(`${buchberger(system)}`);
      }),
      { numRuns: 200 },
    );
  });

  it("gives the part of the basis up to a degree", () => {
    fc.assert(
      fc.property(forms, fc.nat(5), (system, maxDegree) => {
        expect(`${lazard(system, { maxDegree }).basis}`).toBe(
          `${buchberger(system).filter((f) => f.degree <= maxDegree)}`,
        );
      }),
    );
  });

  it("reduces the three Koszul syzygies of three quadrics to zero, and goes no further", () => {
    const { basis, stats } = lazard(example);
    expect([basis.length, stats.zeroReductions]).toEqual([6, 3]);
    expect(stats.steps.at(-1)).toMatchObject({ degree: 4, rows: 30, columns: 35, rank: 27 });
  });

  it("stops at Macaulay's bound on affine quadrics", () => {
    const [affine, random] = [polynomialRing(GF(65521), names(4)), new Random(1)];
    expect(lazard(names(4).map(() => randomDense(affine, 2, random))).stats.steps.at(-1)?.degree).toBe(5);
  });
});
