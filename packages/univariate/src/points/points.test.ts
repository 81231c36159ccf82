import { Random } from "@koszul/core";
import { abs, Q, type Rational, rational, wordPrimes } from "@koszul/field";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  complexPoints,
  complexRoots,
  integerProduct,
  integerQuotient,
  type RealValue,
  realPoints,
  realRoots,
  roots,
  univariateRing,
} from "../index.js";
import { homogeneousValue } from "../integer/polynomial.js";
import { compareRationals } from "../integer/rational-roots.js";
import { decimal, nearestDouble } from "./rounding.js";

const R = univariateRing(Q);
const product = (factors: (number | bigint)[][]): bigint[] => factors.reduce<bigint[]>(integerProduct, [1n]);
const sign = (f: bigint[], x: Rational): number => Math.sign(Number(homogeneousValue(f, x, f.length - 1)));
const shown = ({ exact, decimal }: RealValue): string => (exact ? Q.format(exact) : decimal);
const holds = ({ lower, upper }: RealValue, x: Rational): boolean =>
  compareRationals(lower, x) <= 0 && compareRationals(x, upper) <= 0;
const t = { numerator: [0, 1], denominator: [1] };

function sturmCount(f: bigint[]): number {
  const chain = [R.from(f), R.derivative(f)];
  while (chain[chain.length - 1].length > 0)
    chain.push(R.neg(R.remainder(chain[chain.length - 2], chain[chain.length - 1])));
  const changes = (side: number): number =>
    chain
      .slice(0, -1)
      .map((g) => (g[g.length - 1].numerator > 0n ? 1 : -1) * side ** (g.length - 1))
      .filter((s, i, all) => i > 0 && s !== all[i - 1]).length;
  return changes(-1) - changes(1);
}

function chebyshev(n: number): bigint[] {
  let [a, b] = [[1n], [0n, 1n]];
  for (let i = 1; i < n; i++) [a, b] = [b, [0n, ...b].map((c, j) => 2n * c - (a[j] ?? 0n))];
  return b;
}

/** Checks with exact arithmetic that the intervals are narrow and disjoint, and that f changes sign in each. */
function certified(f: bigint[], precision: number = 64): RealValue[] {
  const found = realRoots(f, { precision });
  found.forEach(({ root: { lower, upper, exact }, multiplicity }, i) => {
    if (exact) expect(sign(f, exact)).toBe(0);
    else expect(sign(f, lower) * sign(f, upper)).toBe((-1) ** multiplicity);
    const width = Q.mul(Q.sub(upper, lower), rational(2n ** BigInt(precision)));
    expect(compareRationals(width, rational(abs(lower.numerator), lower.denominator))).toBeLessThan(1);
    if (i > 0) expect(compareRationals(found[i - 1].root.upper, lower)).toBe(-1);
  });
  return found.map(({ root }) => root);
}

const scaledIntegers = fc
  .tuple(fc.bigInt(-9n, 9n), fc.constantFrom(0n, 0n, 0n, 7n, 90n))
  .map(([c, e]) => c << e);
const integerPolynomials = fc.array(scaledIntegers, { minLength: 1, maxLength: 9 }).map((f) => [...f, 3n]);

