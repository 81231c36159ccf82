import { checkChoice, checkInteger, InputError, type Run } from "@koszul/core";
import type { Field } from "@koszul/field";
import {
  commonRing,
  grading,
  isPolynomial,
  type Polynomial,
  type PolynomialRing,
  parseField,
  polynomialRing,
  readSystem,
} from "@koszul/polynomial";
import type {
  BasisOptions,
  HybridOptions,
  Input,
  MethodName,
  MinorsOptions,
  SolveOptions,
} from "./options.js";
import type { PresentationName } from "./presentations/index.js";
import { Problem, type Settings } from "./problem.js";

export type AnyOptions = SolveOptions & HybridOptions & BasisOptions & Partial<MinorsOptions>;

/** A call of the public API. */
export interface Request {
  command: string;
  input: Input;
  /** What is reduced, saturated by or eliminated. */
  operands?: Input;
  options: AnyOptions;
}

const METHOD_NAMES: readonly MethodName[] = [
  "auto",
  "f4",
  "f5",
  "matrix-f5",
  "lazard",
  "bilinear",
  "m3h",
  "sparse",
  "koszul",
];
const OPTION_NAMES: readonly (keyof AnyOptions | "basis")[] = [
  ...(["field", "variables", "blocks", "limits", "order", "maxDegree", "rows", "basis"] as const),
  ...(["method", "criteria", "exact", "precision", "complex", "certify", "guess", "first"] as const),
  ...(["seed", "threads", "executor", "signal", "timeout", "onProgress", "onMatrix"] as const),
];
const MAX_PRECISION = 2 ** 24;

const isText = (input: Input): input is string | Uint8Array | readonly string[] =>
  typeof input === "string" ||
  ArrayBuffer.isView(input) ||
  (input as readonly unknown[]).every((item) => typeof item === "string");

function checkInput(input: Input, what: string): void {
  if (typeof input === "string" || ArrayBuffer.isView(input)) return;
  if (!Array.isArray(input))
    throw new InputError(`${what} must be text, bytes, or a list of equations or polynomials`);
  const wrong = input.findIndex((item) => typeof item !== "string" && !isPolynomial(item));
  if (wrong >= 0) throw new InputError(`item ${wrong + 1} of ${what} is neither text nor a polynomial`);
}

/** Checks what can be checked without reading the input. */
export function checkRequest({ command, input, operands, options }: Request): void {
  checkInput(input, "the system");
  if (operands !== undefined) checkInput(operands, "the second argument");
  // A misspelt `field` would otherwise give the answer to another question.
  for (const name of Object.keys(options)) checkChoice(name, "the name of an option", OPTION_NAMES);
  const { method = "auto", criteria = "all", precision = 1, maxDegree = 0, executor } = options;
  checkChoice(method, "method", METHOD_NAMES);
  checkChoice(criteria, "criteria", ["all", "f5"]);
  checkInteger(precision, "precision", 1, MAX_PRECISION);
  checkInteger(maxDegree, "maxDegree");
  if (command !== "hybrid" && (options.guess !== undefined || options.first === true))
    throw new InputError("guess and first are options of solve alone");
  for (const name of ["exact", "complex", "certify", "first"] as const) {
    if (options[name] !== undefined && typeof options[name] !== "boolean")
      throw new InputError(`${name} must be a boolean, not ${String(options[name])}`);
  }
  if (executor !== undefined && typeof executor?.run !== "function")
    throw new InputError("executor must be an object with a run method");
}

function fieldOption({ field }: AnyOptions): Field<unknown> | string | undefined {
  if (typeof field === "number") checkInteger(field, "field");
  return typeof field === "number" || typeof field === "bigint" ? String(field) : field;
}

/** Reads polynomials into a ring that is known already. */
export function readInto<E>(
  ring: PolynomialRing<E>,
  input: Input,
  options: AnyOptions,
  run: Run,
): Polynomial<E>[] {
  if (Array.isArray(input) && input.length === 0) return [];
  if (!isText(input))
    return input.map((f) => (typeof f === "string" ? ring.parse(f) : ring.convert(f as Polynomial<E>)));
  const { field, variables, order } = ring;
  const { polynomials } = readSystem(input, { field, variables, order, limits: options.limits, run });
  return polynomials.map((f) => ring.convert(f));
}

function readInput(input: Input, options: AnyOptions, run: Run): Polynomial<unknown>[] {
  const { variables, order, limits } = options;
  const field = fieldOption(options);
  if (isText(input)) return readSystem(input, { field, variables, order, limits, run }).polynomials;
  const { ring } = commonRing(input.filter((f) => typeof f !== "string"));
  const { name } = (typeof field === "string" ? parseField(field) : field) ?? ring.field;
  if (name !== ring.field.name)
    throw new InputError(`the polynomials are over ${ring.field.name}, but field says ${name}`);
  const target = variables
    ? polynomialRing(ring.field, variables, order ?? ring.order)
    : ring.withOrder(order ?? ring.order);
  return readInto(target, input, options, run);
}

/** Reads the input of a request, as the problem that a command puts. */
export function readProblem(
  { input, options }: Request,
  presentation: PresentationName,
  goal: Settings["goal"],
  run: Run,
): Problem<unknown> {
  const { method = "auto", criteria = "all", exact = false, blocks, maxDegree } = options;
  if (goal === "solutions" && maxDegree !== undefined)
    throw new InputError("maxDegree is for bases: solving needs the whole basis");
  const rows = presentation === "minors" ? checkInteger(options.rows, "rows", 1) : undefined;
  const polynomials = readInput(
    input,
    goal === "solutions" ? { ...options, order: "grevlex" } : options,
    run,
  );
  const { ring } = polynomials[0];
  const names = blocks && grading(ring, blocks).blocks.map((block) => block.map((v) => ring.variables[v]));
  const repeated = ring.field.characteristic === 0n;
  const settings = { presentation, rows, goal, method, criteria, exact, repeated, blocks: names, maxDegree };
  return new Problem(polynomials, settings, run);
}

/** Checks settings that come from a job. */
export function checkSettings(settings: Settings): Settings {
  checkChoice(settings?.presentation, "presentation", ["system", "minors", "critical"]);
  checkChoice(settings.goal, "goal", ["basis", "solutions"]);
  checkChoice(settings.method, "method", METHOD_NAMES);
  checkChoice(settings.criteria, "criteria", ["all", "f5"]);
  checkInteger(settings.rows ?? 1, "rows", 1);
  checkInteger(settings.maxDegree ?? 0, "maxDegree");
  return settings;
}
