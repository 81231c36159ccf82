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

export function curvesOf(polynomials: readonly Polynomial<Rational>[]): Curve[] {
  const drawn = polynomials.filter((f) => !f.isConstant() && f.length <= MAX_TERMS).slice(0, MAX_CURVES);
  return drawn.map((f) => {
    const terms = f.terms().map(({ coefficient, exponents }) => {
      const [[above, up], [below, down]] = [split(coefficient.numerator), split(coefficient.denominator)];
      return { mantissa: above / below, size: up - down, exponents };
    });
    const largest = Math.max(...terms.map(({ size }) => size));
    return {
      text: String(f),
      terms: terms.map(({ mantissa, size, exponents: [i, j] }) => [mantissa * 2 ** (size - largest), i, j]),
    };
  });
}