describe("real roots", () => {
  test("are as many as Sturm's theorem counts", () => {
    fc.assert(
      fc.property(integerPolynomials, fc.integer({ min: 1, max: 200 }), (f, precision) => {
        expect(certified(f, precision)).toHaveLength(sturmCount(f));
      }),
    );
  });

  test("of a Chebyshev polynomial are cosines, despite the cancellation", () => {
    const found = certified(chebyshev(150));
    expect(found).toHaveLength(150);
    for (const [i, { value }] of found.entries())
      expect(value).toBeCloseTo(-Math.cos(((i + 0.5) * Math.PI) / 150), 14);
  });

  test("are told apart when very close, and from a very close complex pair", () => {
    const mignotte = (s: bigint): bigint[] => [
      2n * s,
      -4n * s * 2n ** 40n,
      2n * s * 2n ** 80n,
      ...new Array(27).fill(0n),
      1n,
    ];
    const close = certified(mignotte(-1n));
    expect(close).toHaveLength(4);
    expect(close[1].decimal).not.toBe(close[2].decimal);
    expect(certified(mignotte(1n))).toHaveLength(0);
    expect(complexRoots(mignotte(1n))).toHaveLength(30);
    expect(
      certified(
        product([
          [-1, 1],
          [2n ** 6000n - 2n, -(2n ** 6001n), 2n ** 6000n],
        ]),
      ),
    ).toHaveLength(3);
  });

  test("may differ hugely in size", () => {
    const found = certified(
      product([
        [-2n, 0n, 10n ** 1000n],
        [-2n * 10n ** 1000n, 0n, 1n],
      ]),
    );
    expect(found.slice(2).map((x) => [x.decimal, x.value])).toEqual([
      ["1.4142135623730950488e-500", 0],
      ["1.4142135623730950488e+500", Number.POSITIVE_INFINITY],
    ]);
  });

  test("are exact where rational, with their multiplicities", () => {
    const [n, d] = [3n ** 900n, 2n ** 700n + 2n ** 5n + 1n];
    const f = product([
      [0, 1],
      [0, 1],
      [-1, 2],
      [1, 3],
      [1, 3],
      [1, 3],
      [-2, 0, 1],
      [-n, d],
    ]);
    expect(realRoots(f).map(({ root, multiplicity }) => [shown(root), multiplicity])).toEqual([
      ["-1.4142135623730950488", 1],
      ["-1/3", 3],
      ["0", 2],
      ["1/2", 1],
      ["1.4142135623730950488", 1],
      [Q.format(rational(n, d)), 1],
    ]);
    expect(roots(Q, f).map(({ root }) => root)).toEqual([
      rational(-1, 3),
      Q.zero,
      rational(1, 2),
      rational(n, d),
    ]);
    expect(realRoots([5])).toEqual([]);
  });

  test("are exact at any size, beside factors that have a root modulo every prime", () => {
    const everywhere = product([2, 3, 6].map((c) => [-c, 0, 1]));
    const size = fc.integer({ min: 0, max: 300 });
    fc.assert(
      fc.property(size, size, fc.constantFrom(1n, -1n), (top, bottom, side) => {
        const [n, d] = [side * 3n ** BigInt(top), 2n ** BigInt(bottom)];
        expect(roots(Q, product([everywhere, [-n, d]])).map(({ root }) => root)).toEqual([rational(n, d)]);
      }),
      { numRuns: 40 },
    );
  });

  test("reach thousands of digits", () => {
    const [, { lower, value }] = certified([-2n, 0n, 1n], 20000);
    expect([value, lower.denominator > 2n ** 19990n]).toEqual([Math.SQRT2, true]);
  });
});

