import type { Run } from "@koszul/core";
import type { PolynomialRing } from "@koszul/polynomial";
import type { Request } from "../request.js";
import type { ByVariable, Result } from "../results.js";

export type Command = (request: Request, run: Run) => Promise<Result>;

/** The part that all results share, but for the statistics, which come last. */
export function header<E>({ variables, field }: PolynomialRing<E>): Omit<Result, "stats"> {
  return { variables: [...variables], field: field.name, characteristic: String(field.characteristic) };
}

/** Defines each name as an own property, so that `__proto__` is a name like any other. */
export function byVariable<T>(variables: readonly string[], value: (index: number) => T): ByVariable<T> {
  return Object.fromEntries(variables.map((name, index) => [name, value(index)]));
}
