import { Run } from "@koszul/core";
import { abs, power, Q, type Rational, rational } from "@koszul/field";
import fc from "fast-check";
import { expect, test } from "vitest";
import { integerProduct, univariateRing } from "../index.js";
import { compareRationals } from "../integer/rational-roots.js";
import { type Ball, divideBalls, shorten } from "./ball.js";
import { type Bernstein, bisect, onCell, onOctave } from "./bernstein.js";
import { FixedPointPolynomial } from "./fixed-point.js";

const R = univariateRing(Q);
const dyadic = (n: bigint, exponent: number): Rational => Q.mul(rational(n), power(Q, rational(2), exponent));

function fromDouble(x: number): Rational {
  const exponent = x === 0 ? 0 : Math.floor(Math.log2(Math.abs(x))) - 54;
  return dyadic(BigInt(x / 2 ** exponent), exponent);
}

/** Products of quadratics with irrational roots crowded near 3/2, so that much cancels. */
const crowded = fc
  .array(fc.tuple(fc.bigInt(-40n, 40n), fc.constantFrom(-2n, 3n, -5n)), { minLength: 1, maxLength: 8 })
  .map((list) =>
    list.reduce((f, [a, b]) => integerProduct(f, [(96n + a) ** 2n + b, -128n * (96n + a), 4096n]), [1n]),
  );

function exactBernstein(f: bigint[], { index, exponent }: Bernstein): Rational[] {
  const line = [dyadic(index, exponent), dyadic(1n, exponent)];
  const taylor = f.reduceRight((g, c) => R.add(R.mul(g, line), [c]), R.zero);
  return f.map((_, j) => {
    let [sum, weight] = [taylor[0], Q.one];
    for (let i = 1; i <= j; i++) {
      weight = Q.mul(weight, rational(j - i + 1, f.length - i));
      sum = Q.add(sum, Q.mul(weight, taylor[i]));
    }
    return sum;
  });
}

/** Some positive multiple of the exact coefficients is within all the errors, and the signs are theirs. */
function expectEnclosed(f: bigint[], cell: Bernstein): void {
  const ranges = exactBernstein(f, cell).flatMap((b, i) => {
    expect([0, compareRationals(b, Q.zero)]).toContain(cell.signs[i]);
    const [value, error] = [fromDouble(cell.values[i]), fromDouble(cell.errors[i])];
    if (Q.isZero(b)) return [];
    return [[Q.sub(value, error), Q.add(value, error)].map((x) => Q.mul(x, Q.inv(b))).sort(compareRationals)];
  });
  const least = ranges.map(([low]) => low).sort(compareRationals)[ranges.length - 1];
  expect(ranges.every(([, high]) => compareRationals(least, high) <= 0)).toBe(true);
}

test("Bernstein coefficients are within their error bounds", () => {
  fc.assert(
    fc.property(crowded, fc.array(fc.nat(1), { maxLength: 60, size: "max" }), (f, path) => {
      const polynomial = new FixedPointPolynomial(f);
      const start = onOctave(polynomial, 0);
      const end = path.reduce((cell, side) => bisect(cell)[side], start);
      const fresh = onCell(polynomial, end, new Run());
      for (const cell of [start, end, fresh, ...bisect(fresh)]) expectEnclosed(f, cell);
    }),
    { numRuns: 15 },
  );
});

type Complex = [Rational, Rational];
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [
  Q.sub(Q.mul(a, c), Q.mul(b, d)),
  Q.add(Q.mul(a, d), Q.mul(b, c)),
];
const norm = ([a, b]: Complex): Rational => Q.add(Q.mul(a, a), Q.mul(b, b));

function holds({ re, im, exponent, radius }: Ball, [x, y]: Complex): boolean {
  const distance = norm([Q.sub(x, dyadic(re, exponent)), Q.sub(y, dyadic(im, exponent))]);
  return compareRationals(distance, dyadic(radius * radius, 2 * exponent)) <= 0;
}

/** A ball that excludes zero, and a point on its boundary. */
const part = fc.bigInt(-(2n ** 70n), 2n ** 70n);
const marked = fc
  .tuple(part, fc.oneof(fc.constant(0n), part), fc.integer({ min: -80, max: 5 }), fc.bigInt(-9n, 9n))
  .filter(([re, , , step]) => abs(re) > 5n * abs(step))
  .map(([re, im, exponent, step]): [Ball, Complex] => [
    { re, im, exponent, radius: 5n * abs(step) },
    [dyadic(re + 3n * step, exponent), dyadic(im + 4n * step, exponent)],
  ]);

test("values and quotients of balls hold those of their points", () => {
  fc.assert(
    fc.property(crowded, marked, marked, (f, [a, x], [b, y]) => {
      const value = f.reduceRight<Complex>(
        (sum, c) => {
          const [re, im] = times(sum, x);
          return [Q.add(re, rational(c)), im];
        },
        [Q.zero, Q.zero],
      );
      expect(holds(new FixedPointPolynomial(f).enclose(a), value)).toBe(true);
      expect(holds(divideBalls(a, b), times(times(x, [y[0], Q.neg(y[1])]), [Q.inv(norm(y)), Q.zero]))).toBe(
        true,
      );
      expect(holds(shorten(a, 20), x)).toBe(true);
    }),
  );
});
