import { bitLength, type Rational } from "@koszul/field";
import type { Polynomial } from "@koszul/polynomial";
import type { Curve } from "../messages.js";

const MAX_CURVES = 8;
const MAX_TERMS = 5000;

/** `n` as a double and a power of two, which holds where `Number(n)` overflows. */
function split(n: bigint): [mantissa: number, exponent: number] {
  const exponent = bitLength(n);
  return [Number(n >> BigInt(exponent - 60)), exponent];
}

/** The curves in the plane whose first axis is the variable that comes first in the alphabet. */
export function curvesOf(polynomials: readonly Polynomial<Rational>[]): Curve[] {
  const drawn = polynomials.filter((f) => !f.isConstant() && f.length <= MAX_TERMS).slice(0, MAX_CURVES);
  return drawn.map((f) => {
    const terms = f.terms().map(({ coefficient, exponents }) => {
      const [[above, up], [below, down]] = [split(coefficient.numerator), split(coefficient.denominator)];
      return { mantissa: above / below, size: up - down, exponents };
    });
    const largest = Math.max(...terms.map(({ size }) => size));
    const [first, second] = f.ring.variables;
    const [x, y] = first < second ? [0, 1] : [1, 0];
    return {
      text: String(f),
      terms: terms.map(({ mantissa, size, exponents }) => [
        mantissa * 2 ** (size - largest),
        exponents[x],
        exponents[y],
      ]),
    };
  });
}
