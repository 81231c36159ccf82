import { abs, bitLength } from "@koszul/field";

/** A quotient of integers with a positive denominator, not necessarily in lowest terms. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** base^|place|. */
function scaleOf(base: bigint, place: number): bigint {
  const exponent = BigInt(Math.abs(place));
  return base === 2n ? 1n << exponent : base ** exponent;
}

/** The integer nearest to |x|/base^place, ties to even. */
function roundedAt({ numerator, denominator }: Fraction, base: bigint, place: number): bigint {
  const scale = scaleOf(base, place);
  const [n, d] = place < 0 ? [abs(numerator) * scale, denominator] : [abs(numerator), denominator * scale];
  const floor = n / d;
  const excess = 2n * (n - floor * d) - d;
  return excess > 0n || (excess === 0n && floor % 2n === 1n) ? floor + 1n : floor;
}

/** The e with base^e ≤ |x| < base^(e + 1), for x ≠ 0. */
export function leadingPlace({ numerator, denominator }: Fraction, base: bigint): number {
  let place = Math.ceil((bitLength(numerator) - bitLength(denominator) + 1) / Math.log2(Number(base)));
  const reaches = (scale: bigint): boolean =>
    place < 0 ? abs(numerator) * scale >= denominator : abs(numerator) >= denominator * scale;
  while (!reaches(scaleOf(base, place))) place--;
  return place;
}

/** The nearest double, ties to even. */
export function nearestDouble(x: Fraction): number {
  if (x.numerator === 0n) return 0;
  const place = Math.max(leadingPlace(x, 2n) - 52, -1074);
  const half = place >> 1;
  const magnitude = Number(roundedAt(x, 2n, place)) * 2 ** half * 2 ** (place - half);
  return x.numerator < 0n ? -magnitude : magnitude;
}

/**
 * x rounded to a multiple of 10^place. As with numbers, the notation is scientific for very small and very
 * large magnitudes; no zero is written that is not significant.
 */
export function decimalAt(x: Fraction, place: number): string {
  const digits = roundedAt(x, 10n, place).toString();
  if (digits === "0") return digits;
  const [sign, leading] = [x.numerator < 0n ? "-" : "", place + digits.length - 1];
  const withPoint = (text: string, at: number): string =>
    at < text.length ? `${text.slice(0, at)}.${text.slice(at)}` : text;
  if (place > 0 || leading < -6) return `${sign}${withPoint(digits, 1)}e${leading < 0 ? "" : "+"}${leading}`;
  return sign + withPoint(digits.padStart(1 - place, "0"), Math.max(leading, 0) + 1);
}

/** x correctly rounded to a number of significant digits. */
export function decimal(x: Fraction, digits: number): string {
  if (x.numerator === 0n) return "0";
  const place = leadingPlace(x, 10n) - digits + 1;
  return decimalAt(x, roundedAt(x, 10n, place) === 10n ** BigInt(digits) ? place + 1 : place);
}
