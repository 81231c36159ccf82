import type { Run } from "@koszul/core";
import { euclideanGcd } from "../euclid.js";
import { fieldsFor, Lifting } from "./lifting.js";
import { type IntegerPolynomial, image, integerQuotient, primitivePart } from "./polynomial.js";

/**
 * The primitive gcd. Modulo a prime that keeps the degree of f the gcd is no smaller, so a common divisor
 * of that degree is the greatest: the result is certain, whatever the primes.
 */
export function integerGcd(f: IntegerPolynomial, g: IntegerPolynomial, run: Run): IntegerPolynomial {
  if (f.length === 0 || g.length === 0) return primitivePart(f.length === 0 ? g : f);
  const lifting = new Lifting();
  for (const fields = fieldsFor(f, run); ; ) {
    const field = fields.next().value;
    const common = euclideanGcd(field, image(field, f), image(field, g), run);
    if (common.length === 1) return [1n];
    const whole = [f, g].find((h) => h.length === common.length);
    const candidate = whole ? primitivePart(whole) : lifting.add(field, common, 1);
    if (candidate && integerQuotient(f, candidate) && integerQuotient(g, candidate)) return candidate;
  }
}