describe("complex roots", () => {
  test("enclose planted Gaussian rationals", () => {
    const pair = fc.tuple(scaledIntegers, scaledIntegers.filter((b) => b !== 0n).map(abs));
    fc.assert(
      fc.property(fc.uniqueArray(pair, { selector: String, maxLength: 5 }), fc.bigInt(1n, 4n), (pairs, d) => {
        const found = complexRoots(
          product([[-2, 0, 1], ...pairs.map(([a, b]) => [a * a + b * b, -2n * a * d, d * d])]),
        );
        expect(found.map(({ root }) => root.im.exact?.numerator === 0n)).toEqual([
          true,
          true,
          ...pairs.flatMap(() => [false, false]),
        ]);
        for (const [a, b] of pairs.flatMap(([a, b]) => [
          [a, b],
          [a, -b],
        ])) {
          expect(
            found.filter(({ root }) => holds(root.re, rational(a, d)) && holds(root.im, rational(b, d))),
          ).toHaveLength(1);
        }
      }),
      { numRuns: 50 },
    );
  });

  test("have exact parts where they are quadratic, and not where they only look so", () => {
    const near = [10n ** 60n + 1n, 0n, 9n * 10n ** 60n];
    const found = complexRoots(product([[5, -2, 1], [13, 12, 36], [7, 3, 1], near]));
    expect(
      found.filter(({ root }) => root.im.value > 0).map(({ root }) => [shown(root.re), shown(root.im)]),
    ).toEqual([
      ["-3/2", "2.1794494717703367761"],
      ["-1/6", "0.57735026918962576451"],
      ["0", "0.33333333333333333333"],
      ["1", "2"],
    ]);
  });

  test("of unity have the right digits", () => {
    expect(
      complexRoots([-1, 0, 0, 1], { precision: 100 }).map(({ root }) => [root.re.decimal, root.im.decimal]),
    ).toEqual([
      ["1", "0"],
      ["-0.5", "-0.8660254037844386467637231707529"],
      ["-0.5", "0.8660254037844386467637231707529"],
    ]);
    const found = complexRoots([1, ...new Array(59).fill(0), 1]);
    expect(found).toHaveLength(60);
    for (const { root } of found)
      expect(Math.cos(60 * Math.atan2(root.im.value, root.re.value))).toBeCloseTo(-1, 12);
  });
});

describe("points", () => {
  /** The function that is `values[i]` on the roots of `factors[i]`, as a numerator over w'. */
  function piecewise(
    factors: number[][],
    values: (Rational | number)[][],
  ): { numerator: bigint[]; denominator: bigint } {
    const w = product(factors);
    const terms = factors.map((f, i) => R.mul(R.mul(values[i], R.derivative(f)), R.divide(w, f).quotient));
    const v = Array.from(
      R.remainder(
        terms.reduce((f, g) => R.add(f, g)),
        w,
      ),
    );
    const denominator = v.reduce((d, c) => d * c.denominator, -1n);
    return { numerator: v.map((c) => (c.numerator * denominator) / c.denominator), denominator };
  }

  test("have exact coordinates at irrational roots, and tiny ones are not taken for zero", () => {
    const factors = [
      [-2, 0, 1],
      [-3, 0, 1],
      [-5, 0, 0, 1],
      [1, 0, 1],
      [-7, 2],
    ];
    const [huge, tiny] = [rational(7n ** 200n, 3n ** 150n), rational(1n, 10n ** 300n)];
    const parametrization = {
      polynomial: product(factors),
      factors: [product(factors.slice(0, 2)), product(factors.slice(2))],
      coordinates: [t, piecewise(factors, [[0], [0, tiny], [rational(1, 3)], [0], [0, 0, 1]])],
      functions: [piecewise(factors, [[huge], [1, tiny], [huge], [5], [0]])],
    };
    expect(
      realPoints(parametrization).map((p) => [shown(p.coordinates[1]), shown(p.functions[0]), p.factor]),
    ).toEqual([
      ["-1.7320508075688772935e-300", "1.0000000000000000000", 0],
      ["0", Q.format(huge), 0],
      ["0", Q.format(huge), 0],
      ["1/3", Q.format(huge), 1],
      ["1.7320508075688772935e-300", "1.0000000000000000000", 0],
      ["49/4", "0", 1],
    ]);
    const nonReal = complexPoints(parametrization).filter((p) => !p.real);
    expect(nonReal.map((p) => shown(p.coordinates[1].re))).toEqual(["1/3", "1/3", "0", "0"]);
  });

  test("tell apart long rational values that agree modulo the first primes of the run", () => {
    const primes = wordPrimes(new Random(0));
    const disguised =
      1n + Array.from({ length: 40 }, () => BigInt(primes.next().value)).reduce((a, b) => a * b);
    const factors = [
      [-2, 0, 1],
      [-3, 0, 1],
    ];
    const value = piecewise(factors, [[1], [rational(disguised)]]);
    const points = realPoints({ polynomial: product(factors), coordinates: [t, value, { ...value }] });
    expect(points.map((p) => p.coordinates.slice(1).map(shown))).toEqual(
      [disguised, 1n, 1n, disguised].map((n) => [`${n}`, `${n}`]),
    );
  });

  test("stay irrational when their repeated values have roots modulo every prime", () => {
    const factors = [2, 17, 34].map((a) => [-a, 0, 0, 0, 1]);
    const points = realPoints({
      polynomial: product(factors),
      coordinates: [{ numerator: [0, 0, 1], denominator: [1] }, t],
    });
    expect(points.map((p) => [p.coordinates[0].exact, p.coordinates[0].value])).toEqual(
      [2, 2, 17, 17, 34, 34].map((a) => [undefined, Math.sqrt(a)]),
    );
  });

  test("bad input is refused", () => {
    const polynomial = [-2, 0, 1];
    expect(() => realPoints({ polynomial: [1, 2, 1], coordinates: [t] })).toThrow(/square-free/);
    expect(() => realPoints({ polynomial: [0.5], coordinates: [t] })).toThrow(/coefficient 0/);
    expect(() => realPoints({ polynomial, coordinates: [{ numerator: [1], denominator: 0 }] })).toThrow(
      /is zero/,
    );
    expect(() =>
      realPoints({ polynomial, coordinates: [{ numerator: [1], denominator: polynomial }] }),
    ).toThrow(/vanishes/);
    expect(() => realPoints({ polynomial, coordinates: [t], factors: [[-3, 0, 1]] })).toThrow(/multiply/);
    expect(() => realPoints({ polynomial, coordinates: [{ numerator: [1], denominator: [1] }] })).toThrow(
      /same point/,
    );
    expect(() => realRoots(polynomial, { precision: 0 })).toThrow(/precision/);
    expect(() => realRoots(polynomial, { signal: { aborted: true } })).toThrow(/aborted/);
  });
});

