import { Run, type RunOptions } from "@koszul/core";
import type { PolynomialRing } from "@koszul/polynomial";
import { sum } from "./counting.js";
import { type Generators, minimalGenerators } from "./monomial-ideal.js";
import { type Invariant, PivotRecursion } from "./pivot.js";
import type { Pole } from "./series.js";

/** The components of highest dimension: the variables that cut out one of them, and the degree of all. */
interface TopComponents {
  readonly cover: readonly number[];
  readonly degree: bigint;
}

/** Hilbert functions are never negative, so the leading terms of two of them cannot cancel. */
const TOP_COMPONENTS: Invariant<TopComponents> = {
  coprime: (generators) => ({
    cover: generators.map((m) => m.variables[0]),
    degree: generators.reduce((degree, m) => degree * BigInt(sum(m.exponents)), 1n),
  }),
  product: (a, b) => ({ cover: a.cover.concat(b.cover), degree: a.degree * b.degree }),
  extension(a, b) {
    if (a.cover.length !== b.cover.length) return a.cover.length < b.cover.length ? a : b;
    return { cover: sum(a.cover) <= sum(b.cover) ? a.cover : b.cover, degree: a.degree + b.degree };
  },
};

function topComponents<E>(
  ring: PolynomialRing<E>,
  generators: Generators<E>,
  of: "ideal" | "radical",
  options: RunOptions,
): TopComponents | undefined {
  const run = new Run(options);
  const ideal = minimalGenerators(ring, generators, of);
  if (ideal[0]?.variables.length === 0) return undefined;
  return new PivotRecursion(ring.variables.length, TOP_COMPONENTS, run).evaluate(ideal);
}

/** The `dimension` and `degree` of `hilbertSeries`, found without its numerator, which can be very long. */
export function dimensionAndDegree<E>(
  ring: PolynomialRing<E>,
  generators: Generators<E>,
  options: RunOptions = {},
): Pole {
  const top = topComponents(ring, generators, "ideal", options);
  if (!top) return { dimension: -1, degree: 0n };
  return { dimension: ring.variables.length - top.cover.length, degree: top.degree };
}

/**
 * The indices of a largest set of variables in which no leading monomial of `generators` is written, with
 * later variables preferred; undefined for the unit ideal. For a Gröbner basis they are algebraically
 * independent modulo the ideal, and their number is its dimension (Kredel and Weispfenning).
 */
export function independentVariables<E>(
  ring: PolynomialRing<E>,
  generators: Generators<E>,
  options: RunOptions = {},
): number[] | undefined {
  const top = topComponents(ring, generators, "radical", options);
  if (!top) return undefined;
  const cover = new Set(top.cover);
  return [...ring.variables.keys()].filter((v) => !cover.has(v));
}
