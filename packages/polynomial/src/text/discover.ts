import type { Run } from "@koszul/core";
import { type Cursor, excerpt } from "./cursor.js";
import type { ParseError } from "./errors.js";
import { DECIMAL } from "./expression.js";
import { digitsEnd } from "./integers.js";
import { SYMPY_EQUATION, skipAssignment, WRAPPER } from "./list.js";
import { DECLARE, normalName, reservedError, skeleton, splitName } from "./names.js";
import { GREEK } from "./symbols.js";

/** A name, where it first appears, and how it is used. */
export interface Sighting {
  readonly name: string;
  readonly cursor: Cursor;
  readonly at: number;
  /** Whether it is made of several Latin letters, as prose is. */
  readonly isWord: boolean;
  /** Whether it ever stands without a bracket after it. */
  isPlain: boolean;
  /** Whether it ever shares a line with anything. */
  hasCompany: boolean;
}

const refuse = ({ cursor, at }: Sighting, reason: string, fix: string): ParseError =>
  cursor.error(reason, fix, at);

function sight(cursor: Cursor, written: string, at: number, found: Map<string, Sighting>): Sighting {
  const name = normalName(written);
  const known = found.get(name);
  if (known) return known;
  const reserved = reservedError(cursor, name, at);
  if (reserved) throw reserved;
  if (found.size === cursor.limits.variables)
    throw cursor.overLimit("variables", "the number of variables", at);
  const isWord = /^[A-Za-z]{2,}$/.test(name) && !GREEK.includes(name.toLowerCase());
  const sighting = { name, cursor, at, isWord, isPlain: false, hasCompany: false };
  found.set(name, sighting);
  return sighting;
}

function scan(cursor: Cursor, found: Map<string, Sighting>, spelled: Map<string, Sighting>, run: Run): void {
  const { text, previousEnd: start } = cursor;
  skipAssignment(cursor);
  let before: Sighting | undefined;
  for (let count = 1; !cursor.is("end"); count++) {
    if ((count & 0xffff) === 0) run.checkpoint();
    const { at, token, isAfterBreak, previousEnd } = cursor;
    if (token !== "name") {
      before = undefined;
      if (token !== "number") cursor.advance();
      else {
        const end = digitsEnd(text, at);
        const isDecimal = text[end] === "." || text[end] === "e" || text[end] === "E";
        const isExponent = text[previousEnd - 1] === "^" || text.startsWith("**", previousEnd - 2);
        cursor.moveTo(
          isDecimal && !isExponent ? at + (cursor.match(DECIMAL) as RegExpExecArray)[0].length : end,
        );
      }
      continue;
    }
    const written = cursor.name();
    let sighting = spelled.get(written);
    if (!sighting) {
      if (cursor.match(WRAPPER, at) || cursor.match(SYMPY_EQUATION, at)) continue;
      sighting = sight(cursor, written, at, found);
      spelled.set(written, sighting);
    }
    if (before && !isAfterBreak && (before.isWord || sighting.isWord)) {
      const words = excerpt(`${before.name} ${sighting.name}`);
      const fix = `Start a comment with #, write * for a product, or ${DECLARE}.`;
      throw cursor.error(`"${words}" could be prose or a product`, fix, at);
    }
    const endsLine = cursor.isAfterBreak || cursor.is("end");
    sighting.isPlain ||= endsLine || !(cursor.is("(") || cursor.is("[")) || cursor.at > cursor.previousEnd;
    sighting.hasCompany ||= !(endsLine && (isAfterBreak || previousEnd === start));
    before = sighting;
  }
  cursor.moveTo(start);
}

function checkUnambiguous(
  sighting: Sighting,
  found: Map<string, Sighting>,
  skeletons: Map<string, string>,
): void {
  const name = excerpt(sighting.name);
  if (!sighting.isPlain) {
    const fix = `For a product, write * before the bracket, or ${DECLARE}.`;
    throw refuse(sighting, `${name} looks like a function, and only polynomials are read`, fix);
  }
  if (sighting.isWord && !sighting.hasCompany && name.length > 3 && found.size > 1) {
    throw refuse(
      sighting,
      `${name} could be a title or an equation`,
      `Start a comment with #, or write ${name} = 0.`,
    );
  }
  const factors = splitName(sighting.name, (part) => found.has(part));
  const [, stem, factor] = /^([^(]+)\((\d+)\)$/.exec(sighting.name) ?? [];
  const product = factors?.join("*") ?? (found.has(stem) ? `${stem}*${factor}` : undefined);
  if (product) {
    const fix = `Write ${excerpt(product)} for the product, or ${DECLARE}.`;
    throw refuse(sighting, `${name} could be one variable or a product`, fix);
  }
  const twin = skeletons.get(skeleton(sighting.name));
  if (twin) {
    const fix = `Spell them alike, or ${DECLARE}.`;
    throw refuse(sighting, `${name} and ${excerpt(twin)} could be one variable or two`, fix);
  }
  skeletons.set(skeleton(sighting.name), sighting.name);
}

/** The names in texts that declare none, in order of first appearance. The cursors end where they began. */
export function discoverNames(cursors: readonly Cursor[], run: Run): Sighting[] {
  const found = new Map<string, Sighting>();
  const spelled = new Map<string, Sighting>();
  for (const cursor of cursors) scan(cursor, found, spelled, run);
  const skeletons = new Map<string, string>();
  for (const sighting of found.values()) checkUnambiguous(sighting, found, skeletons);
  return [...found.values()];
}
