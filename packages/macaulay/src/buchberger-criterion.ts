import { Run, type RunOptions } from "@koszul/core";
import { commonRing, type Polynomial } from "@koszul/polynomial";
import { essentialPairs } from "./essential-pairs.js";
import { MonomialSet } from "./monomial-set.js";
import { normalForms } from "./normal-form.js";

/** Batches grow, so that a failure is cheap and a success takes few matrices. */
const FIRST_BATCH = 16;
const LARGEST_BATCH = 1024;

/** Whether polynomials are a Gröbner basis of the ideal that they generate, by Buchberger's criterion. */
export function isGroebnerBasis<E>(candidates: readonly Polynomial<E>[], options: RunOptions = {}): boolean {
  const run = new Run(options);
  if (candidates?.length === 0) return true;
  const { ring, polynomials } = commonRing(candidates);
  const table = ring.monomials;
  const leads = new MonomialSet(table);
  const minimal: Polynomial<E>[] = [];
  const others: Polynomial<E>[] = [];
  const nonZero = polynomials.filter((f) => !f.isZero());
  for (const f of nonZero.sort((a, b) => table.compare(a.leadingMonomial, b.leadingMonomial))) {
    if (leads.divides(f.leadingMonomial)) others.push(f);
    else {
      leads.add(f.leadingMonomial);
      minimal.push(f.monic());
    }
  }

  function* obligations(): Generator<Polynomial<E>> {
    const monomials = minimal.map((f) => f.leadingMonomial);
    for (const { earlier, later, lcm } of essentialPairs(table, monomials)) {
      const [f, g] = [earlier, later].map((i) => minimal[i].shift(table.divide(lcm, monomials[i])));
      yield f.sub(g);
    }
    yield* others;
  }
  const batch: Polynomial<E>[] = [];
  const vanishes = (): boolean => normalForms(batch.splice(0), minimal, { run }).every((f) => f.isZero());
  let size = FIRST_BATCH;
  for (const f of obligations()) {
    run.checkpoint();
    if (batch.push(f) < size) continue;
    if (!vanishes()) return false;
    size = Math.min(4 * size, LARGEST_BATCH);
  }
  return vanishes();
}
