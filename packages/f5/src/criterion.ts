import { InputError } from "@koszul/core";
import type { Monomial } from "@koszul/polynomial";

/**
 * Outside knowledge about the generators f_0, f_1, … that lets F5 leave rows out.
 *
 * It speaks of the generators as forms, homogenized with one last variable if any is not. Within a degree,
 * the signatures t·e_i are ordered by i and then by t. Indices are positions in the
 * list of generators as given, and monomials belong to the generators' ring. F5 believes what it is told, so
 * a criterion must hold for the actual input, not merely for generic input.
 */
export interface Criterion {
  /**
   * Monomials t for which t·e_index leads a syzygy, so that every row with a multiple of that signature
   * vanishes. `degree` is the degree of the signatures that F5 is about to treat: monomials of a degree above
   * `degree − deg f_index` may be left for a later call, and those given earlier need not be repeated.
   */
  syzygies?(index: number, degree: number): Iterable<Monomial>;
  /**
   * A proven lower bound on the Hilbert function, in `degree`, of the quotient by the first `count`
   * generators, homogenized if any generator is not a form. Once the rank accounts for all the rest, the
   * remaining rows must vanish, and F5 does not reduce them.
   */
  hilbertFunction?(count: number, degree: number): bigint | undefined;
}

export function checkCriteria(criteria: readonly Criterion[]): readonly Criterion[] {
  if (Array.isArray(criteria) && criteria.every((criterion) => typeof criterion === "object" && criterion))
    return criteria;
  throw new InputError("criteria must be a list of objects with `syzygies` or `hilbertFunction`");
}

/** The best lower bound that the criteria have on a Hilbert function. */
export function hilbertBound(
  criteria: readonly Criterion[],
  count: number,
  degree: number,
): bigint | undefined {
  const bounds = criteria.flatMap((criterion) => criterion.hilbertFunction?.(count, degree) ?? []);
  return bounds.sort((a, b) => Number(b - a))[0];
}
