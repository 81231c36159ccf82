import { Random } from "@koszul/core";
import { f4, recordF4, replayF4 } from "@koszul/f4";
import { fromFraction, GF, Q, type Rational, rational } from "@koszul/field";
import { type Polynomial, polynomialRing } from "@koszul/polynomial";
import { arbitrarySystem, buchberger, everyOrder } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  type Image,
  type LiftOptions,
  lift,
  liftedPolynomials,
  polynomialsImage,
  reduceModulo,
} from "./index.js";

const PRIMES = [
  2147483647, 2147483629, 2147483587, 2147483579, 2147483563, 2147483549, 2147483543, 2147483497,
];
const productOf = (primes: number[]): bigint => primes.reduce((product, p) => product * BigInt(p), 1n);

const imageOf = (values: Rational[], prime: number): Image => ({
  shape: "list",
  residues: values.map((x) => fromFraction(GF(prime), x.numerator, x.denominator)),
});

async function liftList(values: Rational[], options: LiftOptions = {}, at = imageOf) {
  const primes: number[] = [];
  const learn = (prime: number): Image => {
    primes.push(prime);
    return at(values, prime);
  };
  const { fractions } = await lift({ identity: values.map(Q.format).join(), learn }, options);
  expect(fractions.map((x) => rational(x.numerator, x.denominator))).toEqual(values);
  return primes;
}

/** One prime records F4 and the others replay it. */
async function liftBasis(system: Polynomial<Rational>[], primes?: number[]): Promise<string[]> {
  const lifted = await lift(
    {
      identity: system.join(),
      learn(prime) {
        const reduced = reduceModulo(system, prime);
        const recorded = reduced && recordF4(reduced);
        return recorded && { ...polynomialsImage(recorded.basis), trace: recorded.trace };
      },
      *follow(visits, { trace }) {
        for (const { prime, pass } of visits) {
          const reduced = reduceModulo(system, prime);
          const replayed = reduced && replayF4(trace, reduced, { verify: pass === "confirm" });
          yield replayed && polynomialsImage(replayed.basis);
        }
      },
    },
    { primes },
  );
  return liftedPolynomials(lifted).map(String);
}

describe("lifting numbers", () => {
  const random = new Random(1);
  const integer = (bits: number): bigint => random.bigBelow(1n << BigInt(bits)) - (1n << BigInt(bits - 1));

  it("recovers fractions of any sizes and signs", async () => {
    const size = fc.integer({ min: 1, max: 600 });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(size, size), { maxLength: 8 }), async (sizes) => {
        await liftList(sizes.map(([top, bottom]) => rational(integer(top), integer(bottom) || 1n)));
      }),
    );
  });

  it("needs little more than the bits of a numerator when the denominator is shared", async () => {
    const denominator = integer(3000);
    const primes = await liftList(Array.from({ length: 300 }, () => rational(integer(3000), denominator)));
    expect(primes.length * 30.5).toBeLessThan(1.25 * 3000);
  });

  it("does not pay for a common denominator that is not there", async () => {
    const primes = await liftList(Array.from({ length: 300 }, () => rational(integer(150), integer(150))));
    expect(primes.length).toBeLessThan(16);
  });

  it("needs only the bits of an integer", async () => {
    expect((await liftList([rational(integer(3000))])).length * 30.5).toBeLessThan(1.3 * 3000);
  });

  it("is not fooled by a value that looks stable", async () => {
    await liftList([rational(1n + productOf(PRIMES))], { primes: PRIMES });
  });

  it.each([0, 1, 5])("survives wrong residues of the right shape at prime number %i", async (place) => {
    const values = [rational(integer(400), integer(400)), rational(integer(400), 7)];
    await liftList(values, { primes: PRIMES }, (list, prime) =>
      prime === PRIMES[place] ? { shape: "list", residues: [123456789, 987654321] } : imageOf(list, prime),
    );
  });

  it("draws the same primes for the same input and seed, and others otherwise", async () => {
    const first = await liftList([rational(1, 3)]);
    expect(await liftList([rational(1, 3)])).toEqual(first);
    for (const other of [await liftList([rational(2, 3)]), await liftList([rational(1, 3)], { seed: 1 })])
      expect(other.filter((prime) => first.includes(prime))).toEqual([]);
  });

  it("never takes a witness's residues into the result", async () => {
    const values = [rational(integer(200), 7)];
    const [first, ...rest] = await liftList(values);
    const witnesses = rest.slice(0, 2);
    const primes = await liftList(values, { primes: [first, ...witnesses] });
    expect(primes.slice(0, 5)).toEqual([first, ...witnesses, ...witnesses]);
    expect(primes.length).toBe(rest.length + 3);
  });

  it("gives up on results that have nothing in common, and refuses bad arguments", async () => {
    const learn = (prime: number): Image => ({ shape: String(prime), residues: [] });
    await expect(lift({ identity: "", learn })).rejects.toMatchObject({ code: "limit" });
    await expect(lift({ identity: "", learn }, { primes: [15] })).rejects.toMatchObject({ code: "input" });
    await expect(lift({ learn } as never)).rejects.toMatchObject({ code: "input" });
  });
});

describe("lifting bases", () => {
  const R = polynomialRing(Q, ["x", "y", "z"]);

  it("agrees with Buchberger's algorithm over Q", async () => {
    const systems = arbitrarySystem({
      fields: [Q],
      orders: everyOrder,
      maxDegree: 2,
      maxEquations: 3,
      maxTerms: 3,
    });
    await fc.assert(
      fc.asyncProperty(systems, async (system) => {
        expect(await liftBasis(system)).toEqual(buchberger(system).map(String));
      }),
    );
  });

  it("puts coefficients in lowest terms, whatever they share with their denominator", async () => {
    const [a, b] = [3n ** 200n, 2n ** 127n - 1n];
    const f = R.parse(`x^2 + ${a}/${a * b}*x + 7/${a * b}*y - ${9n * b}/${a * b}*z + 5`);
    expect(await liftBasis([f])).toEqual([`x^2+1/${b}*x+7/${a * b}*y-1/${a / 9n}*z+5`]);
  });

  it.each([1, 2, 8])("survives %i unlucky primes at the start", async (count) => {
    const primes = PRIMES.slice(0, count);
    const N = productOf(primes);
    const systems = {
      "a coefficient vanishes": [`${N}*x^2+x-1`, "y-x", "z^2-x"],
      "a denominator vanishes": [`x^2+y/${N}`, "y^2-3", "z-1"],
      "a leading term cancels": ["x^2+y^2+z", `x^2+${N + 1n}*y^2+y`, "z^2-5"],
      "a row vanishes, so that the trace drops it": ["x*y-1", "x*z-2", `2*y-${N + 1n}*z`],
      "a solution appears": ["x-1", "y-x", `y-${N + 1n}`],
      "a term of the basis vanishes": ["x+y+z+1", `x+2*y+${N + 1n}*z+3`],
    };
    for (const texts of Object.values(systems)) {
      const system = texts.map((text) => R.parse(text));
      const unlucky = reduceModulo(system, primes[0]);
      const expected = buchberger(system);
      const supports = (basis: Polynomial<unknown>[]) => basis.map((f) => [...f.support]);
      if (unlucky) expect(supports(f4(unlucky).basis)).not.toEqual(supports(expected));
      expect(await liftBasis(system, primes)).toEqual(expected.map(String));
    }
  });
});
