import type { Polynomial } from "../polynomial.js";
import type { PolynomialRing } from "../ring.js";

export const DIALECTS = ["msolve", "plain", "singular", "macaulay2", "magma", "sage", "latex"] as const;
export type Dialect = (typeof DIALECTS)[number];
export function* formatSystemChunks<E>(
  ring: PolynomialRing<E>,
  polynomials: readonly Polynomial<E>[],
  _dialect: Dialect = "msolve",
): Generator<string> {
  yield `${ring.variables}\n${ring.field.characteristic}\n${polynomials.join(",\n") || 0}\n`;
}
export function formatSystem<E>(
  ring: PolynomialRing<E>,
  polynomials: readonly Polynomial<E>[],
  dialect: Dialect = "msolve",
): string {
  return [...formatSystemChunks(ring, polynomials, dialect)].join("");
}
