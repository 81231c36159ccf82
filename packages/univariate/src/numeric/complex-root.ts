import type { Run } from "@koszul/core";
import { bitLength } from "@koszul/field";
import { integerDerivative } from "../integer/polynomial.js";
import {
  accuracy,
  type Ball,
  type Dyadic,
  difference,
  divideBalls,
  type IrrationalRoot,
  logModulus,
  lowerModulus,
  rescale,
  shorten,
  upperModulus,
} from "./ball.js";
import { FixedPointPolynomial } from "./fixed-point.js";

/** A square-free polynomial and its derivative, evaluated together for Newton's quotient f/f'. */
export class NewtonMap {
  readonly f: FixedPointPolynomial;
  private readonly derivative: FixedPointPolynomial;

  constructor(f: FixedPointPolynomial) {
    this.f = f;
    this.derivative = new FixedPointPolynomial(integerDerivative(f.coefficients));
  }

  /**
   * f(z) and f'(z), enough to give f/f' to `bits` bits or to within 2^z.exponent, unless it dwarfs z.
   * `expected` guesses the logarithm of the slope.
   */
  at(z: Dyadic, bits: number, expected?: number): { value: Ball; slope: Ball } {
    const top = this.derivative.magnitude(logModulus(z));
    const guard = Math.ceil(Math.log2(this.f.degree)) + 12;
    for (let unit = Math.floor(expected ?? top) - bits - guard; ; ) {
      const slope = this.derivative.at(z, unit);
      const reached = accuracy(slope);
      const value = this.f.at(z, unit + bits + z.exponent);
      if (reached >= bits || accuracy(value) > bitLength(lowerModulus(z)) + 64) return { value, slope };
      unit -= reached > 0 ? bits - reached + 2 : Math.max(64, top - unit);
    }
  }

  /** A ball around z that holds a root: one lies within n·|f/f'|, since f'/f = Σ 1/(z − root). */
  inclusion(z: Dyadic, quotient: Ball): Ball {
    const reach = BigInt(this.f.degree) * (upperModulus(quotient) + quotient.radius);
    return { ...z, radius: (reach << BigInt(quotient.exponent - z.exponent)) + 1n };
  }
}

/**
 * The root in a ball whose radius is less than 1/(8n) of the distance to any other root. From there Newton's
 * iteration converges quadratically (Tilli), and an inclusion within three radii can only be of this root.
 */
export class ComplexRoot implements IrrationalRoot {
  readonly real = false;
  private readonly map: NewtonMap;
  private readonly home: Ball;
  private readonly run: Run;
  private best: Ball;
  private next: Dyadic;
  private slope: number | undefined;

  constructor(map: NewtonMap, home: Ball, run: Run) {
    this.map = map;
    this.home = this.best = this.next = home;
    this.run = run;
  }

  enclose(bits: number): Ball {
    const guard = 2 * Math.ceil(Math.log2(this.map.f.degree)) + 16;
    const size = Math.floor(logModulus(this.home));
    while (accuracy(this.best) < bits) {
      this.run.checkpoint();
      const working = Math.min(4 * Math.max(accuracy(this.best), 16), bits) + guard;
      const z = rescale(this.next, Math.min(this.next.exponent, size - working));
      const { value, slope } = this.map.at(z, (working >> 1) + guard, this.slope);
      this.slope = logModulus(slope);
      const quotient = divideBalls(value, slope);
      const ball = this.map.inclusion(z, quotient);
      const offset = upperModulus(difference(z, this.home));
      if (offset + ball.radius <= (3n * this.home.radius) << BigInt(this.home.exponent - z.exponent))
        this.best = ball;
      this.next = rescale(difference(z, quotient), z.exponent);
    }
    return shorten(this.best, bits + 4);
  }

  conjugate(): IrrationalRoot {
    return {
      real: false,
      enclose: (bits) => {
        const ball = this.enclose(bits);
        return { ...ball, im: -ball.im };
      },
    };
  }
}
