import type { Cursor } from "./cursor.js";
import { readNames } from "./names.js";

/** What the top of a text declares, and where. */
export interface Header {
  format: "msolve" | "plain";
  variables?: { readonly names: string[]; readonly at: number };
  field?: { readonly text: string; readonly at: number };
}

const DECLARATION = /(variables|field)[ \t]*:(?!=)/y;
const CHARACTERISTIC = /^(?:\d[\d\s^*+\-()]*|GF\([\d\s^*+-]+\))(?::.*)?$/;

/** The rest of the line without a comment or a last separator. */
function restOfLine(cursor: Cursor): string {
  const line = cursor.text.slice(cursor.at, Math.min(cursor.lineEnd(cursor.at), cursor.at + 100_000));
  const content = line.split(/#|\/\/|[/(]\*/, 1)[0].trimEnd();
  let end = content.length;
  while (end > 0 && /[\s,;]/.test(content[end - 1])) end--;
  return content.slice(0, end);
}

function readField(cursor: Cursor): Header["field"] {
  const field = { text: restOfLine(cursor), at: cursor.at };
  cursor.moveTo(field.at + field.text.length);
  return field;
}

function readDeclarations(cursor: Cursor): Header {
  const header: Header = { format: "plain" };
  for (let match = cursor.match(DECLARATION); match; match = cursor.match(DECLARATION)) {
    const { at } = cursor;
    if (match[1] in header) throw cursor.error(`"${match[1]}" is declared twice`, "Remove one line.");
    cursor.moveTo(at + match[0].length);
    if (match[1] === "field") header.field = readField(cursor);
    else {
      header.variables = { at, names: cursor.isAfterBreak ? [] : readNames(cursor) };
      if (!cursor.isAfterBreak && !cursor.is("end")) throw cursor.unexpected("a variable's name");
    }
  }
  return header;
}

/** Passes the first line, and those that commas join to it, unless they hold a sign. Counts their commas. */
function skipSignlessLines(cursor: Cursor): number | undefined {
  for (let commas = 0; ; ) {
    const { token } = cursor;
    if (token === "name") cursor.name();
    else if (token === "," || token === ";" || token === "number" || token === "other") cursor.advance();
    else return undefined;
    const isSeparator = token === "," || token === ";";
    if (cursor.is("end") || (cursor.isAfterBreak && !(isSeparator && continuesNames(cursor)))) return commas;
    if (isSeparator) commas++;
  }
}

/** Whether the line at the cursor holds nothing but names. */
const continuesNames = (cursor: Cursor): boolean => cursor.is("name") && !/[-+*/^=]/.test(restOfLine(cursor));

/**
 * Tells the two formats apart and reads the header. A line with no sign in it followed by a line with only a
 * number is msolve's header; the cases that would read as absurd equations are refused.
 */
export function readHeader(cursor: Cursor): Header {
  if (cursor.match(DECLARATION)) return readDeclarations(cursor);
  const { at, token } = cursor;
  const firstLine = restOfLine(cursor);
  const commas = skipSignlessLines(cursor);
  const secondAt = cursor.at;
  const isFollowed = commas !== undefined && !cursor.is("end");
  const isMsolve = isFollowed && CHARACTERISTIC.test(restOfLine(cursor));
  cursor.moveTo(0);
  if (isMsolve && token === "name") {
    const variables = { at, names: readNames(cursor) };
    if (cursor.at !== secondAt) throw cursor.unexpected("a variable's name");
    return { format: "msolve", variables, field: readField(cursor) };
  }
  if (isFollowed && /^(?![01]$)\d+(?:\s+\d+)?$/.test(firstLine)) {
    const fix = "Remove a count; put the line of variables above a characteristic.";
    throw cursor.error("this number could be a count, a characteristic or an equation", fix);
  }
  if (isFollowed && commas > 0 && token === "name" && !/(?:^|[\s,;])\d/.test(firstLine)) {
    const fix = "Add a line with 0 or a prime. If the names above are equations, write them as x = 0.";
    throw cursor.error("the characteristic should follow the line of variables", fix, secondAt);
  }
  return { format: "plain" };
}