describe("rounding", () => {
  test("to doubles agrees with division, down to the subnormal numbers", () => {
    fc.assert(
      fc.property(fc.maxSafeInteger(), fc.integer({ min: 1 }), (n, d) => {
        expect(nearestDouble(rational(n, d))).toBe(n / d);
      }),
    );
    expect(nearestDouble(rational(3n, 2n ** 1075n))).toBe(2 * Number.MIN_VALUE);
    expect(nearestDouble(rational(2n ** 1024n - 2n ** 971n))).toBe(Number.MAX_VALUE);
  });

  test("to decimals carries, breaks ties to even and keeps exact ones short", () => {
    const cases = [
      rational(9996, 1000),
      rational(-1125, 1000),
      rational(1, 3000),
      rational(12345),
      rational(100),
    ];
    expect(cases.map((x) => decimal(x, 3))).toEqual(["10.0", "-1.12", "0.000333", "1.23e+4", "100"]);
    const exact = realRoots(
      product([
        [-100, 1],
        [-1, 8],
        [-1, 3],
        [-1n, 10n ** 10n],
      ]),
    );
    expect(exact.map(({ root }) => root.decimal)).toEqual([
      "1e-10",
      "0.125",
      "0.33333333333333333333",
      "100",
    ]);
  });
});

test("integer polynomials divide exactly or not at all", () => {
  const random = new Random(1);
  for (const length of [3, 20, 70]) {
    const [f, g] = [0, 1].map(() => Array.from({ length }, () => random.bigBelow(2n ** 99n) - 2n ** 98n));
    const h = integerProduct(f, g);
    expect(homogeneousValue(h, rational(3), 140)).toBe(
      homogeneousValue(f, rational(3), 70) * homogeneousValue(g, rational(3), 70),
    );
    expect(integerQuotient(h, g)).toEqual(f);
    expect(integerQuotient(h.with(0, h[0] + 1n), g)).toBeUndefined();
  }
});
