import { checkInteger, type Run } from "@koszul/core";
import { hilbertSeries } from "@koszul/hilbert";
import { viaHomogenization } from "@koszul/macaulay";
import { commonRing, homogenize, homogenizedRing, type Polynomial } from "@koszul/polynomial";
import type { Pass } from "./engine.js";

/**
 * A reduced basis in any order, from passes in graded orders.
 *
 * Under an order that is not graded, the degrees of an affine run can explode. So a grevlex basis comes first.
 * Homogenized, it generates the homogenization of the ideal, which has nothing superfluous at infinity, and
 * its leads give that ideal's Hilbert series to drive a second pass.
 */
export function inAnyOrder<E>(
  input: readonly Polynomial<E>[],
  bound: number | undefined,
  run: Run,
  perform: (pass: Pass<E>) => Polynomial<E>[],
): Polynomial<E>[] {
  const { ring, polynomials: generators } = commonRing(input);
  const maxDegree = bound === undefined ? Number.MAX_SAFE_INTEGER : checkInteger(bound, "maxDegree");
  if (ring.monomials.isGraded) return perform({ ring, generators, maxDegree });
  if (bound !== undefined) {
    return viaHomogenization(
      generators,
      (forms) => perform({ ring: forms[0].ring, generators: forms, maxDegree }),
      run,
    );
  }
  const grevlex = ring.withOrder("grevlex");
  const first = perform({ ring: grevlex, generators: generators.map((f) => grevlex.convert(f)), maxDegree });
  if (first.length === 0) return [];
  const projective = homogenizedRing(grevlex);
  const series: Pass<E>["series"] = () =>
    hilbertSeries(
      projective,
      first.map((f) => homogenize(f, projective)),
      { run },
    );
  return viaHomogenization(
    first.map((f) => ring.convert(f)),
    (forms) => perform({ ring: forms[0].ring, generators: forms, maxDegree, series }),
    run,
  );
}
