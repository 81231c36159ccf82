import { abs, bitLength, Q, type Rational } from "@koszul/field";
import { accuracy, type Ball, lowerModulus, shorten } from "../numeric/ball.js";
import { decimal, decimalAt, leadingPlace, nearestDouble } from "./rounding.js";

/** A real number in every form that a caller may want. */
export interface RealValue {
  /** Proven bounds, at most 2^-precision of the magnitude apart. They are equal if the number is exact. */
  readonly lower: Rational;
  readonly upper: Rational;
  /** The number itself, if it is rational. */
  readonly exact: Rational | undefined;
  /** Correctly rounded to ⌈precision·log10(2)⌉ significant digits, or more where points lie closer. */
  readonly decimal: string;
  /** The nearest double. */
  readonly value: number;
}

/**
 * At a non-real point, the precision of both parts is relative to the modulus: the forms are good to one unit
 * in that last place, and a part below it reads 0. Both parts are `exact` if the number is rational, and so
 * are the rational parts of a ± √−b where a and b are fractions short enough to show at the precision.
 */
export interface ComplexValue {
  readonly re: RealValue;
  readonly im: RealValue;
}

/** Beyond the precision, the bits that an enclosure needs for its bounds and, nearly always, its roundings. */
export const GUARD_BITS = 16;

const digitsFor = (precision: number): number => Math.ceil(precision * Math.log10(2));

function dyadic(n: bigint, exponent: number): Rational {
  if (n === 0n) return Q.zero;
  const twos = Math.min(bitLength(n & -n) - 1, -exponent);
  return { numerator: n >> BigInt(twos), denominator: 1n << BigInt(-exponent - twos) };
}

/** The bounds of one part of a ball. */
export function boundsOf(ball: Ball, part: "re" | "im"): { lower: Rational; upper: Rational } {
  const { radius, exponent } = ball;
  return { lower: dyadic(ball[part] - radius, exponent), upper: dyadic(ball[part] + radius, exponent) };
}

export function exactReal(exact: Rational, precision: number): RealValue {
  const digits = digitsFor(precision);
  const place = exact.numerator === 0n ? 0 : leadingPlace(exact, 10n) - digits + 1;
  const isWhole = place <= 0 && (exact.numerator * 10n ** BigInt(-place)) % exact.denominator === 0n;
  const text = decimal(exact, digits);
  const shortest = isWhole && text.includes(".") ? text.replace(/\.?0*(?=e|$)/, "") : text;
  return { lower: exact, upper: exact, exact, decimal: shortest, value: nearestDouble(exact) };
}

export function exactValue(exact: Rational, precision: number): ComplexValue {
  return { re: exactReal(exact, precision), im: exactReal(Q.zero, precision) };
}

/** The forms of the irrational real number in a ball; undefined if the ball is too wide to decide them. */
export function realValue(ball: Ball, precision: number): ComplexValue | undefined {
  if (accuracy(ball) < precision + 4) return undefined;
  const { lower, upper } = boundsOf(ball, "re");
  const [text, value] = [decimal(lower, digitsFor(precision)), nearestDouble(lower)];
  if (text !== decimal(upper, digitsFor(precision)) || value !== nearestDouble(upper)) return undefined;
  const re = { ...boundsOf(shorten(ball, precision + 6), "re"), exact: undefined, decimal: text, value };
  return { re, im: exactReal(Q.zero, precision) };
}

/** The forms of the nonzero complex number in a ball; undefined if the ball is too wide. */
export function complexValue(ball: Ball, precision: number): ComplexValue | undefined {
  if (accuracy(ball) < Math.max(precision, 53) + 8) return undefined;
  const place = leadingPlace(dyadic(lowerModulus(ball), ball.exponent), 10n) - digitsFor(precision) + 1;
  const [re, im] = (["re", "im"] as const).map((part) => {
    const centre = abs(ball[part]) > ball.radius ? dyadic(ball[part], ball.exponent) : Q.zero;
    const bounds = boundsOf(shorten(ball, precision + 6), part);
    return { ...bounds, exact: undefined, decimal: decimalAt(centre, place), value: nearestDouble(centre) };
  });
  return { re, im };
}
