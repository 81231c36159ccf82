import type { Run } from "@koszul/core";
import { type Field, rational } from "@koszul/field";
import type { Monomial } from "../monomials.js";
import type { Polynomial } from "../polynomial.js";
import type { PolynomialRing } from "../ring.js";
import { Arithmetic, TermSum } from "./arithmetic.js";
import { type Cursor, excerpt } from "./cursor.js";
import { digitsEnd, readExponent, smallInteger } from "./integers.js";
import { normalName, unknownError } from "./names.js";
import { Spellings } from "./spellings.js";
import { closerOf, isDigit, type Token } from "./symbols.js";

/** The index under which the field's generator is filed among the variables. */
const GENERATOR = -1;
/** Mathematica writes the power of ten as `*^`. */
export const DECIMAL: RegExp = /(\d*)(?:\.(?!\.)(\d*))?(?:([eE]|\*\^)([-+−]?\d+))?/y;
/** How documents number their equations: `(2)` apart from the rest, or `2.` at the start of a line. */
const LABEL = /\(\d+\)[ \t]|[ \t]\(\d+\)|(?<=^[ \t]{0,8})\d+\.[ \t]/my;

export const missingComma = (cursor: Cursor, at: number): Error =>
  cursor.error(
    "a comma is missing between two polynomials",
    "End the line with a comma, or with the sign that joins it to the next.",
    at,
  );

/** Reads expressions by recursive descent, and evaluates them in a ring as it goes. */
export class ExpressionReader<E> {
  readonly ring: PolynomialRing<E>;
  cursor: Cursor;
  /** Where the last integer that could be the whole part of a decimal ended. */
  integerEnd = -1;
  private readonly field: Field<E>;
  private readonly arithmetic: Arithmetic<E>;
  private readonly spellings: Spellings;
  private readonly indices = new Map<string, number>();
  /** A variable and its exponent for each power in the terms that are being read, the innermost last. */
  private readonly powers: number[] = [];
  private powerCount = 0;
  private depth = 0;

  constructor(ring: PolynomialRing<E>, cursor: Cursor, inputLength: number, run: Run) {
    this.ring = ring;
    this.field = ring.field;
    this.cursor = cursor;
    this.arithmetic = new Arithmetic(ring, cursor, run);
    this.spellings = new Spellings(inputLength);
    for (const [index, name] of ring.variables.entries()) this.indices.set(name, index);
    if (ring.field.generator) this.indices.set(ring.field.generator.name, GENERATOR);
  }

  continueIn(cursor: Cursor): void {
    this.arithmetic.continueIn(cursor);
    this.cursor = cursor;
    this.integerEnd = -1;
  }

  knows(name: string): boolean {
    return this.indices.has(name);
  }

  /** Reads a sum. If `endsWithLine`, a sign that starts a line is left for the next equation. */
  sum(endsWithLine: boolean): Polynomial<E> {
    const { cursor } = this;
    const total = new TermSum(this.arithmetic);
    do this.term(total);
    while ((cursor.token === "+" || cursor.token === "-") && !(endsWithLine && cursor.isAfterBreak));
    return total.build();
  }

  /** `left − right`. */
  difference(left: Polynomial<E>, right: Polynomial<E>): Polynomial<E> {
    if (right.isZero()) return left;
    const total = new TermSum(this.arithmetic);
    for (let i = 0; i < left.length; i++) total.add(left.coefficients[i], left.support[i]);
    for (let i = 0; i < right.length; i++) total.add(this.field.neg(right.coefficients[i]), right.support[i]);
    return total.build();
  }

