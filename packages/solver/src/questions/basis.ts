import { dimensionAndDegree } from "@koszul/hilbert";
import type { Polynomial, PolynomialRing } from "@koszul/polynomial";
import { fglm, quotientAlgebra } from "@koszul/quotient";
import type { Planner } from "../planner.js";
import { Problem, type Settings } from "../problem.js";

/** FGLM holds dense matrices with as many rows as the ideal's degree; above this F4 has the better chance. */
const MAX_FGLM_DEGREE = 12_000n;

/** Whether the leading monomials are pairwise coprime, so that the input is a basis already (Buchberger). */
function isBasis<E>({ ring: { monomials }, polynomials }: Problem<E>): boolean {
  let product = monomials.one;
  return polynomials.every(({ support: [lead = monomials.one] }) => {
    const isCoprime = monomials.gcd(product, lead) === monomials.one;
    product = monomials.lcm(product, lead);
    return isCoprime;
  });
}

/** The basis in `ring` of an ideal with a known grevlex basis: by FGLM in dimension zero, else by a second run. */
export function fromGrevlex<E>(
  basis: Polynomial<E>[],
  ring: PolynomialRing<E>,
  settings: Settings,
  planner: Planner,
): Polynomial<E>[] {
  const { run } = planner;
  const converted = (): Polynomial<E>[] => basis.map((f) => ring.convert(f));
  if (ring.orderName === "grevlex" || basis.length === 0 || basis[0].isConstant()) return converted();
  const { dimension, degree } = dimensionAndDegree(basis[0].ring, basis, { run });
  if (dimension === 0 && degree <= MAX_FGLM_DEGREE)
    return fglm(quotientAlgebra(basis, { run }), ring.order, { run }).map((f) => ring.accept(f));
  const rest: Settings = { ...settings, presentation: "system", method: "f4", blocks: undefined };
  return planner.basis(new Problem(converted(), rest, run));
}

/** The reduced basis in any order. On affine input an order that ignores the degree makes the matrices explode. */
export function basisInOrder<E>(problem: Problem<E>, planner: Planner): Polynomial<E>[] {
  const { ring, settings } = problem;
  const isDirect =
    ring.monomials.isGraded ||
    settings.maxDegree !== undefined ||
    problem.polynomials.every((f) => f.isHomogeneous()) ||
    isBasis(problem);
  if (isDirect) return planner.basis(problem);
  return fromGrevlex(planner.basis(problem.with(ring.withOrder("grevlex"))), ring, settings, planner);
}
