import { monomialCount } from "@koszul/hilbert";
import type { Polynomial } from "@koszul/polynomial";
import type { Problem } from "../problem.js";

/** In a smaller field, a leading coefficient vanishes by chance too often for F5 to stay on the generic path. */
const MIN_FIELD_SIZE = 100n;

/** Whether a polynomial holds most of the monomials of its degree. One such equation fills in all the rows. */
function isDense<E>(f: Polynomial<E>): boolean {
  const { degree, ring } = f;
  const topTerms = f.support.filter((m) => ring.monomials.degree(m) === degree).length;
  return degree < 0 || 2 * topTerms > monomialCount(ring.variables.length, degree);
}

/**
 * Whether `auto` tries F5 rather than F4 as its general method.
 *
 * F4 wastes few rows on dense systems, and its matrices suit the kernel better. F5 wins where the rows stay
 * sparse and the forms of highest degree are a regular sequence. So it is tried on sparse equations unless they
 * are known not to be regular: too many of them, or blocks of variables that put solutions at infinity. It hands
 * over to F4 soon after it finds out otherwise. Over Q it is not tried, since F4's replays waste no row.
 */
export function prefersF5<E>({ ring, settings, structure, polynomials }: Problem<E>): boolean {
  return (
    !settings.repeated &&
    ring.orderName === "grevlex" &&
    (ring.field.size ?? 0n) >= MIN_FIELD_SIZE &&
    structure.shape !== "overdetermined" &&
    structure.bezout >= structure.totalDegreeBezout &&
    !structure.bilinear &&
    !polynomials.some(isDense)
  );
}
