import { InputError, isKoszulError, LimitError, Run, type RunOptions } from "@koszul/core";
import { checkField, type Field, Q } from "@koszul/field";
import type { MonomialOrder } from "../order.js";
import type { Polynomial } from "../polynomial.js";
import { type PolynomialRing, polynomialRing } from "../ring.js";
import { Cursor, excerpt } from "./cursor.js";
import { decode } from "./decode.js";
import { discoverNames } from "./discover.js";
import { ExpressionReader } from "./expression.js";
import { type FieldText, makeField, readFieldText } from "./fields.js";
import { type Header, readHeader } from "./header.js";
import { howToRaise, type ReadLimits, resolveLimits } from "./limits.js";
import { ListReader } from "./list.js";
import { parseVariables } from "./names.js";
import { explainForeign } from "./pasted.js";

export interface ReadOptions<E = unknown> extends RunOptions {
  /** A field, or text that `parseField` reads. The default is the one that the input declares, or else Q. */
  field?: Field<E> | string;
  /** The variables, largest first. The default is those that the input declares, or else uses. */
  variables?: readonly string[] | string;
  order?: MonomialOrder;
  limits?: Partial<ReadLimits>;
}

/** A system as it was read. */
export interface System<E = unknown> {
  ring: PolynomialRing<E>;
  /** At least one, in the order of the input, zeros and repeats included. */
  polynomials: Polynomial<E>[];
  format: "msolve" | "plain";
}

type GivenField = Field<unknown> | FieldText;

const isField = (given: GivenField): given is Field<unknown> => "mul" in given;

function cursorsOf(input: string | Uint8Array | readonly string[], limits: ReadLimits): Cursor[] {
  const isList = Array.isArray(input) && Array.from(input).every((text) => typeof text === "string");
  const isBytes = ArrayBuffer.isView(input) && input.BYTES_PER_ELEMENT === 1;
  if (!isList && !isBytes && typeof input !== "string") {
    throw new InputError("a system is read from text, from bytes, or from a list of equations as text");
  }
  const size = isList ? input.reduce((sum, text) => sum + text.length, 0) : input.length;
  if (size > limits.size) {
    throw new LimitError(
      `the input's size of ${size} is over the limit of ${limits.size}\n${howToRaise("size")}`,
    );
  }
  if (isList && input.length > 0) return input.map((text, i) => new Cursor(text, limits, i + 1));
  return [new Cursor(isBytes ? decode(input) : String(input), limits)];
}

/** Gives the errors that a line of the header causes their place. */
function blame<T>(cursor: Cursor, at: number, attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    throw isKoszulError(error, "input") ? cursor.error(error.message, undefined, at) : error;
  }
}

function declaredVariables(
  cursor: Cursor,
  header: Header,
  option: ReadOptions["variables"],
): readonly string[] | undefined {
  if (option === undefined) return header.variables?.names;
  const names = typeof option === "string" ? parseVariables(option) : option;
  if (!Array.isArray(names)) throw new InputError("the variables must be a list of names");
  if (names.length > cursor.limits.variables) throw cursor.overLimit("variables", "the number of variables");
  const listed = new Set(names);
  const { names: declared = names, at } = header.variables ?? {};
  if (declared.length === names.length && declared.every((name) => listed.has(name))) return names;
  const reason = `these are not the variables ${excerpt(names.join(","))} that were asked for`;
  throw cursor.error(reason, "The option may only reorder them.", at);
}

/** The variables of an input that declares none: every name in it but the field's generator. */
function usedVariables(cursors: readonly Cursor[], field: GivenField, run: Run): string[] {
  const sightings = discoverNames(cursors, run);
  const generator = isField(field) ? field.generator?.name : field.name;
  const doubt =
    !isField(field) && field.degree > 1 && !generator && sightings.find(({ name }) => name === "a");
  if (doubt) {
    const size = `${field.characteristic}^${field.degree}`;
    const fix = `Write the field as ${size}:a for the generator, or list the variables with --vars.`;
    throw doubt.cursor.error(`a could be a variable or the generator of GF(${size})`, fix, doubt.at);
  }
  return sightings.map(({ name }) => name).filter((name) => name !== generator);
}

/** An option may repeat the header's field, or extend a prime one. */
function agrees(declared: Field<unknown>, option: GivenField, variables: readonly string[]): boolean {
  if (declared.characteristic !== option.characteristic) return false;
  if (!declared.generator) return true;
  if (isField(option)) return option.name === declared.name;
  if (option.name === undefined) return option.characteristic ** BigInt(option.degree) === declared.size;
  return makeField(option, variables).name === declared.name;
}

function ringOf(
  cursors: readonly Cursor[],
  header: Header,
  options: ReadOptions,
  run: Run,
): PolynomialRing<unknown> {
  const [cursor] = cursors;
  const { field: asked } = options;
  const { text, at = 0 } = header.field ?? {};
  const option =
    asked === undefined ? undefined : typeof asked === "string" ? readFieldText(asked) : checkField(asked);
  const written = text === undefined ? undefined : blame(cursor, at, () => readFieldText(text));
  const variables =
    declaredVariables(cursor, header, options.variables) ??
    usedVariables(cursors, written?.name ? written : (option ?? written ?? Q), run);
  const declared = written && blame(cursor, at, () => makeField(written, variables, run));
  if (declared && option && !agrees(declared, option, variables)) {
    const reason = `the input is over ${declared.name}, but the field ${excerpt(isField(option) ? option.name : String(asked))} was asked for`;
    throw cursor.error(reason, "Change this line, or leave out the option.", at);
  }
  const field =
    option && !declared?.generator
      ? isField(option)
        ? option
        : makeField(option, variables, run)
      : (declared ?? Q);
  return polynomialRing(field, variables, options.order);
}

/**
 * Reads a system in msolve's format or as plain equations, from text, from the bytes of a file, or from a list
 * of equations. What is wrong or ambiguous throws a `ParseError` with its place; in a list, line n is entry n.
 */
export function readSystem<E = unknown>(
  input: string | Uint8Array | readonly string[],
  options: ReadOptions<E> = {},
): System<E> {
  try {
    return read(input, options);
  } catch (error) {
    throw explainForeign(error);
  }
}

function read<E>(input: string | Uint8Array | readonly string[], options: ReadOptions<E>): System<E> {
  const run = new Run(options);
  const cursors = cursorsOf(input, resolveLimits(options.limits));
  const header: Header = Array.isArray(input) ? { format: "plain" } : readHeader(cursors[0]);
  const ring = ringOf(cursors, header, options, run) as PolynomialRing<E>;
  const length = cursors.reduce((sum, { text }) => sum + text.length, 0);
  const reader = new ExpressionReader(ring, cursors[0], length, run);
  const list = new ListReader(reader);
  try {
    for (const cursor of cursors) {
      reader.continueIn(cursor);
      list.readAll(header.format === "plain");
    }
  } catch (error) {
    // Raised limits can let the stack, a bigint or a Map outgrow the engine: RangeError, or Firefox's InternalError.
    if (!["RangeError", "InternalError"].includes((error as Error)?.name)) throw error;
    throw reader.cursor.overFixedLimit(`this engine has no room for it (${(error as Error).message})`);
  }
  if (list.polynomials.length > 0) return { ring, polynomials: list.polynomials, format: header.format };
  const fix = "Write equations such as x^2 + y^2 = 4, one a line; the zero ideal is 0.";
  throw reader.cursor.error(
    header.variables ? "no polynomial follows the header" : "the input is empty",
    fix,
  );
}
