import { monomialCount } from "@koszul/hilbert";
import type { Problem } from "../problem.js";

/**
 * Whether `auto` takes F5 rather than F4 as its general method.
 *
 * F5 builds no row that vanishes if the forms of highest degree are a regular sequence, and otherwise its
 * signatures cost more than they save. So it is taken when that is likely: in grevlex, for no more equations
 * than variables, each holding most monomials of its degree. F4 is taken for everything else, and over Q, where
 * its replays skip the vanishing rows anyway.
 */
export function prefersF5<E>(problem: Problem<E>): boolean {
  const { ring, settings } = problem;
  if (settings.repeated || ring.orderName !== "grevlex") return false;
  const n = ring.variables.length;
  const { polynomials } = problem;
  return (
    polynomials.length <= n &&
    polynomials.every((f) => {
      const { degree } = f;
      const topTerms = f.support.filter((m) => ring.monomials.degree(m) === degree).length;
      return degree > 0 && 2 * topTerms > monomialCount(n, degree);
    })
  );
}
