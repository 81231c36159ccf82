import { InputError } from "@koszul/core";
import { Cursor, excerpt } from "./cursor.js";
import type { ParseError } from "./errors.js";
import { DEFAULT_LIMITS } from "./limits.js";

/** One spelling for names that differ only in type: `𝑥₁` is `x1`, `x_{1,2}` is `x_1_2`, `x[1, 2]` is `x[1,2]`. */
export const normalName = (name: string): string =>
  name
    .normalize("NFKC")
    .replaceAll(" ", "")
    .replaceAll("′", "'")
    .replace(/\{([\d,]+)\}/g, (_, indices: string) => indices.replaceAll(",", "_"));

/** Whether the reader takes `name` for one variable, spelled just so. */
export function isReadableName(name: string): boolean {
  if (!/^[_\p{L}][^\s#/*%\\-]*$/u.test(name)) return false;
  const cursor = new Cursor(name);
  return cursor.is("name") && cursor.name() === name;
}

/** The first of `wanted`, `wanted1`, `wanted2`, … that is not taken. */
export function freeName(wanted: string, taken: ReadonlySet<string>): string {
  let name = wanted;
  for (let i = 1; taken.has(name); i++) name = `${wanted}${i}`;
  return name;
}

/** Names that a reader of mathematics would not take for unknowns, with what to do about them. */
const RESERVED: readonly (readonly [RegExp, string, string])[] = [
  [
    /^(?:(?:a|arc)?(?:sin|cos|tan|cot)h?|sec|csc|exp|log|ln|abs)(?:[([]|$)/i,
    "a function, not a polynomial",
    "Use variables for its values: for a sine and a cosine, s and c with s^2 + c^2 = 1.",
  ],
  [
    /^(?:sqrt|cbrt|root|rootof)(?:[([]|$)/i,
    "a root, not a polynomial",
    "Add a variable r and an equation such as r^2 = 2.",
  ],
  [
    /^(?:Rational|Integer|QQ|ZZ|Mod)\(/,
    "a function, not a polynomial",
    "Write the number itself, such as 1/2.",
  ],
  [/^(?:pi|Pi|PI|π)$/, "not a rational number", "Write an approximation such as 3.14159."],
  [/^(?:nan|NaN|inf|Inf|Infinity|undefined|null)$/, "not a number", "Check the program that wrote this."],
  [/^mod$/, "not part of an equation", "To work modulo a prime, give it as the field: --field P."],
];

export const DECLARE = "list the variables with --vars";

/** The error for a name such as `sin` or `pi`, if it is one. */
export function reservedError(cursor: Cursor, name: string, at: number): ParseError | undefined {
  const [, what, fix] = RESERVED.find(([pattern]) => pattern.test(name)) ?? [];
  return what
    ? cursor.error(`${excerpt(name)} is ${what}`, `${fix} If it is a variable, declare it.`, at)
    : undefined;
}

/** Two or more known names that spell `name` when run together, if there are any. */
export function splitName(name: string, isKnown: (part: string) => boolean): string[] | undefined {
  if (name.length > 40) return undefined;
  const splits: (string[] | undefined)[] = [[]];
  for (let start = 0; start < name.length; start++) {
    const before = splits[start];
    for (let end = start + 1; before && end <= name.length; end++) {
      const part = name.slice(start, end);
      if (part !== name && isKnown(part)) splits[end] ??= [...before, part];
    }
  }
  return splits[name.length];
}

/** Cyrillic and Greek letters, and the Latin ones that they cannot be told from. */
const [LOOKALIKES, LATIN] = ["аеорсухАВЕКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "aeopcyxABEKMHOPCTXoABEZHIKMNOPTYX"];

/** A name as it looks, without the punctuation of its indices: `x1`, `x_1` and `x[1]` all give `x 1`. */
export const skeleton = (name: string): string =>
  name
    .replace(/[Α-я]/g, (letter) => LATIN[LOOKALIKES.indexOf(letter)] ?? letter)
    .replace(/[_[(,]?(\d+)[\])]?/g, (_, digits: string) => ` ${digits}`);

/** The error for a name that is not among the variables, with a guess at what was meant. */
export function unknownError(cursor: Cursor, name: string, at: number, known: readonly string[]): ParseError {
  const reserved = reservedError(cursor, name, at);
  if (reserved) return reserved;
  const product = splitName(
    name,
    (part) => known.includes(part.replace(/(?<=\D)\d+$/, "")) || known.includes(part),
  );
  const asPower = (part: string): string => (known.includes(part) ? part : part.replace(/\d+$/, "^$&"));
  const loose = (text: string): string => skeleton(text).toLowerCase();
  const guess =
    known.find((variable) => loose(variable) === loose(name.slice(0, 99))) ??
    product?.map(asPower).join("*") ??
    (known.includes(name.slice(0, 99).replace(/\d+$/, "")) ? asPower(name) : undefined);
  const fix = guess
    ? `Did you mean ${excerpt(guess)}?`
    : `Declare it, or use one of the variables: ${excerpt(known.join(", "))}.`;
  return cursor.error(`${excerpt(name)} is not a declared variable`, fix, at);
}

/** Reads names separated by commas, semicolons or spaces, up to the end of a line that ends in a name. */
export function readNames(cursor: Cursor): string[] {
  const names = new Set<string>();
  while (cursor.is("name")) {
    const { at } = cursor;
    const name = cursor.name().replaceAll(" ", "");
    if (names.has(name))
      throw cursor.error(`the variable ${excerpt(name)} is listed twice`, "Remove one.", at);
    if (names.add(name).size > cursor.limits.variables)
      throw cursor.overLimit("variables", "the number of variables", at);
    if (!cursor.take(",") && !cursor.take(";") && cursor.isAfterBreak) break;
  }
  return [...names];
}

/** The names in a list such as `x, y, z[1,2]`. */
export function parseVariables(text: string): string[] {
  if (typeof text !== "string") throw new InputError("the variables must be text such as x,y");
  const cursor = new Cursor(text.replace(/\s+/g, " "), { ...DEFAULT_LIMITS, variables: text.length });
  try {
    const names = readNames(cursor);
    if (names.length > 0 && cursor.is("end")) return names;
    throw cursor.unexpected("a name");
  } catch (error) {
    throw new InputError(`the variables "${excerpt(text)}" cannot be read: ${(error as ParseError).reason}`);
  }
}
