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
  /** Whether it stands only once, at the start of an equation and before its equals sign. */
  isDefined: boolean;
}

/** What people and Singular call the polynomials of a list. */
const POLYNOMIAL_NAME = /^(?:(?:[fF]|[eE]qn?|poly?)_?\d*|[fFgGiIjJ]\[\d+\])$/;
/** Singular prints x^2*y as x2y. */
const SHORT_OUTPUT = /^\s*_\[1\]=[^*^]*$/;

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
  const sighting = { name, cursor, at, isWord, isPlain: false, hasCompany: false, isDefined: false };
  found.set(name, sighting);
  return sighting;
}

/** Adds the names of one text to `found`, and returns the number of its equals signs. */
function scan(
  cursor: Cursor,
  found: Map<string, Sighting>,
  spelled: Map<string, Sighting>,
  run: Run,
): number {
  const { text, previousEnd: start } = cursor;
  skipAssignment(cursor);
  let before: Sighting | undefined;
  let equations = 0;
  for (let count = 1; !cursor.is("end"); count++) {
    if ((count & 0xffff) === 0) run.checkpoint();
    const { at, token, isAfterBreak, previousEnd } = cursor;
    if (token !== "name") {
      before = undefined;
      if (token === "=") equations++;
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
    if (!sighting || text.charCodeAt(cursor.at) === 46) {
      const wrapper = cursor.match(WRAPPER, at)?.[0];
      if (wrapper) cursor.moveTo(at + wrapper.length);
      if (wrapper || cursor.match(SYMPY_EQUATION, at)) continue;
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
    sighting.isDefined =
      sighting.at === at &&
      sighting.cursor === cursor &&
      cursor.is("=") &&
      (isAfterBreak || previousEnd === start || ",;".includes(text[previousEnd - 1]));
    before = sighting;
  }
  cursor.moveTo(start);
  return equations;
}

/** `f1 = x + y; f2 = x - y` most often names two polynomials that are to vanish. */
function checkNotDefinitions(sightings: readonly Sighting[], equations: number): void {
  const labels = sightings.filter(({ name, isDefined }) => isDefined && POLYNOMIAL_NAME.test(name));
  if (labels.length === 0 || labels.length < equations || labels.length === sightings.length) return;
  const { name } = labels[0];
  const fix = `To set the polynomial to 0 remove "${name} =", or else ${DECLARE}.`;
  throw refuse(labels[0], `${name} could be a variable or the name of a polynomial`, fix);
}

function checkNotShort(sightings: readonly Sighting[]): void {
  const doubt = sightings.find(({ name }) => /^[A-Za-z][A-Za-z\d]+$/.test(name));
  if (!doubt || !SHORT_OUTPUT.test(doubt.cursor.text)) return;
  const fix = `In Singular, set short = 0 before printing; or ${DECLARE}.`;
  throw refuse(
    doubt,
    `${excerpt(doubt.name)} could be one variable or Singular's short form of a monomial`,
    fix,
  );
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
  const equations = cursors.reduce((sum, cursor) => sum + scan(cursor, found, spelled, run), 0);
  const sightings = [...found.values()];
  const skeletons = new Map<string, string>();
  for (const sighting of sightings) checkUnambiguous(sighting, found, skeletons);
  checkNotDefinitions(sightings, equations);
  checkNotShort(sightings);
  return sightings;
}
