import { bitLength } from "@koszul/field";
import type { Cursor } from "./cursor.js";
import { closerOf, isDigit, SUPERSCRIPTS } from "./symbols.js";

/** Far above any exponent, and above any prime that can be tested in a moment. */
const MAX_BITS = 4096;
const MAX_DEPTH = 20;

export function digitsEnd(text: string, from: number): number {
  let end = from;
  while (isDigit(text.charCodeAt(end))) end++;
  return end;
}

/** The value of at most 15 digits. */
export function smallInteger(text: string, from: number, end: number): number {
  let value = 0;
  for (let i = from; i < end; i++) value = value * 10 + (text.charCodeAt(i) - 48);
  return value;
}

function checkBits(cursor: Cursor, bits: number, at: number): void {
  if (bits > MAX_BITS) throw cursor.overFixedLimit(`an exponent or a prime has at most ${MAX_BITS} bits`, at);
}

function integerFactor(cursor: Cursor, depth: number): bigint {
  const { text, at } = cursor;
  if (depth > MAX_DEPTH)
    throw cursor.overFixedLimit(`an exponent or a prime nests at most ${MAX_DEPTH} deep`);
  if (cursor.take("-")) return -integerFactor(cursor, depth + 1);
  const base = integerAtom(cursor, depth);
  if (!cursor.take("^")) return base;
  const exponent = integerAtom(cursor, depth);
  if (exponent < 0n)
    throw cursor.error(`${text.slice(at, cursor.previousEnd)} is not an integer`, undefined, at);
  checkBits(cursor, Math.max(1, bitLength(base) - 1) * Number(exponent), at);
  return base ** exponent;
}

function integerAtom(cursor: Cursor, depth: number): bigint {
  const { text, at } = cursor;
  const closer = closerOf(cursor.token);
  if (closer) {
    cursor.advance();
    const value = readInteger(cursor, depth + 1);
    if (cursor.is("/")) throw cursor.error("an exponent cannot be a fraction", ROOT_FIX);
    if (!cursor.take(closer)) throw cursor.unexpected(`"${closer}"`);
    return value;
  }
  if (cursor.is("name")) throw cursor.error("expected an integer here, not a name");
  if (!cursor.is("number")) throw cursor.unexpected("an integer");
  const end = digitsEnd(text, at);
  checkBits(cursor, (end - at - 1) * Math.log2(10), at);
  const decimals = cursor.match(/\.\d+/y, end)?.[0] ?? "";
  if (/[1-9]/.test(decimals)) throw cursor.error("expected an integer here, not a decimal", ROOT_FIX);
  cursor.moveTo(end + decimals.length);
  return BigInt(text.slice(at, end));
}

const ROOT_FIX = "For a root of x, add a variable r and an equation such as r^2 = x.";

/** Reads an integer expression such as `2^64-59`. It ends with its line. */
export function readInteger(cursor: Cursor, depth: number = 0): bigint {
  let sum = 0n;
  do {
    cursor.take("+");
    let product = integerFactor(cursor, depth);
    while (cursor.take("*")) {
      product *= integerFactor(cursor, depth);
      checkBits(cursor, bitLength(product), cursor.previousEnd);
    }
    sum += product;
  } while ((cursor.is("+") || cursor.is("-")) && (depth > 0 || !cursor.isAfterBreak));
  return sum;
}

function superscript(cursor: Cursor): number {
  const { at } = cursor;
  const written = cursor.match(/⁻?[⁰¹²³⁴-⁹]{1,99}/y)?.[0];
  if (!written) throw cursor.unexpected("an exponent");
  cursor.moveTo(at + written.length);
  return Number([...written].map((character) => "0123456789-"[SUPERSCRIPTS.indexOf(character)]).join(""));
}

function afterCaret(cursor: Cursor): number {
  const { text, at } = cursor;
  const end = digitsEnd(text, at);
  if (end > at && end - at <= 15 && text.charCodeAt(end) !== 46) {
    cursor.moveTo(end);
    return smallInteger(text, at, end);
  }
  if (cursor.take("-")) return -Number(integerAtom(cursor, 0));
  cursor.take("+");
  return Number(integerAtom(cursor, 0));
}

/** Reads the exponent that follows a base: 1 if there is none. */
export function readExponent(cursor: Cursor): number {
  if (!cursor.is("^") && !cursor.is("superscript")) return 1;
  const { at } = cursor;
  const exponent = cursor.take("^") ? afterCaret(cursor) : superscript(cursor);
  if (cursor.is("^") || cursor.is("superscript")) {
    throw cursor.error("a power of a power is ambiguous", "Write (x^2)^3 or x^(2^3).");
  }
  if (!Number.isSafeInteger(exponent)) throw cursor.overFixedLimit("an exponent is below 2^53", at);
  return exponent;
}
