import { LimitError, NotApplicableError, Run, type RunOptions } from "@koszul/core";
import { commonRing, type Monomial, type MonomialTable, type Polynomial } from "@koszul/polynomial";

/** The largest staircase that is listed. */
const MAX_DEGREE = 2 ** 22;

/** The primes of a computation over Q share a table, and ask for one staircase again and again. */
const lastListed = new WeakMap<MonomialTable, { leads: Monomial[]; stairs: Monomial[] }>();

/** For each variable, the least power of it among the monomials; infinite where there is none. */
function purePowers(monomials: MonomialTable, leads: readonly Monomial[]): number[] {
  return Array.from({ length: monomials.variableCount }, (_, variable) =>
    leads.reduce((least, m) => {
      const degree = monomials.degree(m);
      return monomials.exponent(m, variable) === degree ? Math.min(least, degree) : least;
    }, Infinity),
  );
}

function leadingMonomials<E>(polynomials: readonly Polynomial<E>[]): Monomial[] {
  return polynomials.filter((g) => !g.isZero()).map((g) => g.leadingMonomial);
}

/** Whether the ideal of a Gröbner basis has finitely many zeros, or none. */
export function isZeroDimensional<E>(basis: readonly Polynomial<E>[]): boolean {
  if (Array.isArray(basis) && basis.length === 0) return false;
  const { ring, polynomials } = commonRing(basis);
  return purePowers(ring.monomials, leadingMonomials(polynomials)).every(Number.isFinite);
}

/**
 * The monomials that no leading monomial of a Gröbner basis divides, in increasing order: a basis of the
 * quotient. Throws a `NotApplicableError` if there are infinitely many.
 */
export function staircase<E>(basis: readonly Polynomial<E>[], options?: RunOptions): Monomial[] {
  if (!isZeroDimensional(basis)) throw new NotApplicableError("the system has infinitely many solutions");
  const run = new Run(options);
  const { ring, polynomials } = commonRing(basis);
  const { monomials } = ring;
  const leads = new Set(leadingMonomials(polynomials));
  if (leads.has(monomials.one)) return [];
  const last = lastListed.get(monomials);
  if (last?.leads.length === leads.size && last.leads.every((m) => leads.has(m))) return [...last.stairs];
  const variables = ring.variables.map((_, i) => monomials.variable(i));
  const tooLarge = (): LimitError =>
    new LimitError(`size limit: the system has more than ${MAX_DEGREE} solutions`);
  if (purePowers(monomials, [...leads]).some((power) => power > MAX_DEGREE)) throw tooLarge();
  // A set is walked in the order of insertion, here by degree. Each monomial is reached once, by its first
  // variable, and is under the staircase if its other divisors of the degree below are.
  const found = new Set([monomials.one]);
  for (const m of found) {
    for (let first = 0; first < variables.length; first++) {
      const product = monomials.multiply(m, variables[first]);
      const isUnder = (x: Monomial, i: number): boolean =>
        i <= first || monomials.exponent(m, i) === 0 || found.has(monomials.divide(product, x));
      if (!leads.has(product) && variables.every(isUnder) && found.add(product).size % 1024 === 0) {
        run.checkpoint();
      }
      if (monomials.exponent(m, first) > 0) break;
    }
    if (found.size > MAX_DEGREE) throw tooLarge();
  }
  const stairs = [...found].sort((a, b) => monomials.compare(a, b));
  lastListed.set(monomials, { leads: [...leads], stairs });
  return [...stairs];
}
