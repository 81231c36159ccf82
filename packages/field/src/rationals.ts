import { InputError } from "@koszul/core";
import { gcd, lcm } from "./euclid.js";
import { exactInteger, type Field } from "./field.js";

/** A fraction in lowest terms with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** The fraction `numerator / denominator` in lowest terms. */
export function rational(numerator: number | bigint, denominator: number | bigint = 1n): Rational {
  const [n, d] = [exactInteger(numerator), exactInteger(denominator)];
  if (d === 1n) return { numerator: n, denominator: d };
  if (d === 0n) throw new InputError("division by zero in Q");
  const common = d < 0n ? -gcd(n, d) : gcd(n, d);
  return { numerator: n / common, denominator: d / common };
}

/** Fractions as integers over their least common denominator. */
export function clearDenominators(fractions: Iterable<Rational>): {
  integers: bigint[];
  denominator: bigint;
} {
  const list = typeof fractions?.[Symbol.iterator] === "function" ? [...fractions] : undefined;
  if (!list?.every((c) => typeof c?.numerator === "bigint" && c.denominator > 0n))
    throw new InputError("expected a list of fractions");
  const denominator = list.reduce((d, c) => lcm(d, c.denominator), 1n);
  return { integers: list.map((c) => c.numerator * (denominator / c.denominator)), denominator };
}

const ZERO: Rational = { numerator: 0n, denominator: 1n };

// Sums and products cancel before they multiply, which halves the size of the gcds (Henrici).
function add(a: Rational, b: Rational): Rational {
  if (a.denominator === b.denominator) return rational(a.numerator + b.numerator, a.denominator);
  const common = gcd(a.denominator, b.denominator);
  const cofactor = a.denominator / common;
  const sum = a.numerator * (b.denominator / common) + b.numerator * cofactor;
  const cancelled = common === 1n ? 1n : gcd(sum, common);
  return { numerator: sum / cancelled, denominator: cofactor * (b.denominator / cancelled) };
}

function mul(a: Rational, b: Rational): Rational {
  const g = b.denominator === 1n ? 1n : gcd(a.numerator, b.denominator);
  const h = a.denominator === 1n ? 1n : gcd(b.numerator, a.denominator);
  return {
    numerator: (a.numerator / g) * (b.numerator / h),
    denominator: (a.denominator / h) * (b.denominator / g),
  };
}

function inv({ numerator, denominator }: Rational): Rational {
  if (numerator === 0n) throw new InputError("division by zero in Q");
  return numerator < 0n
    ? { numerator: -denominator, denominator: -numerator }
    : { numerator: denominator, denominator: numerator };
}

/** The field of rational numbers. */
export const Q: Field<Rational> = {
  name: "Q",
  characteristic: 0n,
  size: undefined,
  zero: ZERO,
  one: { numerator: 1n, denominator: 1n },
  add,
  sub: (a, b) => Q.add(a, Q.neg(b)),
  neg: (a) => ({ numerator: -a.numerator, denominator: a.denominator }),
  mul,
  inv,
  isZero: (a) => a.numerator === 0n,
  equals: (a, b) => a.numerator === b.numerator && a.denominator === b.denominator,
  has(value): value is Rational {
    const { numerator, denominator } = (value ?? {}) as Rational;
    if (typeof numerator !== "bigint" || typeof denominator !== "bigint") return false;
    return denominator === 1n || (denominator > 0n && gcd(numerator, denominator) === 1n);
  },
  fromInteger: (n) => rational(n),
  random: (source) => rational(source.below(2 ** 16 + 1) - 2 ** 15),
  vector: (length) => new Array<Rational>(length).fill(ZERO),
  format: (a) => (a.denominator === 1n ? `${a.numerator}` : `${a.numerator}/${a.denominator}`),
};
