import { type Field, Q, type Rational } from "@koszul/field";

/** Narrows a field to Q. */
export function isRationals(field: Field<unknown>): field is Field<Rational> {
  return field.name === Q.name;
}
