import type { Polynomial } from "../polynomial.js";
import type { Cursor } from "./cursor.js";
import { type ExpressionReader, missingComma } from "./expression.js";
import { closerOf, isCloser, isDigit, type Token } from "./symbols.js";

/** Calls that other systems print around a list, and Singular's labels. */
export const WRAPPER: RegExp = /(?:(?:\w{1,9}\.)?[Ii]deal|[Mm]atrix) ?(?=[([{])|_\[\d+\]=/y;
export const SYMPY_EQUATION: RegExp = /Eq\(/y;
/** A few equations that all start with a dash and a space, as in Markdown. */
const BULLETS = /(?:- [^\r\n=]{1,999}=[^\r\n]{1,999}(?:[\r\n]\s{0,99}|$)){2,99}$/y;
const MAX_LIST_DEPTH = 4;

/** Whether the bracket at the cursor holds a list or an equation, rather than a factor. */
function opensList(cursor: Cursor): boolean {
  if (!closerOf(cursor.token)) return false;
  const { previousEnd } = cursor;
  let depth = 0;
  let isList = cursor.match(/.\s*[\]}]/y) !== null;
  do {
    const { token } = cursor;
    if (closerOf(token)) depth++;
    else if (isCloser(token)) depth--;
    isList ||= token === "," || token === ";" || token === "=";
    if (token === "name") cursor.name();
    else cursor.advance();
  } while (depth > 0 && depth <= cursor.limits.nesting && !isList && !cursor.is("end"));
  cursor.moveTo(previousEnd);
  return isList;
}

/** Passes the `F :=` or `F =` that names a pasted list. */
export function skipAssignment(cursor: Cursor): void {
  if (!cursor.is("name")) return;
  const { previousEnd } = cursor;
  cursor.name();
  cursor.take(":");
  if (!(cursor.take("=") && (cursor.match(WRAPPER) || opensList(cursor)))) cursor.moveTo(previousEnd);
}

interface Entry {
  readonly at: number;
  readonly first: Token;
  readonly isEquation: boolean;
  readonly isConstant: boolean;
  /** Whether it ends in an integer that a decimal comma could continue. */
  readonly endsInInteger: boolean;
  readonly end: number;
  /** The separator that follows, if there is one. */
  readonly separatorAt: number | undefined;
}

/** Reads equations and what stands between them. */
export class ListReader<E> {
  readonly polynomials: Polynomial<E>[] = [];
  private readonly reader: ExpressionReader<E>;
  /** The first comma that could be a decimal one, unless the writer is seen to separate with bare commas. */
  private doubtfulComma: number | undefined;
  private usesBareCommas = false;

  constructor(reader: ExpressionReader<E>) {
    this.reader = reader;
  }

  /** Reads to the end of the text. If `byLines`, the end of a line separates equations as a comma does. */
  readAll(byLines: boolean): void {
    const { cursor } = this.reader;
    skipAssignment(cursor);
    if (byLines && cursor.match(BULLETS)) {
      const fix = "Remove the bullets, or write each minus sign with no space after it.";
      throw cursor.error("these dashes could be bullets or minus signs", fix);
    }
    this.entries("end", byLines, 0);
    if (this.doubtfulComma !== undefined && !this.usesBareCommas) throw this.commaError(this.doubtfulComma);
  }

  /** Reads an expression, or an equation as the difference of its sides; returns whether it was an equation. */
  equation(endsWithLine: boolean): boolean {
    const { reader } = this;
    const { cursor } = reader;
    if (this.polynomials.length === cursor.limits.equations)
      throw cursor.overLimit("equations", "the number of equations");
    const isCall = !reader.knows("Eq") && cursor.match(SYMPY_EQUATION) !== null;
    if (isCall) cursor.moveTo(cursor.at + 3);
    const left = reader.sum(endsWithLine && !isCall);
    const isEquation = cursor.take(isCall ? "," : "=");
    this.polynomials.push(isEquation ? reader.difference(left, reader.sum(endsWithLine && !isCall)) : left);
    if (isCall && !cursor.take(")")) throw cursor.unexpected('")"');
    if (cursor.is("="))
      throw cursor.error("an equation has one equals sign", "Separate equations with commas.");
    return isEquation;
  }

  private entries(closer: Token, byLines: boolean, depth: number): void {
    const { cursor } = this.reader;
    let previous: Entry | undefined;
    this.separators();
    while (!cursor.is(closer) && !cursor.is("end")) {
      const { at, token: first } = cursor;
      const isList = this.list(depth);
      const isEquation = !isList && this.equation(byLines);
      const end = cursor.previousEnd;
      const entry = {
        at,
        first,
        isEquation,
        isConstant: !isList && this.polynomials[this.polynomials.length - 1].isConstant(),
        endsInInteger: this.reader.integerEnd === end,
        end,
        separatorAt: this.separators(),
      };
      if (previous?.separatorAt !== undefined) this.checkComma(previous, entry, closer);
      else if (previous) this.checkLineBreak(previous, entry);
      if (entry.separatorAt === undefined && !cursor.is(closer) && !cursor.is("end")) {
        const startsEntry = ["name", "number", "(", "[", "{", "+", "-", "."].includes(cursor.token);
        if (!cursor.isAfterBreak || !startsEntry) throw cursor.unexpected("a sign or a comma");
        if (!byLines) throw missingComma(cursor, end);
      }
      previous = entry;
    }
  }

  /** Reads a bracketed list, if one starts here. Lists of lists, such as the rows of a matrix, are joined. */
  private list(depth: number): boolean {
    const { cursor } = this.reader;
    const wrapper = cursor.match(WRAPPER)?.[0];
    if (wrapper && !this.reader.knows(wrapper.replace("=", "").trim()))
      cursor.moveTo(cursor.at + wrapper.length);
    if (depth === MAX_LIST_DEPTH || !opensList(cursor)) return false;
    const { at } = cursor;
    const closer = closerOf(cursor.token) as Token;
    cursor.advance();
    this.entries(closer, false, depth + 1);
    if (!cursor.take(closer))
      throw cursor.error("this bracket is not closed", `Add the missing "${closer}".`, at);
    return true;
  }

  /** Passes separators, and the colon or full stop that ends a line. Returns where the first stood. */
  private separators(): number | undefined {
    const { cursor } = this.reader;
    let first: number | undefined;
    while (cursor.is(",") || cursor.is(";") || cursor.match(/(?:\.|(?<=[\])}]):)[ \t]*(?:[\r\n#]|$)/y)) {
      first ??= cursor.at;
      cursor.advance();
    }
    return first;
  }

  /** `x-1,5*y` is two polynomials, or one with a decimal comma. */
  private checkComma(left: Entry, right: Entry, closer: Token): void {
    const { text } = this.reader.cursor;
    if (text[left.end] !== "," || right.at !== left.end + 1) return;
    if (!left.endsInInteger || right.first !== "number" || (left.isEquation && right.isEquation)) {
      this.usesBareCommas = true;
      return;
    }
    const isZeroPoint = text[left.end - 1] === "0" && !isDigit(text.charCodeAt(left.end - 2));
    const inList = closer === "]" || closer === "}";
    if (left.isEquation !== right.isEquation) throw this.commaError(left.end);
    if (!left.isConstant && (isZeroPoint || (right.isConstant && !inList))) throw this.commaError(left.end);
    // Nobody writes decimals over a finite field.
    if (this.reader.ring.field.characteristic !== 0n) return;
    if (!inList || isZeroPoint || right.isConstant) this.doubtfulComma ??= left.end;
  }

  private commaError(at: number): Error {
    const fix = "Write decimals with a point and no thousands mark, or put a space after a separating comma.";
    return this.reader.cursor.error("this could be a decimal comma or a separator", fix, at);
  }

  /** A line that starts with a sign is a new equation, unless its layout says that it continues the last. */
  private checkLineBreak(above: Entry, below: Entry): void {
    if ((below.first !== "+" && below.first !== "-") || (above.isEquation && below.isEquation)) return;
    const { cursor } = this.reader;
    const { text } = cursor;
    const indent = (at: number): number => {
      let start = at;
      while (text[start - 1] === " " || text[start - 1] === "\t") start--;
      return at - start;
    };
    const continues =
      indent(below.at) > indent(above.at) ||
      (below.first === "+" && above.first !== "+" && above.first !== "-") ||
      below.separatorAt !== undefined ||
      below.isEquation ||
      (above.isEquation && text[below.at + 1] === " ");
    if (!continues) return;
    const fix =
      "To continue that line, move the sign to its end; to start a new equation, end it with a comma.";
    throw cursor.error("this line could be a new equation or the rest of the one above", fix, below.at);
  }
}
