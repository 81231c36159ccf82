import { InputError, isKoszulError, LimitError, type Run } from "@koszul/core";
import { extensionField, type Field, GF, isExtensionField, isPrime, Q } from "@koszul/field";
import type { Polynomial } from "../polynomial.js";
import { polynomialRing } from "../ring.js";
import { Cursor, excerpt } from "./cursor.js";
import type { ParseError } from "./errors.js";
import { readInteger } from "./integers.js";
import { freeName } from "./names.js";

/** A field as it is written, before its generator has a name. */
export interface FieldText {
  readonly characteristic: bigint;
  readonly degree: number;
  /** The generator's name, if the text gives it. */
  readonly name?: string;
  readonly modulus?: string;
}

const EXAMPLES = "write Q, a prime such as 65521 or 2^61-1, or a prime power such as 2^8";

/** Runs a reader on a text that is no file, where a line and a column would mislead. */
function withoutPlace<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!isKoszulError(error) || !("reason" in error)) throw error;
    const message = `${what} cannot be read: ${(error as ParseError).reason}`;
    throw error.code === "limit" ? new LimitError(message) : new InputError(message);
  }
}

function integerOf(text: string): bigint {
  return withoutPlace(`the field "${excerpt(text)}"`, () => {
    const cursor = new Cursor(text);
    const value = readInteger(cursor);
    if (!cursor.is("end")) throw cursor.unexpected("a sign");
    return value;
  });
}

function compositeError(n: bigint): InputError {
  let hint = "";
  for (let k = 2; k <= 64 && n > 1n && n < 2n ** 100n; k++) {
    const root = BigInt(Math.round(Number(n) ** (1 / k)));
    if (root ** BigInt(k) === n && isPrime(root)) hint = `; for the field of that size, write ${root}^${k}`;
  }
  return new InputError(`the characteristic must be 0 or a prime, and ${excerpt(`${n}`)} is not${hint}`);
}

export function readFieldText(text: string): FieldText {
  if (typeof text !== "string") throw new InputError(`a field is named by text: ${EXAMPLES}`);
  const [written, modulus, ...more] = text.split(":").map((part) => part.trim());
  const size = /^(?:GF|F)\((.*)\)$/i.exec(written)?.[1] ?? written.replace(/^(?:GF|F_?|ZZ?\/)(?=\d)/, "");
  const isRational = /^(?:QQ?|ℚ|0+)$/i.test(size);
  if (more.length > 0 || !(isRational || /^[\d(]/.test(size))) {
    throw new InputError(`unknown field "${excerpt(text)}": ${EXAMPLES}`);
  }
  const [, base = size, exponent = "1"] = /^(\d+|\([^()]*\)) *(?:\^|\*\*) *([1-9]\d{0,8})$/.exec(size) ?? [];
  const characteristic = isRational ? 0n : integerOf(base);
  if (!isRational && !isPrime(characteristic)) throw compositeError(characteristic);
  const degree = Number(exponent);
  if (modulus === undefined) return { characteristic, degree };
  const name = /[\p{L}_][\p{L}\p{N}_]*/u.exec(modulus)?.[0];
  if (isRational || !name) throw new InputError("a finite field's modulus is written as in 2^3:a^3+a+1");
  return { characteristic, degree, name, modulus: modulus === name ? undefined : modulus };
}

function modulusOf(text: string, name: string, { characteristic, degree }: FieldText): bigint[] {
  const ring = polynomialRing(GF(characteristic), [name]);
  const f: Polynomial<number | bigint> = withoutPlace("the field's modulus", () => ring.parse(text));
  if (f.degree !== degree)
    throw new InputError(`the field's modulus must have degree ${degree}, not ${f.degree}`);
  const coefficients = new Array<bigint>(degree + 1).fill(0n);
  for (const { coefficient, exponents } of f.terms()) coefficients[exponents[0]] = BigInt(coefficient);
  return coefficients;
}

/** The field itself. A generator that the text leaves unnamed is `a`, or `alpha` if a variable has that name. */
export function makeField(text: FieldText, variables: readonly string[], run?: Run): Field<unknown> {
  const { characteristic, degree } = text;
  if (characteristic === 0n) return Q;
  if (degree === 1 && text.name === undefined) return GF(characteristic);
  const name = text.name ?? (variables.includes("a") ? freeName("alpha", new Set(variables)) : "a");
  const modulus = text.modulus === undefined ? undefined : modulusOf(text.modulus, name, text);
  return extensionField(characteristic, degree, { name, modulus, run });
}

/**
 * The field that a text names: `Q` or `0`; a prime such as `65521` or `2^64-59`; a prime power such as `2^8`,
 * with its generator's name (`2^8:t`) or modulus (`2^3:t^3+t+1`) if these matter. `GF(…)` may surround a size.
 */
export function parseField(text: string): Field<unknown> {
  return makeField(readFieldText(text), []);
}

/** The minimal polynomial of an extension's generator, written in `name`. */
export function formatModulus(modulus: readonly bigint[], name: string): string {
  const terms = modulus.map((coefficient, exponent) => ({ coefficient, exponents: [exponent] }));
  return String(polynomialRing(Q, [name]).fromTerms(terms));
}

/** The text from which `parseField` makes this very field. */
export function formatField(field: Field<unknown>): string {
  if (!isExtensionField(field)) return String(field.characteristic);
  return `${field.characteristic}^${field.degree}:${formatModulus(field.modulus, field.generator.name)}`;
}
