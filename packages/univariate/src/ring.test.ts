import { Random, Run } from "@koszul/core";
import { extensionField, type Field, type FiniteField, GF, isWordField, Q, type Vector } from "@koszul/field";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { synthesize } from "./berlekamp-massey.js";
import {
  berlekampMassey,
  extendField,
  roots,
  squareFreeDecomposition,
  squareFreePart,
  univariateRing,
} from "./index.js";

const small: FiniteField<unknown>[] = [GF(2), GF(3), GF(7), extensionField(2, 4), extensionField(3, 2)];
const large: FiniteField<unknown>[] = [GF(65521), GF(2 ** 31 - 1), GF(2n ** 64n - 59n)];

function polynomials<E>(field: Field<E>, max: number): fc.Arbitrary<Vector<E>> {
  return fc.tuple(fc.noBias(fc.nat(max)), fc.integer()).map(([degree, seed]) => {
    const random = new Random(seed);
    return univariateRing(field).from([
      ...Array.from({ length: degree }, () => field.random(random)),
      field.one,
    ]);
  });
}

describe.each([...small, ...large, Q as Field<unknown>].map((field) => [field.name, field] as const))(
  "%s",
  (_, field) => {
    const R = univariateRing(field);
    const any = polynomials(field, field.size === undefined ? 6 : isWordField(field) ? 300 : 100);
    const short = polynomials(field, 4);
    const few = { numRuns: 8 };

    test("products are the sums of the products of terms", () => {
      fc.assert(
        fc.property(any, any, (f, g) => {
          const product = field.vector(f.length + g.length - 1);
          for (let i = 0; i < f.length; i++) {
            for (let j = 0; j < g.length; j++)
              product[i + j] = field.add(product[i + j], field.mul(f[i], g[j]));
          }
          expect(R.mul(f, g)).toEqual(product);
        }),
        few,
      );
    });

    test("division undoes multiplication", () => {
      fc.assert(
        fc.property(any, any, any, (quotient, g, h) => {
          const remainder = R.from(h.slice(0, g.length - 1));
          const f = R.add(R.mul(quotient, g), remainder);
          expect(R.divide(f, g)).toEqual({ quotient, remainder });
          expect(R.modulo(g).reduce(f)).toEqual(remainder);
        }),
        few,
      );
    });

    test("evaluation at many points agrees with Horner's rule", () => {
      fc.assert(
        fc.property(any, any, (f, points) => {
          expect([...R.evaluateMany(f, points)]).toEqual(Array.from(points, (a) => R.evaluate(f, a)));
        }),
        { numRuns: 2 },
      );
    });

    test("the gcd divides both and is a combination of them", () => {
      fc.assert(
        fc.property(any, any, any, (a, b, common) => {
          const [f, g] = [R.mul(a, common), R.mul(b, common)];
          const { gcd, u, v } = R.extendedGcd(f, g);
          expect(R.add(R.mul(u, f), R.mul(v, g))).toEqual(gcd);
          expect([R.remainder(f, gcd), R.remainder(g, gcd)]).toEqual([R.zero, R.zero]);
          expect(R.gcd(f, g)).toEqual(gcd);
          const M = R.modulo(b);
          const inverse = M.inverse(a);
          expect(inverse && M.mul(inverse, a)).toEqual(
            gcd.length === common.length ? M.reduce(R.one) : undefined,
          );
        }),
        few,
      );
    });

    test("the square-free decomposition multiplies back, inseparable parts included", () => {
      const product = (parts: [Vector<unknown>, number][]): Vector<unknown> =>
        parts.flatMap(([f, e]) => new Array(e).fill(f)).reduce((f, g) => R.mul(f, g), R.one);
      fc.assert(
        fc.property(fc.array(fc.tuple(short, fc.integer({ min: 1, max: 9 })), { maxLength: 3 }), (parts) => {
          const f = product(parts);
          expect(product(squareFreeDecomposition(field, f).map((p) => [p.factor, p.multiplicity]))).toEqual(
            f,
          );
          const radical = squareFreePart(field, f);
          expect(R.gcd(radical, R.derivative(radical))).toEqual(R.one);
        }),
        few,
      );
    });

    test("Berlekamp–Massey recovers the recurrence of an impulse", () => {
      fc.assert(
        fc.property(any, (m) => {
          const n = m.length - 1;
          const terms = Array.from({ length: n }, (_, i) => (i === n - 1 ? field.one : field.zero));
          for (let i = 0; i < n; i++) {
            terms.push(terms.slice(i).reduce((sum, t, j) => field.sub(sum, field.mul(t, m[j])), field.zero));
          }
          expect(berlekampMassey(field, terms)).toEqual(m);
        }),
        few,
      );
    });
  },
);

