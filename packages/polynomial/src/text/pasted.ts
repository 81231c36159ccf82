import { isKoszulError } from "@koszul/core";
import { ParseError } from "./errors.js";

/** What a line may be instead of equations: how to tell, what to call it, and what to do. */
const FOREIGN: readonly (readonly [RegExp, string, string])[] = [
  [
    /Polynomial ?Ring|\b(?:symbols|var)\(['"]|^\s*ring \w+ ?=|^\s*\w+\.?<[\w, ]+> ?:?=|= ?\(?(?:QQ|ZZ|GF\(.*\))[/[]/,
    "a ring's declaration is not read",
    "Keep only the polynomials. To work modulo a prime, give it as the field: --field P.",
  ],
  [
    /\b(?:[NnFf]?[Ss]olve|Reduce|GroebnerBasis|groebner|Basis|Poly)[([]|^\s*(?:ideal|poly) \w+ ?=|\bideal ?</,
    "a command of another system is not read",
    "Keep only the polynomials, or their list in brackets.",
  ],
  [
    /\\[A-Za-z]{2}|\\\\|&=/,
    "LaTeX commands are not read",
    "Write x*y/2 for \\frac{x \\cdot y}{2}, and one equation a line.",
  ],
  [/=.* and .*=/, '"and" does not separate equations', "Write a comma."],
  [/\ufffd\[[\d;]*m/, "a terminal's colour codes are not read", "Write the file again with colours off."],
];

/** Names the true cause of a refusal on a line of another language, where its first odd token would mislead. */
export function explainForeign(error: unknown): unknown {
  if (!isKoszulError(error, "parse")) return error;
  const place = error as ParseError;
  const [code] = place.source.split("#", 1);
  const [, reason, fix] = FOREIGN.find(([pattern]) => pattern.test(code)) ?? [];
  return reason ? new ParseError(place, reason, fix) : error;
}
