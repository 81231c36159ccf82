import { InputError } from "@koszul/core";
import { extensionField, type Field, GF, isExtensionField, isFiniteField, Q, rational } from "@koszul/field";
import { type MonomialOrder, type Polynomial, polynomialRing } from "@koszul/polynomial";

/** A field as JSON. Integers that may be large are decimal strings. */
export type EncodedField = { characteristic: string; modulus?: string[]; generator?: string };

/** Polynomials of one ring as JSON. A coefficient is a fraction over Q, and otherwise the element's index. */
export type EncodedSystem = {
  field: EncodedField;
  variables: readonly string[];
  order: MonomialOrder;
  polynomials: [coefficient: string, exponents: readonly number[]][][];
};

export function checkList<T>(value: readonly T[], what: string): readonly T[] {
  if (Array.isArray(value)) return value;
  throw new InputError(`${what} must be a list`);
}

export function integer(text: string): bigint {
  if (typeof text === "string" && /^-?\d+$/.test(text)) return BigInt(text);
  throw new InputError(`expected an integer in a string, not ${String(text)}`);
}

export function encodeField<E>(field: Field<E>): EncodedField {
  const characteristic = String(field.characteristic);
  if (!isExtensionField(field)) return { characteristic };
  return { characteristic, modulus: field.modulus.map(String), generator: field.generator.name };
}

export function decodeField(encoded: EncodedField): Field<unknown> {
  const p = integer(encoded?.characteristic);
  if (!encoded.modulus) return p === 0n ? Q : GF(p);
  const modulus = checkList(encoded.modulus, "the modulus").map(integer);
  return extensionField(p, modulus.length - 1, { modulus, name: encoded.generator });
}

export function encodeSystem<E>(polynomials: readonly Polynomial<E>[]): EncodedSystem {
  const { field, variables, order } = polynomials[0].ring;
  const text = (c: E): string => (isFiniteField(field) ? String(field.indexOf(c)) : field.format(c));
  return {
    field: encodeField(field),
    variables,
    order,
    polynomials: polynomials.map((f) => f.terms().map((term) => [text(term.coefficient), term.exponents])),
  };
}

/** Throws an `InputError` on anything that `encodeSystem` could not have made. */
export function decodeSystem(encoded: EncodedSystem): Polynomial<unknown>[] {
  const field = decodeField(encoded?.field);
  const ring = polynomialRing(field, encoded.variables, encoded.order);
  const element = (text: string): unknown => {
    if (isFiniteField(field)) return field.element(integer(text));
    const [numerator, denominator = "1"] = String(text).split("/");
    return rational(integer(numerator), integer(denominator));
  };
  return checkList(encoded.polynomials, "the polynomials").map((terms) =>
    ring.fromTerms(
      checkList(terms, "a polynomial").map((term) => ({
        coefficient: element(term?.[0]),
        exponents: checkList(term[1], "the exponents"),
      })),
    ),
  );
}