test.each([GF(2), GF(2 ** 31 - 1)])("long sequences over $name get a shortest recurrence", (field) => {
  const R = univariateRing(field);
  const sequences = fc
    .tuple(polynomials(field, 390), fc.nat(390), fc.boolean())
    .map(([f, start, odd]) => Array.from({ length: odd ? 401 : 400 }, (_, i) => f[i - start] ?? 0));
  fc.assert(
    fc.property(sequences, (terms) => {
      const m = berlekampMassey(field, terms);
      expect(m.length).toBe(synthesize(field, Int32Array.from(terms).reverse(), new Run()).length);
      const sums = Array.from(R.mul(Array.from(m).reverse(), terms)).slice(m.length - 1, terms.length);
      expect(R.from(sums)).toEqual(R.zero);
    }),
    { numRuns: 20 },
  );
});

test("long products of the largest residues do not overflow", () => {
  const R = univariateRing(GF(2 ** 31 - 1));
  for (const [m, n] of [
    [1601, 1600],
    [3001, 800],
  ]) {
    const expected = Int32Array.from({ length: m + n - 1 }, (_, i) => Math.min(i + 1, n, m + n - 1 - i));
    expect(R.equals(R.mul(new Array(m).fill(-1), new Array(n).fill(-1)), expected)).toBe(true);
  }
});

describe("roots in finite fields", () => {
  test.each(small)("are those found by enumeration in $name", (field) => {
    const R = univariateRing(field);
    const elements = Array.from({ length: Number(field.size) }, (_, i) => field.element(BigInt(i)));
    fc.assert(
      fc.property(polynomials(field, 20), (f) => {
        expect(roots(field, f).map((r) => r.root)).toEqual(
          elements.filter((a) => field.isZero(R.evaluate(f, a))),
        );
      }),
    );
  });

  test.each([...large, extensionField(2, 24), extensionField(65521, 2)])(
    "are the planted ones in $name",
    (field) => {
      const R = univariateRing<unknown>(field);
      const planted = [0n, 5n, 4000n, field.size - 1n].map((index, i) => ({
        root: field.element(index),
        multiplicity: i + 1,
      }));
      const f = planted
        .flatMap(({ root, multiplicity }) => new Array(multiplicity).fill(R.sub(R.x, [root])))
        .reduce((g, h) => R.mul(g, h));
      expect(roots<unknown>(field, f)).toEqual(planted);
    },
  );
});

test.each([...small, GF(65521)])("$name embeds in its extensions", (base) => {
  for (const degree of [1, 2, 6]) {
    const { field, embed, restrict } = extendField(base, degree);
    expect(field.size).toBe(base.size ** BigInt(degree));
    const random = new Random(degree);
    for (let i = 0; i < 10; i++) {
      const [a, b] = [base.random(random), base.random(random)];
      expect(restrict(field.add(field.mul(embed(a), embed(b)), embed(a)))).toEqual(
        base.add(base.mul(a, b), a),
      );
    }
    if (degree > 1) expect(restrict(field.generator.value)).toBeUndefined();
  }
});

test("polynomials print, and bad input is refused", () => {
  const R = univariateRing(Q);
  expect(R.format([1, -3, 0, -1, 0], "t")).toBe("-t^3-3*t+1");
  expect(univariateRing(extensionField(2, 2)).format([2, 3])).toBe("(a+1)*x+a");
  expect(() => R.divide([1], [0])).toThrow(/zero polynomial/);
  expect(() => R.from("x" as never)).toThrow(/list of elements/);
  expect(() => R.modulo([1, 1]).power([1], -1)).toThrow(/exponent/);
  expect(() => roots(GF(7), [7])).toThrow(/zero polynomial/);
});

test.each([GF(3), GF(65521), Q] as Field<unknown>[])(
  "multiplicities far apart are exact over $name",
  (field) => {
    const R = univariateRing(field);
    const multiplicities = [1, 37, 128];
    const f = multiplicities
      .flatMap((m, a) => new Array(m).fill([-a, 1]))
      .reduce((g, h) => R.mul(g, h), R.one);
    const expected = multiplicities.map((multiplicity, a) => ({ factor: R.from([-a, 1]), multiplicity }));
    expect(squareFreeDecomposition(field, f)).toEqual(expected);
  },
);

test("long gcds, which take the recursion, are Bézout combinations that divide both", () => {
  const field = GF(2 ** 31 - 1);
  const [R, random] = [univariateRing(field), new Random(1)];
  const [common, a, b] = [200, 1400, 1300].map((length) =>
    Array.from({ length }, () => field.random(random)),
  );
  const [f, g] = [R.mul(common, a), R.mul(common, b)];
  const { gcd, u, v } = R.extendedGcd(f, g);
  for (const found of [gcd, R.gcd(f, g), R.add(R.mul(u, f), R.mul(v, g))])
    expect(found).toEqual(R.monic(common));
});

test("roots that fill half the field are the squares", () => {
  const found = roots(GF(1009), [-1, ...new Array(503).fill(0), 1]).map(({ root }) => root);
  expect(new Set(found)).toEqual(new Set(Array.from({ length: 504 }, (_, i) => (i + 1) ** 2 % 1009)));
});