  /** Reads a product as a coefficient, powers of variables, and the product of its brackets. */
  private term(total: TermSum<E>): void {
    const { cursor, field, arithmetic, spellings } = this;
    const firstPower = this.powerCount;
    let coefficient = field.one;
    let brackets: Polynomial<E> | undefined;
    let monomial: Monomial = -1;
    let degree = 0;
    let isNegative = false;
    let isDivisor = false;
    /** Whether nothing but variables has followed the first variable. */
    let isSpelling = false;
    for (;;) {
      for (; cursor.token === "+" || cursor.token === "-"; cursor.advance()) {
        if (cursor.token === "-") isNegative = !isNegative;
        isSpelling = false;
      }
      const { at, token } = cursor;
      let constant: E | undefined;
      arithmetic.blame = at;
      if (token === "name") {
        if (degree === 0 && !isDivisor && !isSpelling) {
          monomial = spellings.find(cursor.text, at);
          if (monomial >= 0) {
            cursor.moveTo(spellings.end);
            break;
          }
          isSpelling = true;
        }
        const variable = this.variable();
        if (variable === GENERATOR) constant = field.generator?.value;
        else {
          const exponent = this.naturalExponent(isDivisor, at);
          degree += exponent;
          arithmetic.checkDegree(degree);
          if (exponent > 0) {
            this.powers[this.powerCount++] = variable;
            this.powers[this.powerCount++] = exponent;
          }
        }
      } else if (token === "number" || (token === "." && isDigit(cursor.text.charCodeAt(at + 1)))) {
        constant = this.number();
      } else {
        const f = this.bracket();
        arithmetic.blame = at;
        isSpelling = false;
        if (f.isConstant()) constant = f.leadingCoefficient;
        else {
          const expanded = arithmetic.expand(f, this.naturalExponent(isDivisor, at));
          brackets = brackets ? arithmetic.product(brackets, expanded) : expanded;
        }
      }
      if (constant !== undefined) {
        coefficient = arithmetic.mul(coefficient, this.constantPower(constant, isDivisor, at));
        isSpelling = false;
      }
      if (cursor.token === "*" || cursor.token === "/") {
        isDivisor = cursor.token === "/";
        cursor.advance();
      } else if (this.impliesProduct(token, at, isDivisor && (degree > 0 || brackets !== undefined))) {
        isDivisor = false;
      } else break;
    }
    if (monomial < 0) {
      monomial = this.ring.monomials.fromPowers(this.powers, firstPower, this.powerCount);
      this.powerCount = firstPower;
      if (isSpelling && cursor.at === spellings.end) spellings.remember(monomial);
    }
    if (isNegative) coefficient = field.neg(coefficient);
    if (brackets) arithmetic.addMultiple(total, brackets, coefficient, monomial);
    else total.add(coefficient, monomial);
  }

  /** Whether another factor follows with no sign, after one that began with `previous` at `from`. */
  private impliesProduct(previous: Token, from: number, followsDivision: boolean): boolean {
    const { cursor } = this;
    const { token, text, at, previousEnd } = cursor;
    if (cursor.isAfterBreak || (token !== "name" && token !== "number" && !closerOf(token))) return false;
    if (token === "number") {
      const fix =
        previous === "number" ? "Remove the space, or write the missing sign." : "Write * or ^ before it.";
      throw cursor.error("a sign is missing before this number", fix);
    }
    if (at - previousEnd > 2 || text[previousEnd] === "\t") {
      throw cursor.error("this gap could be a product or a missing comma", "Write * or a comma.");
    }
    if (at > previousEnd && (cursor.match(LABEL, from) || cursor.match(LABEL, at - 1))) {
      const where = cursor.match(LABEL, from) ? from : at;
      throw cursor.error("this could be a factor or an equation's number", "Write *, or remove it.", where);
    }
    if (token === "[" && previous === "name" && at === previousEnd) {
      throw cursor.error("an index must be a whole number, as in x[1]", "For a product, write *.");
    }
    if (followsDivision) {
      throw cursor.error("this factor could be above or below the line", "Write * before it to multiply.");
    }
    return true;
  }

  private variable(): number {
    const { cursor, indices } = this;
    const { at } = cursor;
    const name = cursor.name();
    let index = indices.get(name);
    if (index === undefined) {
      const normal = normalName(name);
      const known = [...indices.keys()];
      const match = indices.has(normal) ? normal : known.find((other) => normalName(other) === normal);
      if (match === undefined) throw unknownError(cursor, name, at, known);
      index = indices.get(match) as number;
      indices.set(name, index);
    }
    return index;
  }

  /** The exponent of a factor that holds variables. */
  private naturalExponent(isDivisor: boolean, at: number): number {
    const exponent = readExponent(this.cursor);
    if (!isDivisor && exponent >= 0) return exponent;
    const what = isDivisor ? "a division by a variable" : "a negative power of a variable";
    const fix = "Clear the denominator, or add a variable t for 1/f and the equation t*f = 1.";
    throw this.cursor.error(`${what} is not a polynomial`, fix, at);
  }

