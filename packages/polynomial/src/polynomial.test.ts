import { Random } from "@koszul/core";
import { extensionField, type Field, GF, Q } from "@koszul/field";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  commonRing,
  dehomogenize,
  divide,
  grading,
  homogeneousPart,
  homogenize,
  homogenizedRing,
  type MonomialOrder,
  type Polynomial,
  polynomialRing,
  substitute,
} from "./index.js";

type Any = Polynomial<unknown>;

const CASES = [
  [Q, "grevlex"],
  [GF(2), "lex"],
  [GF(2 ** 31 - 1), "elim:1"],
  [GF(2n ** 89n - 1n), "weights:2,1,3"],
  [extensionField(3, 2), "grlex"],
] as [Field<unknown>, MonomialOrder][];

describe.each(CASES.map(([field, order]) => polynomialRing(field, ["x", "y", "z"], order)))(
  "$field.name, $orderName",
  (ring) => {
    const { field, monomials } = ring;
    const element = fc.nat().map((seed) => field.random(new Random(seed)));
    const term = fc.record({ coefficient: element, exponents: fc.tuple(fc.nat(2), fc.nat(2), fc.nat(2)) });
    const polynomial = fc.array(term, { maxLength: 5 }).map((terms) => ring.fromTerms(terms));
    const same = (f: Any, g: Any): void => {
      expect(String(f)).toBe(String(g));
    };
    const forAll = (law: (f: Any, g: Any, h: Any, point: unknown[]) => void): void =>
      fc.assert(fc.property(polynomial, polynomial, polynomial, fc.tuple(element, element, element), law), {
        numRuns: 60,
      });

    it("is a commutative ring with derivations", () =>
      forAll((f, g, h) => {
        same(f.add(g).add(h), f.add(h.add(g)));
        same(f.mul(g).mul(h), f.mul(h.mul(g)));
        same(f.mul(g.sub(h)), f.mul(g).sub(f.mul(h)));
        same(f.add(f.neg()), ring.zero);
        same(f.pow(3), f.mul(f).mul(f));
        same(f.monic().scale(f.leadingCoefficient), f);
        same(
          f.mul(g).derivative("y"),
          f
            .derivative(1)
            .mul(g)
            .add(f.mul(g.derivative(1))),
        );
        expect(f.mul(g).degree).toBe(f.isZero() || g.isZero() ? -1 : f.degree + g.degree);
      }));

    it("evaluates and substitutes as homomorphisms", () =>
      forAll((f, g, h, point) => {
        expect(f.mul(g).evaluate(point)).toEqual(field.mul(f.evaluate(point), g.evaluate(point)));
        const images = [g, h, ring.variable("x")];
        expect(substitute(f, images).evaluate(point)).toEqual(
          f.evaluate(images.map((image) => image.evaluate(point))),
        );
      }));

    it("divides with an irreducible remainder", () =>
      forAll((f, g, h) => {
        const { quotients, remainder } = divide(f, [g, h]);
        same(quotients[0].mul(g).add(quotients[1].mul(h)).add(remainder), f);
        for (const divisor of [g, h].filter((d) => !d.isZero())) {
          expect(remainder.support.some((m) => monomials.divides(divisor.leadingMonomial, m))).toBe(false);
          same(divide(f.mul(divisor), [divisor]).quotients[0], f);
        }
      }));

    it("homogenizes without changing the order of terms", () =>
      forAll((f) => {
        const form = homogenize(f, homogenizedRing(ring));
        expect(form.isHomogeneous()).toBe(true);
        expect(form.terms().map(({ exponents }) => exponents.slice(0, 3))).toEqual(
          f.terms().map((t) => t.exponents),
        );
        same(dehomogenize(form, ring), f);
        const parts = Array.from({ length: 7 }, (_, degree) => homogeneousPart(f, degree));
        same(
          parts.reduce((sum, part) => sum.add(part)),
          f,
        );
        same(homogeneousPart(f), parts[Math.max(f.degree, 0)]);
      }));

    it("converts between rings by name", () =>
      forAll((f) => same(ring.convert(polynomialRing(field, ["z", "w", "y", "x"], "lex").convert(f)), f)));
  },
);

describe("rings", () => {
  const ring = polynomialRing(Q, ["x", "y"], "lex");

  it("divides as in Cox, Little and O'Shea, chapter 2, section 3", () => {
    const { quotients, remainder } = divide(ring.parse("x^2*y + x*y^2 + y^2"), [
      ring.parse("x*y - 1"),
      ring.parse("y^2 - 1"),
    ]);
    expect([...quotients, remainder].map(String)).toEqual(["x+y", "1", "x+y+1"]);
  });

  it("lists the monomials of a multidegree", () => {
    const big = polynomialRing(Q, ["x", "u", "y", "v", "w"]);
    const blocks = grading(big, [
      ["x", "y"],
      ["u", "v", "w"],
    ]);
    const listed = blocks.monomials([3, 2]);
    expect(new Set(listed).size).toBe(4 * 6);
    expect(
      listed.every(
        (m, i) =>
          `${blocks.multidegree(m)}` === "3,2" && (i === 0 || big.monomials.compare(listed[i - 1], m) > 0),
      ),
    ).toBe(true);
    expect([blocks.monomials([0, 0]).length, blocks.monomials([-1, 2]).length]).toEqual([1, 0]);
    expect(blocks.degrees(big.parse("x^2*u + v*w^2"))).toEqual([2, 3]);
    expect(["x*u + y*w", "x*y + u*v", "0"].map((text) => blocks.isHomogeneous(big.parse(text)))).toEqual([
      true,
      false,
      true,
    ]);
    expect(() => grading(big).monomials([1000])).toThrow(expect.objectContaining({ code: "limit" }));
  });

  it("accepts the polynomials of an equal ring", () => {
    const twin = polynomialRing(Q, ["x", "y"], "lex");
    expect(String(ring.parse("x").add(twin.parse("y^2")))).toBe("x+y^2");
  });

  it("keeps its order when the caller's object changes", () => {
    const weights = [1, 2];
    const weighted = polynomialRing(Q, ["x", "y"], { weights });
    weights[0] = 5;
    expect(weighted.withField(GF(7)).orderName).toBe("weights:1,2");
  });

  const x = ring.variable("x");
  const wrong = undefined as never;
  it.each<() => unknown>([
    () => polynomialRing(7 as never, ["x"]),
    () => polynomialRing(Q, ["x", "x"]),
    () => polynomialRing(Q, ["x"], "elim:2"),
    () => polynomialRing(Q, ["x"], { weights: [0] }),
    () => polynomialRing(extensionField(2, 2), ["a"]),
    () => x.add(polynomialRing(Q, ["x", "y"]).one),
    () => x.mul("x" as never),
    () => x.pow(-1),
    () => x.evaluate([1]),
    () => x.scale(0.5),
    () => x.derivative("z"),
    () => ring.parse(wrong),
    () => ring.fromTerms(wrong),
    () => ring.fromTerms([wrong]),
    () => ring.equals(wrong),
    () => commonRing([]),
    () => divide(x, wrong),
    () => substitute(x, [x]),
    () => grading(wrong),
    () => grading(ring, [["x"]]),
    () => homogenizedRing(wrong),
    () => homogenize(x, ring),
    () => homogenize(x, homogenizedRing(ring), 0),
    () => dehomogenize(x, wrong),
  ])("refuses %s", (call) => expect(call).toThrow(expect.objectContaining({ code: "input" })));
});
