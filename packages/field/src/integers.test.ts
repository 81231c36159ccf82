import { Random } from "@koszul/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { remaindersBelow } from "./euclid.js";
import {
  bitLength,
  ChineseRemainder,
  gcd,
  inverseModulo,
  isPrime,
  lcm,
  rational,
  rationalReconstruction,
  wordPrimes,
} from "./index.js";
import { squareRoot } from "./integers.js";

const sized = (max: number): fc.Arbitrary<bigint> =>
  fc
    .tuple(fc.integer({ min: 0, max }), fc.integer())
    .map(([bits, seed]) => new Random(seed).bigBelow(1n << BigInt(bits)));

/** Pairs with chosen quotients: runs of ones and huge ones are where a half-gcd goes wrong. */
const pairs = fc.oneof(
  fc.tuple(sized(5000), sized(5000)).map(([a, b]) => (a < b ? [b, a] : [a, b])),
  fc
    .tuple(
      fc.array(fc.oneof(fc.constant(0n), sized(3), sized(200)), { maxLength: 300, size: "max" }),
      sized(300),
    )
    .map(([quotients, g]) => quotients.reduce(([x, y], q) => [(q + 1n) * x + y, x], [g + 1n, 0n])),
);

describe("integers", () => {
  test("bit lengths and square roots are exact next to powers of two", () => {
    for (const k of [1, 31, 32, 52, 53, 54, 64, 1000, 1023, 1024, 1025, 2001, 65535, 65536, 65537, 1100000]) {
      const n = 1n << BigInt(k);
      expect([n - 1n, n, -n, n + 1n].map(bitLength)).toEqual([k, k + 1, k + 1, k + 1]);
      if (k < 1e4) expect([n * n - 1n, n * n].map(squareRoot)).toEqual([n - 1n, n]);
    }
    expect(bitLength(0n)).toBe(0);
  });

  test("the half-gcd stops at the remainders of Euclid's algorithm", () => {
    fc.assert(
      fc.property(pairs, fc.nat(100), ([first, second], percent) => {
        const bits = Math.floor((bitLength(first) * percent) / 100);
        let [x, y] = [first, second];
        while (y >> BigInt(bits) > 0n) [x, y] = [y, x % y];
        const r = remaindersBelow(first, second, bits);
        expect([r.x, r.y, r.a * x + r.b * y, r.c * x + r.d * y]).toEqual([x, y, first, second]);
        expect(r.a * r.d - r.b * r.c).toBe(r.odd ? -1n : 1n);
        while (y > 0n) [x, y] = [y, x % y];
        expect(gcd(-second, first)).toBe(x);
        if (first > 1n)
          expect(((inverseModulo(second, first) ?? 0n) * second) % first).toBe(x === 1n ? 1n : 0n);
      }),
      { numRuns: 300 },
    );
    expect([gcd(0n, 0n), lcm(-4n, 6n), lcm(0n, 0n)]).toEqual([0n, 12n, 0n]);
  });

  test("strong pseudoprimes are composite", () => {
    const composites = [
      1n,
      561n,
      1849n,
      2047n,
      314821n,
      916327n,
      25326001n,
      3215031751n,
      3825123056546413051n,
      3317044064679887385961981n,
    ];
    expect(composites.filter((n) => isPrime(n))).toEqual([]);
    expect(Array.from({ length: 1000 }, (_, n) => n).filter((n) => isPrime(n))).toHaveLength(168);
    expect(Array.from({ length: 10 ** 5 }, (_, n) => n).filter((n) => isPrime(n))).toHaveLength(9592);
  });
});

describe("word primes", () => {
  test("follow the seed", () => {
    const first = (seed: number): number => wordPrimes(new Random(seed)).next().value;
    expect(first(1)).toBe(first(1));
    expect(first(1)).not.toBe(first(2));
    expect(bitLength(BigInt(first(3)))).toBe(31);
  });

  test("never repeat", () => {
    const primes = wordPrimes(new Random(), { bits: 5 });
    expect(Array.from({ length: 5 }, () => primes.next().value).sort()).toEqual([17, 19, 23, 29, 31]);
    expect(() => primes.next()).toThrow(/every prime/);
  });
});

describe("reconstruction", () => {
  test("Chinese remaindering inverts reduction", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 40 }), sized(1300), (count, n) => {
        const primes = wordPrimes(new Random(count));
        const moduli = [2n ** 70n, ...Array.from({ length: count }, () => BigInt(primes.next().value))];
        const crt = new ChineseRemainder(moduli);
        expect(crt.combine(moduli.map((m) => (n % m) - m))).toBe(n % crt.modulus);
      }),
      { numRuns: 30 },
    );
    expect(new ChineseRemainder([7]).combine([9])).toBe(2n);
    expect(() => new ChineseRemainder([6, 5, 4])).toThrow(/shares a factor/);
    expect(() => new ChineseRemainder([3, 5]).combine([1])).toThrow(/2 residues/);
  });

  test("a fraction is found exactly when a search finds one", () => {
    for (const [m, N, D] of [
      [101n, 7n, 7n],
      [120n, 19n, 3n],
      [64n, 1n, 31n],
    ]) {
      const expected = new Map<bigint, unknown>();
      for (let n = -N; n <= N; n++) {
        for (let d = 1n; d <= D; d++) {
          const unit = inverseModulo(d, m);
          if (unit !== undefined) expected.set(((n + m) * unit) % m, rational(n, d));
        }
      }
      for (let a = 0n; a < m; a++)
        expect(rationalReconstruction(a, m, { numeratorBound: N })).toEqual(expected.get(a));
    }
    expect(() => rationalReconstruction(1n, 101n, { numeratorBound: 9n, denominatorBound: 9n })).toThrow(
      /bounds/,
    );
  });

  test("large fractions come back", () => {
    const m = 3n ** 5100n;
    fc.assert(
      fc.property(sized(4000), sized(4000), (n, k) => {
        const d = 3n * k + 1n;
        expect(rationalReconstruction(-n * (inverseModulo(d, m) ?? 0n), m)).toEqual(rational(-n, d));
      }),
      { numRuns: 30 },
    );
  });
});