  private constantPower(base: E, isDivisor: boolean, at: number): E {
    const { cursor, field } = this;
    const exponent = readExponent(cursor);
    if (exponent === 1 && !isDivisor) return base;
    if ((exponent < 0 || (isDivisor && exponent > 0)) && field.isZero(base)) {
      const written = excerpt(cursor.text.slice(at, cursor.previousEnd));
      throw cursor.error(`division by zero: ${written} is 0 in ${field.name}`, this.zeroFix(), at);
    }
    return this.arithmetic.power(base, isDivisor ? -exponent : exponent);
  }

  private zeroFix(): string | undefined {
    return this.field.characteristic > 0n ? "Clear the denominators, or choose another prime." : undefined;
  }

  private bracket(): Polynomial<E> {
    const { cursor } = this;
    const { at } = cursor;
    const closer = closerOf(cursor.token);
    if (!closer) throw cursor.unexpected("a number, a variable or a bracket");
    if (++this.depth > cursor.limits.nesting) throw cursor.overLimit("nesting", "the depth of brackets");
    cursor.advance();
    const f = this.sum(false);
    this.depth--;
    if (cursor.take(closer)) return f;
    if (cursor.is(",") && cursor.at === this.integerEnd && isDigit(cursor.text.charCodeAt(cursor.at + 1))) {
      throw cursor.error("this looks like a decimal comma", "Write decimals with a point, as in 0.5.");
    }
    if (!cursor.isAfterBreak && !["end", ",", ";", "="].includes(cursor.token))
      throw cursor.unexpected(`"${closer}"`);
    if (closer !== ")" && (cursor.is("name") || cursor.is("number")))
      throw missingComma(cursor, cursor.previousEnd);
    throw cursor.error("this bracket is not closed", `Add the missing "${closer}".`, at);
  }

  private number(): E {
    const { cursor, field } = this;
    const { text, at } = cursor;
    const end = digitsEnd(text, at);
    this.arithmetic.checkDigits(end - at);
    const next = text.charCodeAt(end);
    if (next === 46 || (next | 32) === 101 || (next === 42 && text.charCodeAt(end + 1) === 94))
      return this.decimal();
    if (next === 95 || (next === 120 && cursor.match(/0x[\da-fA-F]/y))) {
      throw cursor.error("a number is read only as plain decimal digits", "For a product, write *.");
    }
    this.integerEnd = end;
    cursor.moveTo(end);
    return field.fromInteger(end - at <= 15 ? smallInteger(text, at, end) : BigInt(text.slice(at, end)));
  }

  private decimal(): E {
    const { cursor, field, arithmetic } = this;
    const { at } = cursor;
    const [written, whole, decimals = "", mark, tens = "0"] = cursor.match(DECIMAL) as RegExpExecArray;
    if (mark && (this.knows(mark) || this.knows(mark + tens))) {
      const fix = `Write * before ${mark} for the variable, or *10^${excerpt(tens)} for the power of ten.`;
      throw cursor.error(`${excerpt(written)} could be one number or hold a variable`, fix);
    }
    const shift = Number(tens.replace("−", "-")) - decimals.length;
    arithmetic.checkDigits(Math.max(whole.length + decimals.length + Math.max(shift, 0), -shift));
    if (written.includes(".") && cursor.match(/\(\d+\)/y, at + written.length)) {
      const fix = "Write a fraction such as 1/3, or * before the bracket.";
      throw cursor.error("this bracket could hold a factor or repeating digits", fix, at + written.length);
    }
    // Where the comma is the decimal mark, 1.000 is a thousand.
    if (!mark && decimals.length === 3) this.integerEnd = at + written.length;
    cursor.moveTo(at + written.length);
    const digits = BigInt(whole + decimals);
    if (field.characteristic === 0n || !field.isZero(field.fromInteger(10))) {
      return arithmetic.mul(field.fromInteger(digits), arithmetic.power(field.fromInteger(10), shift));
    }
    // In characteristic 2 or 5, only lowest terms tell whether the value exists.
    if (shift >= 0) return shift > 0 ? field.zero : field.fromInteger(digits);
    const { numerator, denominator } = rational(digits, 10n ** BigInt(-shift));
    if (denominator % field.characteristic === 0n) {
      throw cursor.error(
        `${excerpt(written)} has a denominator that is 0 in ${field.name}`,
        this.zeroFix(),
        at,
      );
    }
    return field.mul(field.fromInteger(numerator), field.inv(field.fromInteger(denominator)));
  }
}
