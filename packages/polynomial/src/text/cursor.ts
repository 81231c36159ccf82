import { locate, ParseError, printable } from "./errors.js";
import { DEFAULT_LIMITS, howToRaise, type ReadLimits } from "./limits.js";
import { classify, isDigit, isWordCharacter, type Token } from "./symbols.js";

const ASCII: readonly Token[] = /* @__PURE__ */ Array.from({ length: 128 }, (_, code) => classify(code));
const LINE_END = /[\n\r\u0085\u2028\u2029]|$/g;
const NAME_REST = /(?:(?![ªº])[\w\p{Lu}\p{Ll}\p{Lt}\p{Lo}\p{M}]){0,999}[₀-₉]{0,99}/uy;
const NUMBERS = " ?\\d{1,20}(?: ?, ?\\d{1,20}){0,20} ?";
const INDICES = /* @__PURE__ */ new RegExp(
  `(?:\\[${NUMBERS}\\]|\\(${NUMBERS}\\)|(?<=_)\\{${NUMBERS}\\}|['′]){0,20}`,
  "y",
);

/** A piece of the input, short and harmless enough for a message. */
export const excerpt = (text: string): string => printable(text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** A position in a text, always at the start of a token. It makes no object for a token. */
export class Cursor {
  readonly text: string;
  readonly limits: ReadLimits;
  token: Token = "end";
  at = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  /** Whether a line ended between that token and this one. */
  isAfterBreak = false;
  private width = 0;
  private readonly firstLine: number;

  constructor(text: string, limits: ReadLimits = DEFAULT_LIMITS, firstLine: number = 1) {
    this.text = text;
    this.limits = limits;
    this.firstLine = firstLine;
    this.moveTo(0);
  }

  /** Goes to the first token from `from` on, past spaces and comments. */
  moveTo(from: number): void {
    const { text } = this;
    this.previousEnd = from;
    this.isAfterBreak = false;
    for (let at = from; at < text.length; ) {
      const code = text.charCodeAt(at);
      let token = code < 128 ? ASCII[code] : classify(text.codePointAt(at) as number);
      if (token === "space" || token === "newline") {
        if (token === "newline") this.isAfterBreak = true;
        at++;
        continue;
      }
      this.width = 1;
      if (token !== "name" && token !== "number") {
        const next = text.charCodeAt(at + 1);
        if (token === "other" || next === code || next === 42) {
          const end = this.commentEnd(at);
          if (end > at) {
            at = end;
            continue;
          }
          // Python's ** and ==, Julia's // and Mathematica's &&.
          if (next === code && "*=/&".includes(text[at])) {
            this.width = 2;
            token = token === "*" ? "^" : token === "other" ? ";" : token;
          }
        }
      }
      this.at = at;
      this.token = token;
      return;
    }
    this.at = text.length;
    this.token = "end";
  }

  /** Passes a sign or a bracket. */
  advance(): void {
    this.moveTo(this.at + this.width);
  }

  is(token: Token): boolean {
    return this.token === token;
  }

  take(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  /** The text that a sticky pattern matches here. The cursor stays. */
  match(pattern: RegExp, at: number = this.at): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  /** Reads a name with its indices and primes, as it is written. */
  name(): string {
    const { text, at } = this;
    let end = at;
    while (isWordCharacter(text.charCodeAt(end))) end++;
    if (text.charCodeAt(end) > 127) end += this.match(NAME_REST, end)?.[0].length ?? 0;
    const next = text.charCodeAt(end);
    if (next === 40 || next === 91 || next === 123 || next === 39 || next === 0x2032) {
      end += this.match(INDICES, end)?.[0].length ?? 0;
    }
    this.moveTo(end);
    return text.slice(at, end);
  }

  lineEnd(from: number): number {
    return (this.match(LINE_END, from) as RegExpExecArray).index;
  }

  error(reason: string, fix?: string, at: number = this.at): ParseError {
    return new ParseError(locate(this.text, at, this.firstLine), reason, fix);
  }

  overLimit(name: keyof ReadLimits, what: string, at: number = this.at): ParseError {
    const reason = `${what} is over the limit of ${this.limits[name]}`;
    return new ParseError(locate(this.text, at, this.firstLine), reason, howToRaise(name), "limit");
  }

  overFixedLimit(rule: string, at: number = this.at): ParseError {
    return new ParseError(locate(this.text, at, this.firstLine), `over a limit: ${rule}`, undefined, "limit");
  }

  /** The error for a token that has no place here, where `expected` would. */
  unexpected(expected: string): ParseError {
    const { text, at, token } = this;
    if (token === "end")
      return this.error(`the text ends where ${expected} should be`, undefined, this.previousEnd);
    const point = text.codePointAt(at) as number;
    const character = String.fromCodePoint(point);
    if (point === 0xfffd || point === 0) {
      return this.error("these bytes are not UTF-8 text", "Save the file as UTF-8, or retype this in ASCII.");
    }
    const code = point > 126 || point < 32 ? ` (U+${point.toString(16).toUpperCase().padStart(4, "0")})` : "";
    const fix = FIXES.find(([characters]) => characters.includes(character))?.[1];
    return this.error(`expected ${expected}, not "${excerpt(character)}"${code}`, fix);
  }

  /** Where a comment that starts at `at` ends; `at` if none starts there. */
  private commentEnd(at: number): number {
    const { text } = this;
    const opener = text.slice(at, at + 2);
    const startsLine = this.isAfterBreak || this.previousEnd === 0;
    if (opener[0] === "#" || (opener[0] === "%" && startsLine)) return this.lineEnd(at);
    if (opener[0] === "\\") return at + (this.match(/\\[ \t]*(?:\r\n?|\n)/y, at)?.[0].length ?? 0);
    if (opener === "\x1a") return at + 1;
    if (opener === "--" && this.match(startsLine ? /--+(?:\s|$)/y : /--\s/y, at)) {
      if (startsLine) return this.lineEnd(at);
      throw this.error(
        "-- could be two signs or a comment",
        "Write + for the signs, or # for a comment.",
        at,
      );
    }
    if (opener === "//") {
      if (startsLine || !this.match(/\/\/[ \t]*[\d(]/y, at)) return this.lineEnd(at);
      if (at === this.previousEnd && isDigit(text.charCodeAt(at + 2))) return at;
      throw this.error("// could be a division or a comment", "Write / to divide, or # for a comment.", at);
    }
    if (opener !== "/*" && opener !== "(*") return at;
    const closer = opener === "/*" ? "*/" : "*)";
    const end = text.indexOf(closer, at + 2);
    if (end < 0) throw this.error("this comment is not closed", `End it with ${closer}.`, at);
    if (/[\n\r]/.test(text.slice(at, end))) this.isAfterBreak = true;
    return end + 2;
  }
}

const FIXES: readonly (readonly [string, string])[] = [
  ["<>≤≥", "Only equations can be solved, not inequalities."],
  ["!≠", "To say that f is not 0, add a variable t and the equation t*f = 1."],
  ["%≡", "To work modulo a prime, give it as the field: --field P."],
  ["\"'“”‘’`", "Remove the quotation marks."],
  ["\\$", "LaTeX commands are not read: write x*y/2 for \\frac{x \\cdot y}{2}."],
  ["√", "For a root, add a variable r and an equation such as r^2 = 2."],
  ["⊕&", "Over GF(2), write + for exclusive or and * for and."],
  [":", "Remove the label, or put it in a comment after #."],
  [")]}", "Check that the brackets match and that no term is missing."],
];
