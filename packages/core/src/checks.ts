import { InputError } from "./errors.js";

/** Returns `value` if it is an integer in `min..max`, and otherwise throws an `InputError` naming `what`. */
export function checkInteger(
  value: unknown,
  what: string,
  min: number = 0,
  max: number = Number.MAX_SAFE_INTEGER,
): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && min <= value && value <= max) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new InputError(`${what} must be an integer ${range}, not ${String(value)}`);
}

/** Returns `value` if it is one of `choices`, and otherwise throws an `InputError` naming `what`. */
export function checkChoice<const T extends string>(value: unknown, what: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new InputError(`${what} must be one of ${choices.join(", ")}, not ${String(value)}`);
}
