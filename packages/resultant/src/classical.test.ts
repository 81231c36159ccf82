import { Random } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { GF, power, Q } from "@koszul/field";
import { characteristicPolynomial, determinant, matrix } from "@koszul/linalg";
import { homogenize, homogenizedRing, polynomialRing, substitute } from "@koszul/polynomial";
import { isZeroDimensional, multiplicationMatrix, quotientAlgebra } from "@koszul/quotient";
import { arbitraryPolynomial, names, PRIME_FIELDS, randomDense, randomForm } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  eigenvalueCriterion,
  macaulayResultant,
  macaulayResultantMatrix,
  ResultantMatrix,
  sylvesterResultant,
} from "./index.js";

const LARGE = GF(2 ** 31 - 1);

describe("the Sylvester resultant", () => {
  it("gives discriminants and eliminates a variable", () => {
    const ring = polynomialRing(Q, ["x", "p", "q"]);
    const cubic = ring.parse("x^3 + p*x + q");
    expect(sylvesterResultant(cubic, cubic.derivative("x")).equals(ring.parse("4*p^3 + 27*q^2"))).toBe(true);
    const eliminated = sylvesterResultant(ring.parse("p^2 + q^2 - 4"), ring.parse("p*q - 1"), "q");
    expect(eliminated.equals(ring.parse("p^4 - 4*p^2 + 1"))).toBe(true);
    expect(texts(["0", "3", "p"].map((g) => sylvesterResultant(cubic, ring.parse(g))))).toEqual([
      "0",
      "27",
      "p^3",
    ]);
  });

  it("is the determinant of the Sylvester matrix, whatever gaps the degrees have", () => {
    for (const field of PRIME_FIELDS) {
      const ring = polynomialRing(field, ["x"]);
      const polynomial = arbitraryPolynomial(ring, { maxDegree: 9, maxTerms: 5 }).filter((f) => f.degree > 0);
      fc.assert(
        fc.property(polynomial, polynomial, (f, g) => {
          const forms = [f, g].map((h) => homogenize(h, homogenizedRing(ring)));
          const expected = determinant(macaulayResultantMatrix([f.degree, g.degree]).toMatrix(forms));
          expect(sylvesterResultant(f, g).leadingCoefficient).toBe(expected);
          expect(macaulayResultant([f, g])).toBe(expected);
        }),
        { numRuns: 50 },
      );
    }
  });
});

function texts(list: readonly unknown[]): string[] {
  return list.map(String);
}

describe("the Macaulay resultant", () => {
  const space = polynomialRing(Q, ["x", "y", "z"]);
  const resultant = (...forms: string[]): string =>
    Q.format(macaulayResultant(forms.map((text) => space.parse(text))));

  it("is 1 on powers, the determinant on linear forms, and a power of a constant", () => {
    expect(resultant("x^2", "y^3", "z^2")).toBe("1");
    expect(resultant("x + 2*y", "y + 3*z", "4*x + z")).toBe("25");
    expect(resultant("x^2", "2", "z^3")).toBe("64");
    expect(resultant("x^2", "0", "z^3")).toBe("0");
    expect(() => resultant("x", "y")).toThrow(/needs 3 forms or 4 affine/);
  });

  it("is right where the extraneous minor vanishes", () => {
    expect(resultant("y^2", "z^2", "3*x^2")).toBe("81");
    expect(resultant("y^3", "x", "z^3")).toBe("-1");
  });

  it("gains a power of the determinant under a change of coordinates", () => {
    const ring = polynomialRing(LARGE, names(3));
    const random = new Random(1);
    const forms = [2, 3, 2].map((degree) => randomForm(ring, degree, random));
    const images = [1, 1, 1].map((degree) => randomForm(ring, degree, random));
    const scale = power(
      LARGE,
      determinant(
        matrix(
          LARGE,
          images.map((f) => f.coefficients),
        ),
      ),
      12,
    );
    expect(macaulayResultant(forms.map((f) => substitute(f, images)))).toBe(
      LARGE.mul(scale, macaulayResultant(forms)),
    );
  });

  it("vanishes exactly when there is a common root", () => {
    const ring = polynomialRing(GF(3), names(3));
    const form = arbitraryPolynomial(ring, { homogeneous: true, maxTerms: 6 }).filter((f) => !f.isZero());
    fc.assert(
      fc.property(fc.tuple(form, form, form), (forms) => {
        expect(macaulayResultant(forms) !== 0).toBe(isZeroDimensional(f4(forms, { exact: true }).basis));
      }),
    );
  });
});

describe("the eigenvalue criterion", () => {
  it.each([[[2, 5]], [[1, 2, 3]], [[2, 2, 2]], [[1, 2, 2, 2]]])(
    "gives the map of f0 from the Macaulay matrix of degrees %j",
    (degrees) => {
      const ring = polynomialRing(LARGE, names(degrees.length - 1));
      const random = new Random(2);
      const polynomials = degrees.map((degree) => randomDense(ring, degree, random));
      const projective = polynomialRing(LARGE, ["h", ...ring.variables]);
      const forms = polynomials.map((f) => projective.convert(homogenize(f, homogenizedRing(ring, "h"))));
      const theta = degrees.map((degree, i) => (i === 0 ? degree : 0));
      const map = multiplicationMatrix(quotientAlgebra(f4(polynomials.slice(1)).basis), polynomials[0]);
      expect(
        eigenvalueCriterion(macaulayResultantMatrix(degrees), forms, theta).characteristicPolynomial,
      ).toEqual(characteristicPolynomial(map));
    },
  );

  it("refuses a singular M11 and a matrix without property Π_θ", () => {
    const ring = polynomialRing(Q, ["h", "x"]);
    const sylvester = macaulayResultantMatrix([1, 2]);
    const forms = [ring.parse("x + h"), ring.parse("h*x + h^2")];
    expect(() => eigenvalueCriterion(sylvester, forms, [1, 0])).toThrow(/M11 is singular/);
    expect(() => eigenvalueCriterion([] as never, forms, [1, 0])).toThrow(/expected a resultant matrix/);
    expect(() => eigenvalueCriterion(sylvester, forms, [2, 0])).toThrow(/not the exponent/);
    const entries = sylvester.entries.map((row) => row.map((entry) => ({ ...entry, sign: -1 as const })));
    expect(() => eigenvalueCriterion(new ResultantMatrix({ ...sylvester, entries }), forms, [0, 1])).toThrow(
      /lacks property/,
    );
  });
});
