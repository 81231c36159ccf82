import { LimitError } from "@koszul/core";
import type { FiniteField } from "@koszul/field";

/** The most solutions that are listed. */
export const MAX_SOLUTIONS = 1_000_000;
/** With the field equations, an algebra of higher degree is split further before its points are sought. */
export const MAX_SPLIT_DEGREE = 256;

export function checkSolutionCount(count: number): void {
  if (count > MAX_SOLUTIONS)
    throw new LimitError(
      `size limit: there are over ${MAX_SOLUTIONS} solutions; \`first\` asks for just one`,
    );
}

/** Refuses to list the solutions for every value of a variable, if those alone are too many. */
export function checkFreeVariable<E>(variable: string, field: FiniteField<E>): void {
  if (field.size <= MAX_SOLUTIONS) return;
  const cause = `${variable} is free, and ${field.name} has too many elements to try each`;
  throw new LimitError(`size limit: ${cause}; \`first\` asks for just one solution`);
}
