import type { Run } from "@koszul/core";
import { type Rational, rational } from "@koszul/field";
import { homogeneousValue, type IntegerPolynomial } from "../integer/polynomial.js";
import { compareRationals } from "../integer/rational-roots.js";
import { accuracy, type Ball, divideBalls, type IrrationalRoot, shorten } from "../numeric/ball.js";
import { FixedPointPolynomial } from "../numeric/fixed-point.js";
import { liesIn } from "./fibre.js";
import type { Quotient } from "./parametrization.js";
import { QuadraticValues } from "./quadratic-values.js";
import { RationalValues } from "./rational-values.js";
import {
  boundsOf,
  type ComplexValue,
  complexValue,
  exactReal,
  exactValue,
  GUARD_BITS,
  realValue,
} from "./values.js";

export function valueAtRational({ numerator, constant, denominator }: Quotient, t: Rational): Rational {
  const degree = Math.max(numerator.length, denominator.length) - 1;
  return rational(
    homogeneousValue(numerator, t, degree),
    constant * homogeneousValue(denominator, t, degree),
  );
}

function contains(ball: Ball, value: Rational): boolean {
  const { lower, upper } = boundsOf(ball, "re");
  if (ball.im > ball.radius || -ball.im > ball.radius) return false;
  return compareRationals(lower, value) <= 0 && compareRationals(value, upper) <= 0;
}

/** Evaluates functions at the roots of a square-free polynomial without rational roots. */
export class Evaluator {
  private readonly rationalValues: RationalValues;
  private readonly quadraticValues: QuadraticValues;
  private readonly run: Run;
  private readonly polynomials = new Map<IntegerPolynomial, FixedPointPolynomial>();
  /** The bits lost to cancellation at the last root, which is a good guess for its neighbour. */
  private loss = 32;

  constructor(f: IntegerPolynomial, run: Run) {
    this.rationalValues = new RationalValues(f, run);
    this.quadraticValues = new QuadraticValues(f, run);
    this.run = run;
  }

  valuesAt(root: IrrationalRoot, quotients: readonly Quotient[], precision: number): ComplexValue[] {
    const values = new Map<Quotient, ComplexValue>();
    const goal = Math.max(precision, 53) + GUARD_BITS;
    let [bits, loss] = [goal + this.loss + GUARD_BITS, 0];
    for (let pending = quotients; pending.length > 0; ) {
      const t = root.enclose(bits);
      const denominators = new Map<IntegerPolynomial, Ball>();
      let worst = goal;
      pending = pending.filter((quotient) => {
        this.run.checkpoint();
        const denominator = denominators.get(quotient.denominator) ?? this.enclose(quotient.denominator, t);
        denominators.set(quotient.denominator, denominator);
        if (accuracy(denominator) < precision) {
          worst = Math.min(worst, accuracy(denominator));
          return true;
        }
        const constant = shorten({ re: quotient.constant, im: 0n, exponent: 0, radius: 0n }, bits);
        const ball = divideBalls(divideBalls(this.enclose(quotient.numerator, t), denominator), constant);
        const value = this.decide(quotient, root, ball, bits, precision);
        if (!value) worst = Math.min(worst, accuracy(ball));
        else values.set(quotient, value);
        if (value && accuracy(ball) >= precision) loss = Math.max(loss, bits - accuracy(ball));
        return !value;
      });
      bits += worst > 0 && worst < goal ? goal - worst + GUARD_BITS : bits;
    }
    this.loss = loss || this.loss;
    return quotients.map((quotient) => values.get(quotient) as ComplexValue);
  }

  /** The forms of the value in `ball`, if that is narrow enough to tell them. */
  private decide(
    quotient: Quotient,
    root: IrrationalRoot,
    ball: Ball,
    bits: number,
    precision: number,
  ): ComplexValue | undefined {
    const fibre = this.rationalValues
      .fibres(quotient)
      .find((candidate) => contains(ball, candidate.value) && liesIn(candidate, root, bits));
    if (fibre) return exactValue(fibre.value, precision);
    if (root.real) return realValue(ball, precision);
    const value = complexValue(ball, precision);
    if (!value) return undefined;
    const { re, im } = this.quadraticValues.exactParts(quotient, root, ball, bits);
    return { re: re ? exactReal(re, precision) : value.re, im: im ? exactReal(im, precision) : value.im };
  }

  private enclose(f: IntegerPolynomial, t: Ball): Ball {
    const polynomial = this.polynomials.get(f) ?? new FixedPointPolynomial(f);
    this.polynomials.set(f, polynomial);
    return polynomial.enclose(t);
  }
}
