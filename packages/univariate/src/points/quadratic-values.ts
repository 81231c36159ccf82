import type { Run } from "@koszul/core";
import { abs, bitLength, clearDenominators, Q, type Rational, rational } from "@koszul/field";
import { crossDifference, type IntegerPolynomial, integerProduct } from "../integer/polynomial.js";
import type { Ball, IrrationalRoot } from "../numeric/ball.js";
import { type Fibre, fibreOf, liesIn } from "./fibre.js";
import type { Quotient } from "./parametrization.js";

/** A fraction must fit this many bits better than its size explains, or it is not worth a proof. */
const SURPRISE_BITS = 20;

/** A strikingly simple fraction within radius·2^exponent of centre·2^exponent: one of the convergents. */
function simpleFraction(centre: bigint, radius: bigint, exponent: number): Rational | undefined {
  if (abs(centre) <= radius) return Q.zero;
  const spare = -exponent - bitLength(radius) - SURPRISE_BITS;
  let [x, y] = [1n << BigInt(-exponent), abs(centre)];
  // The convergent n/d is off by y/d in units of 2^exponent.
  for (let [n, d, lastN, lastD] = [0n, 1n, 1n, 0n]; 2 * bitLength(d) <= spare; ) {
    if (y <= radius * d) return rational(centre < 0n ? -n : n, d);
    const q = x / y;
    [x, y, n, d, lastN, lastD] = [y, x - q * y, q * n + lastN, q * d + lastD, n, d];
  }
  return undefined;
}

/** Recognises values a ± √−b with simple rational a and b > 0, such as 1 − 2i or a cube root of unity. */
export class QuadraticValues {
  private readonly f: IntegerPolynomial;
  private readonly run: Run;
  private readonly fibres = new Map<Quotient, Map<string, Fibre>>();

  constructor(f: IntegerPolynomial, run: Run) {
    this.f = f;
    this.run = run;
  }

  /** The parts that are proven rational, of the value in `ball` that a function takes at a root. */
  exactParts(
    quotient: Quotient,
    root: IrrationalRoot,
    ball: Ball,
    bits: number,
  ): { re?: Rational; im?: Rational } {
    const { radius, exponent } = ball;
    const re = simpleFraction(ball.re, radius, exponent);
    if (!re || abs(ball.im) <= radius) return {};
    const im = simpleFraction(ball.im, radius, exponent);
    const square = im
      ? Q.mul(im, im)
      : simpleFraction(ball.im ** 2n, 3n * abs(ball.im) * radius, 2 * exponent);
    if (!square || Q.isZero(square)) return {};
    return liesIn(this.fibre(quotient, re, square), root, bits) ? { re, im } : {};
  }

  /** Where (x − a)² + b = 0. */
  private fibre(quotient: Quotient, a: Rational, b: Rational): Fibre {
    const known = this.fibres.get(quotient) ?? new Map<string, Fibre>();
    const key = `${Q.format(a)} ${Q.format(b)}`;
    const fibre = known.get(key) ?? fibreOf(this.f, equation(quotient, a, b), this.run);
    this.fibres.set(quotient, known.set(key, fibre));
    return fibre;
  }
}

function equation(
  { numerator, constant, denominator }: Quotient,
  a: Rational,
  b: Rational,
): IntegerPolynomial {
  const { integers, denominator: d } = clearDenominators([a, b]);
  const shifted = crossDifference(d, numerator, integers[0] * constant, denominator);
  const weight = -integers[1] * d * constant ** 2n;
  return crossDifference(
    1n,
    integerProduct(shifted, shifted),
    weight,
    integerProduct(denominator, denominator),
  );
}
