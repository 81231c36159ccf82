import { abs, bitLength } from "@koszul/field";

/** The complex number (re + i·im)·2^exponent. */
export interface Dyadic {
  readonly re: bigint;
  readonly im: bigint;
  readonly exponent: number;
}

/** The numbers within radius·2^exponent of a dyadic centre. */
export interface Ball extends Dyadic {
  readonly radius: bigint;
}

/** A root of a polynomial, known to any accuracy. */
export interface IrrationalRoot {
  readonly real: boolean;
  /** A ball around the root whose radius is at most about 2^-bits of its centre. */
  enclose(bits: number): Ball;
}

/** At most the modulus of the centre, in units of 2^exponent. */
export function lowerModulus({ re, im }: Dyadic): bigint {
  return abs(abs(re) > abs(im) ? re : im);
}

/** At least the modulus of the centre, in units of 2^exponent. */
export function upperModulus({ re, im }: Dyadic): bigint {
  return abs(re) + abs(im);
}

/** The radius is at most 2^-accuracy of the centre. If this is positive, the ball excludes zero. */
export function accuracy(ball: Ball): number {
  return bitLength(lowerModulus(ball)) - 1 - bitLength(ball.radius);
}

/** The same number in other units, rounded down if they are coarser. */
export function rescale({ re, im, exponent }: Dyadic, to: number): Dyadic {
  const shift = BigInt(exponent - to);
  return { re: re << shift, im: im << shift, exponent: to };
}

export function difference(a: Dyadic, b: Dyadic): Dyadic {
  const exponent = Math.min(a.exponent, b.exponent);
  const [x, y] = [
    a.exponent === exponent ? a : rescale(a, exponent),
    b.exponent === exponent ? b : rescale(b, exponent),
  ];
  return { re: x.re - y.re, im: x.im - y.im, exponent };
}

/** A ball around `ball` with a centre of at most `bits` bits. */
export function shorten(ball: Ball, bits: number): Ball {
  const excess = bitLength(lowerModulus(ball)) - bits;
  if (excess <= 0) return ball;
  return { ...rescale(ball, ball.exponent + excess), radius: (ball.radius >> BigInt(excess)) + 3n };
}

/** All quotients, for a divisor that excludes zero: |A/B − a/b| ≤ (|A − a| + |a/b|·|B − b|)/|B|. */
export function divideBalls(a: Ball, b: Ball): Ball {
  const modulus = lowerModulus(b);
  const bits = bitLength(modulus) + 2;
  const [shift, norm] = [BigInt(bits), b.re * b.re + b.im * b.im];
  const re = ((a.re * b.re + a.im * b.im) << shift) / norm;
  const im = ((a.im * b.re - a.re * b.im) << shift) / norm;
  const spread = (a.radius << shift) + (abs(re) + abs(im) + 2n) * b.radius;
  return { re, im, exponent: a.exponent - b.exponent - bits, radius: spread / (modulus - b.radius) + 3n };
}

/** n·2^exponent in doubles, with a relative error of at most 2^-52 unless it underflows. */
export function toDouble(n: bigint, exponent: number): number {
  const rounded = Number(n);
  if (Number.isFinite(rounded) && Math.abs(exponent) < 1000) return rounded * 2 ** exponent;
  const length = bitLength(n);
  return length === 0 ? 0 : Number(n >> BigInt(length - 64)) * 2 ** -64 * 2 ** (length + exponent);
}

/** About log2 of the modulus, to within 2^-40 times its magnitude. */
export function logModulus({ re, im, exponent }: Dyadic): number {
  const length = Math.max(bitLength(re), bitLength(im));
  return Math.log2(Math.hypot(toDouble(re, -length), toDouble(im, -length))) + length + exponent;
}
