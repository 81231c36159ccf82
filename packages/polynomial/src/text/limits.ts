import { checkChoice, checkInteger, InputError } from "@koszul/core";

/** Bounds on what the reader takes on. Past one, it throws an error with code `limit` that names it. */
export interface ReadLimits {
  /** The length of the input, in bytes or characters. */
  size: number;
  variables: number;
  equations: number;
  /** Brackets within brackets. */
  nesting: number;
  /** The total degree of a term. */
  exponent: number;
  /** The decimal digits of a constant, written out or computed. */
  digits: number;
  /** Products of terms spent on multiplying out, beyond an allowance for each character read. */
  expansion: number;
  /** Distinct monomials times variables: about the bytes that the ring's monomial table takes. */
  table: number;
}

/** The limits that apply unless `limits` overrides them. */
export const DEFAULT_LIMITS: Readonly<ReadLimits> = {
  size: 250_000_000,
  variables: 10_000,
  equations: 1_000_000,
  nesting: 1_000,
  exponent: 10_000_000,
  digits: 1_000_000,
  expansion: 3_000_000,
  table: 520_000_000,
};

/** The highest degree that a monomial table holds. */
export const MAX_EXPONENT: number = 2 ** 31 - 1;

export function resolveLimits(given: Partial<ReadLimits> = {}): ReadLimits {
  if (typeof given !== "object" || given === null) throw new InputError("limits must be an object");
  const limits = { ...DEFAULT_LIMITS };
  const names = Object.keys(limits) as (keyof ReadLimits)[];
  for (const [key, value] of Object.entries(given)) {
    const name = checkChoice(key, "a limit's name", names);
    if (value === undefined) continue;
    limits[name] = checkInteger(
      value,
      `the limit ${name}`,
      0,
      name === "exponent" ? MAX_EXPONENT : undefined,
    );
  }
  return limits;
}

export const howToRaise = (name: keyof ReadLimits): string =>
  `Raise the limit with --limit ${name}=N, or with limits.${name} in the library.`;
