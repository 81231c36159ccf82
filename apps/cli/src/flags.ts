import { DEFAULT_LIMITS, DIALECTS, type ReadLimits } from "@koszul/polynomial";
import type { MethodName } from "@koszul/solver";
import { InvalidArgumentError, Option } from "commander";

/** Parses a whole number in `min..max`; `1e9` is one too. */
export function integer(min: number, max: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^-?\d+(e\d+)?$/i.test(text) ? Number(text) : Number.NaN;
    if (min <= value && value <= max) return value;
    const range =
      max < Number.MAX_SAFE_INTEGER ? ` from ${min} to ${max}` : min < 0 ? "" : ` of at least ${min}`;
    throw new InvalidArgumentError(`It must be an integer${range}.`);
  };
}

export function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a positive number of seconds.");
}

function limit(text: string, earlier: Partial<ReadLimits> = {}): Partial<ReadLimits> {
  const [, name, value] = /^(\w+)=(.*)$/.exec(text) ?? [];
  if (Object.hasOwn(DEFAULT_LIMITS, name)) return { ...earlier, [name]: integer(1)(value) };
  throw new InvalidArgumentError(
    `It must be NAME=N, with NAME one of ${Object.keys(DEFAULT_LIMITS).join(", ")}.`,
  );
}

const group = (heading: string, options: Option[]): Option[] =>
  options.map((option) => option.helpGroup(heading));

/** The flags of every command that reads a system. */
export const commonFlags = (): Option[] => [
  ...group("Input:", [
    new Option("--field <F>", "the field of plain equations: Q (default), a prime, or a prime power as 2^8"),
    new Option("--vars <x,y>", "their variables, largest first (default: in order of appearance)"),
    new Option("--blocks <x0,x1;y0,y1>", "the blocks of variables (default: found automatically)"),
    new Option(
      "--limit <NAME=N>",
      `change a limit on input: ${Object.keys(DEFAULT_LIMITS).join(", ")}`,
    ).argParser(limit),
  ]),
  ...group("Output:", [
    new Option("--json", "print the result as JSON"),
    new Option("--stats", "add the matrices and the work counted (on standard error, unless with --json)"),
    new Option("-o, --output <FILE>", "write the result to FILE, which is replaced only on success"),
  ]),
  ...group("Run:", [
    new Option("--threads <N>", "the most threads to use (default: every core)").argParser(integer(1, 1024)),
    new Option("--seed <S>", "the seed of all random choices (default: 0)").argParser(
      integer(Number.MIN_SAFE_INTEGER),
    ),
    new Option("--timeout <SECONDS>", "stop with exit code 3 after this long").argParser(seconds),
  ]),
];

export const SOLVE_METHODS: MethodName[] = ["auto", "f4", "f5", "bilinear", "m3h", "sparse", "koszul"];
export const BASIS_METHODS: MethodName[] = ["auto", "f4", "f5", "matrix-f5", "lazard"];
const ALL_METHODS: MethodName[] = [...new Set([...BASIS_METHODS, ...SOLVE_METHODS])];

/** Every method is accepted, so that the solver can say why one that is not listed does not apply. */
export const methodFlags = (listed: readonly MethodName[]): Option[] =>
  group("Method:", [
    new Option(
      "--method <NAME>",
      `${listed.join(", ")}; one that is named runs or says why it cannot`,
    ).argParser((name) => {
      if (ALL_METHODS.includes(name as MethodName)) return name;
      throw new InvalidArgumentError(`The methods are ${listed.join(", ")}.`);
    }),
    new Option("--criteria <SET>", "f5 keeps F5 to the classical criterion").choices(["all", "f5"]),
    new Option("--exact", "make F4 reduce every row, not random combinations (error below 2^-60)"),
  ]);

/** The flags of the commands that list solutions. */
export const solutionFlags = (): Option[] =>
  group("Solutions:", [
    new Option(
      "--precision <BITS>",
      "over Q, the accuracy of irrational coordinates (default: 64)",
    ).argParser(integer(1)),
    new Option("--complex", "over Q, list the complex solutions too"),
    new Option("--certify", "over Q, prove the solutions by exact substitution into the input"),
    new Option("--parametrization", "print the rational univariate form, which JSON always holds"),
  ]);

export const orderFlag = (): Option =>
  new Option("--order <ORDER>", "grevlex (default), grlex, lex, elim:K or weights:W,W,...").helpGroup(
    "Basis:",
  );

export const maxDegreeFlag = (): Option =>
  new Option("--max-degree <D>", "stop at this degree").argParser(integer(0)).helpGroup("Basis:");

export const formatFlag = (): Option =>
  new Option("--format <DIALECT>", "the syntax of the polynomials, if not msolve's")
    .choices(DIALECTS)
    .conflicts("json")
    .helpGroup("Basis:");
