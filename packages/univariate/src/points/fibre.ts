import type { Run } from "@koszul/core";
import { integerGcd } from "../integer/gcd.js";
import { type IntegerPolynomial, integerQuotient } from "../integer/polynomial.js";
import { accuracy, type IrrationalRoot } from "../numeric/ball.js";
import { FixedPointPolynomial } from "../numeric/fixed-point.js";

/** A square-free polynomial split into the roots where an equation holds and those where it does not. */
export interface Fibre {
  readonly inside: FixedPointPolynomial;
  readonly outside: FixedPointPolynomial;
}

export function fibreOf(f: IntegerPolynomial, equation: IntegerPolynomial, run: Run): Fibre {
  const inside = integerGcd(f, equation, run);
  const outside = integerQuotient(f, inside) as IntegerPolynomial;
  return { inside: new FixedPointPolynomial(inside), outside: new FixedPointPolynomial(outside) };
}

/** The root belongs to exactly one of the two factors, so the other is seen not to vanish in the end. */
export function liesIn({ inside, outside }: Fibre, root: IrrationalRoot, start: number): boolean {
  for (let bits = start; ; bits *= 2) {
    const t = root.enclose(bits);
    if (accuracy(inside.enclose(t)) > 0) return false;
    if (accuracy(outside.enclose(t)) > 0) return true;
  }
}
