import { KoszulError } from "@koszul/core";

/** A place in a text. Lines and columns count from 1, and columns count characters. */
export interface Place {
  readonly line: number;
  readonly column: number;
  /** The index of the place in the decoded text, in UTF-16 code units. */
  readonly offset: number;
  /** The line itself, cut to the part around the place. */
  readonly source: string;
  /** Spaces and a `^`, to print under `source`. */
  readonly caret: string;
}

const SHOWN_BEFORE = 60;
const SHOWN_AFTER = 40;

/** Control characters would act on the terminal that shows the message. */
export const printable = (text: string): string =>
  text.replace(/\t/g, " ").replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, "\ufffd");

export function locate(text: string, offset: number, firstLine: number): Place {
  let line = firstLine;
  let start = 0;
  let column = 1;
  for (let i = 0; i < offset; i++) {
    const code = text.charCodeAt(i);
    if (
      code === 10 ||
      code === 0x85 ||
      code === 0x2028 ||
      code === 0x2029 ||
      (code === 13 && text.charCodeAt(i + 1) !== 10)
    ) {
      line++;
      start = i + 1;
      column = 1;
    } else if ((code & 0xfc00) !== 0xdc00 && code !== 0xfeff) column++;
  }
  const from = Math.max(start, offset - SHOWN_BEFORE);
  const before = (from > start ? "…" : "") + text.slice(from, offset).replaceAll("\ufeff", "");
  const [rest] = text.slice(offset, offset + SHOWN_AFTER + 1).split(/[\n\r\u0085\u2028\u2029]/, 1);
  const after = rest.length > SHOWN_AFTER ? `${rest.slice(0, -1)}…` : rest;
  const caret = `${" ".repeat([...before].length)}^`;
  return { line, column, offset, source: printable(before + after), caret };
}

/** Text that cannot be read (code `parse`), or that is over a limit of the reader (code `limit`). */
export class ParseError extends KoszulError implements Place {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
  readonly source: string;
  readonly caret: string;
  /** What is wrong, without the place. */
  readonly reason: string;
  /** What the writer probably needs to change. */
  readonly fix: string | undefined;

  constructor(place: Place, reason: string, fix?: string, code: "parse" | "limit" = "parse") {
    const { line, column, offset, source, caret } = place;
    const excerpt = source === "" ? [] : [`  ${source}`, `  ${caret}`];
    super(code, [`line ${line}, column ${column}: ${reason}`, ...excerpt, ...(fix ? [fix] : [])].join("\n"));
    this.name = "ParseError";
    this.line = line;
    this.column = column;
    this.offset = offset;
    this.source = source;
    this.caret = caret;
    this.reason = reason;
    this.fix = fix;
  }
}
