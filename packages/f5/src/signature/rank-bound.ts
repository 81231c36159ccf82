import type { Run } from "@koszul/core";
import { hilbertSeries } from "@koszul/hilbert";
import { homogenizedRing, type PolynomialRing } from "@koszul/polynomial";
import { type Criterion, hilbertBound } from "../criterion.js";
import type { SignatureBasis } from "./signature-basis.js";
import type { Stage } from "./stages.js";

/**
 * How many new leading monomials a stage can yield at most: the Hilbert function of the leads that it starts
 * from, less what the criteria prove of the first `count` generators, whose ideal holds the stage's rows.
 */
export function newLeadBound<E>(
  ring: PolynomialRing<E>,
  basis: SignatureBasis<E>,
  criteria: readonly Criterion[],
  { degree, last }: Stage,
  { count, homogeneous }: { count: number; homogeneous: boolean },
  run: Run,
): number {
  const bound = hilbertBound(criteria, count, degree);
  if (bound === undefined) return Infinity;
  const graded = homogeneous ? ring : homogenizedRing(ring);
  const leads = basis.elements.flatMap(({ polynomial: { lead }, index, fall }) => {
    if (homogeneous) return index <= last ? [lead] : [];
    // An element of a later index reduces only in lower degrees, as if it had fallen by one more.
    return [
      graded.monomials.fromExponents([...ring.monomials.exponents(lead), index <= last ? fall : fall + 1]),
    ];
  });
  const current = hilbertSeries(graded, leads, { run }).hilbertFunction(degree);
  return Math.max(0, Number(current - bound));
}
