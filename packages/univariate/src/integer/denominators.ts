import { type Field, lcm, Q, type Rational, type Vector } from "@koszul/field";

/** A polynomial over Q as integers over their least common denominator. */
export function clearDenominators(f: Vector<Rational>): { integers: bigint[]; denominator: bigint } {
  const fractions = Array.from(f);
  const denominator = fractions.reduce((d, c) => lcm(d, c.denominator), 1n);
  return { integers: fractions.map((c) => c.numerator * (denominator / c.denominator)), denominator };
}

/** Narrows a field to Q. */
export function isRationals(field: Field<unknown>): field is Field<Rational> {
  return field.name === Q.name;
}
