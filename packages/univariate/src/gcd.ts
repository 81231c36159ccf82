import type { Run } from "@koszul/core";
import { clearDenominators, type Field, type Rational } from "@koszul/field";
import { type Dense, monic } from "./dense.js";
import { euclideanGcd } from "./euclid.js";
import { integerGcd } from "./integer/gcd.js";
import { image } from "./integer/polynomial.js";
import { isRationals } from "./integer/rationals.js";

/** The monic gcd. Over Q it is found modulo primes, for Euclid's remainders would swell. */
export function gcd<E>(field: Field<E>, f: Dense<E>, g: Dense<E>, run: Run): Dense<E> {
  if (!isRationals(field)) return euclideanGcd(field, f, g, run);
  const [a, b] = [f, g].map((h) => clearDenominators(h as Dense<Rational>).integers);
  return monic<E>(field, image<E>(field, integerGcd(a, b, run)));
}
