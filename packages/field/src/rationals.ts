import { InputError } from "@koszul/core";
import { exactInteger, type Field } from "./field.js";
import { gcd } from "./integers.js";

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

const ZERO: Rational = { numerator: 0n, denominator: 1n };

/** The field of rational numbers. */
export const Q: Field<Rational> = {
  name: "Q",
  characteristic: 0n,
  size: undefined,
  zero: ZERO,
  one: { numerator: 1n, denominator: 1n },
  add: (a, b) =>
    rational(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator),
  sub: (a, b) => Q.add(a, Q.neg(b)),
  neg: (a) => ({ numerator: -a.numerator, denominator: a.denominator }),
  mul: (a, b) => rational(a.numerator * b.numerator, a.denominator * b.denominator),
  inv: (a) => rational(a.denominator, a.numerator),
  isZero: (a) => a.numerator === 0n,
  equals: (a, b) => a.numerator === b.numerator && a.denominator === b.denominator,
  has(value): value is Rational {
    const { numerator, denominator } = (value ?? {}) as Rational;
    return typeof numerator === "bigint" && typeof denominator === "bigint" && denominator > 0n;
  },
  fromInteger: (n) => rational(n),
  random: (source) => rational(source.below(2 ** 16 + 1) - 2 ** 15),
  vector: (length) => new Array<Rational>(length).fill(ZERO),
  format: (a) => (a.denominator === 1n ? `${a.numerator}` : `${a.numerator}/${a.denominator}`),
};
