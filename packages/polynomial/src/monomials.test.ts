import { Q } from "@koszul/field";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type MonomialOrder, polynomialRing } from "./index.js";

type Comparison = (a: number[], b: number[]) => number;

const total = (a: number[]): number => a.reduce((sum, e) => sum + e, 0);
const zip = (a: number[], b: number[], f: (x: number, y: number) => number): number[] =>
  a.map((x, i) => f(x, b[i]));
const lex: Comparison = (a, b) => zip(a, b, (x, y) => x - y).find(Boolean) ?? 0;
const revlex: Comparison = (a, b) => lex(b.toReversed(), a.toReversed());
const grevlex: Comparison = (a, b) => total(a) - total(b) || revlex(a, b);
const on =
  (compare: Comparison, from: number, to?: number): Comparison =>
  (a, b) =>
    compare(a.slice(from, to), b.slice(from, to));
const WEIGHTS = [3, 1, 4, 1, 5];
const weight = (a: number[]): number => total(zip(a, WEIGHTS, (x, w) => x * w));

const ORDERS: [MonomialOrder, Comparison][] = [
  ["lex", lex],
  ["grevlex", grevlex],
  ["grlex", (a, b) => total(a) - total(b) || lex(a, b)],
  ["elim:2", (a, b) => on(grevlex, 0, 2)(a, b) || on(grevlex, 2)(a, b)],
  [{ blocks: [1, 0, 2, 2] }, (a, b) => a[0] - b[0] || on(grevlex, 1, 3)(a, b) || on(grevlex, 3)(a, b)],
  [{ weights: WEIGHTS }, (a, b) => weight(a) - weight(b) || revlex(a, b)],
  [{ homogenized: "lex" }, (a, b) => total(a) - total(b) || on(lex, 0, 4)(a, b)],
];

const names = (n: number): string[] => Array.from({ length: n }, (_, i) => `x${i}`);
/** Exponents that are tiny, or near the sizes at which the lanes widen. */
const vectors = (n: number, count: number): fc.Arbitrary<number[][]> =>
  fc.constantFrom(1, 2, 120 / n, 127, 30000 / n, 32767, 2 ** 29 / n).chain((max) => {
    const exponent = fc.oneof(fc.nat(1), fc.nat(Math.floor(max)));
    return fc.array(fc.array(exponent, { minLength: n, maxLength: n }), {
      minLength: count,
      maxLength: count,
    });
  });

describe("monomials", () => {
  it.each(ORDERS)("compare in the order %j as its definition says", (order, naive) => {
    fc.assert(
      fc.property(vectors(5, 4), ([a, b, c, d]) => {
        const { monomials } = polynomialRing(Q, names(5), order);
        const [ma, mb, mc, md, reversed] = [a, b, c, d, a.toReversed()].map((e) =>
          monomials.fromExponents(e),
        );
        const sign = (n: number): number => Math.sign(n) + 0;
        const add = (x: number, y: number): number => x + y;
        expect(sign(monomials.compare(ma, mb))).toBe(sign(naive(a, b)));
        expect(sign(monomials.compare(ma, reversed))).toBe(sign(naive(a, a.toReversed())));
        expect(sign(monomials.compareProducts(ma, mb, mc, md))).toBe(
          sign(naive(zip(a, b, add), zip(c, d, add))),
        );
        expect(sign(monomials.compareProducts(ma, mb, reversed, mb))).toBe(sign(naive(a, a.toReversed())));
      }),
      { numRuns: 300 },
    );
  });

  it.each([1, 3, 4, 9, 40])("in %i variables act as their exponents do, while the lanes widen", (n) => {
    fc.assert(
      fc.property(vectors(n, 3), ([a, b, c]) => {
        const { monomials } = polynomialRing(Q, names(n));
        const [ma, mb, mc] = [a, b, c].map((e) => monomials.fromExponents(e));
        expect(monomials.divides(ma, mb)).toBe(a.every((e, i) => e <= b[i]));
        expect(monomials.dividesColon(ma, mb, mc)).toBe(a.every((e, i) => e <= Math.max(0, b[i] - c[i])));
        expect(monomials.colonDegree(mb, mc)).toBe(monomials.degree(monomials.colon(mb, mc)));
        const products = new Int32Array(3);
        monomials.multiplyAll(ma, Int32Array.of(ma, mb, mc), 1, 3, products, 1);
        expect([...products]).toEqual([0, monomials.multiply(ma, mb), monomials.multiply(ma, mc)]);
        expect(monomials.gcd(ma, mb)).toBe(monomials.fromExponents(zip(a, b, Math.min)));
        expect(monomials.lcm(ma, mb)).toBe(monomials.fromExponents(zip(a, b, Math.max)));
        const colon = zip(a, b, (x, y) => Math.max(x - y, 0));
        expect(monomials.colonDegree(ma, mb)).toBe(total(colon));
        expect(monomials.dividesColon(mc, ma, mb)).toBe(c.every((e, i) => e <= colon[i]));
        const product = monomials.multiply(ma, mb);
        expect(monomials.exponents(product)).toEqual(zip(a, b, (x, y) => x + y));
        expect(monomials.degree(product)).toBe(total(a) + total(b));
        expect(monomials.divides(mb, product)).toBe(true);
        expect(monomials.divide(product, mb)).toBe(ma);
        expect(monomials.fromExponents(c)).toBe(mc);
      }),
      { numRuns: 200 },
    );
  });

  it("keep their numbers as the table grows, and never wrap", () => {
    const { monomials } = polynomialRing(Q, names(2));
    const powers = Array.from({ length: 40000 }, (_, e) => monomials.variable(e % 2, e));
    expect(
      powers.every((m, e) => monomials.variable(e % 2, e) === m && monomials.exponent(m, e % 2) === e),
    ).toBe(true);
    const highest = monomials.variable(0, 2 ** 31 - 1);
    expect(() => monomials.multiply(highest, powers[1])).toThrow(expect.objectContaining({ code: "limit" }));
    expect(() => monomials.divide(powers[1], powers[2])).toThrow(/does not divide/);
    for (const wrong of [[1], [1, -1], [0.5, 0]])
      expect(() => monomials.fromExponents(wrong)).toThrow(/exponent/);
  });
});
