import { LimitError, type Run } from "@koszul/core";
import { Q } from "@koszul/field";
import { pairsWith } from "@koszul/macaulay";
import { type Monomial, type MonomialTable, polynomialRing } from "@koszul/polynomial";
import type { Semigroup } from "./semigroup.js";

/** The toric ideal can have a quadric for most pairs of generators, and completion is quadratic in those. */
const MAX_GENERATORS = 128;

/**
 * Completes rewriting rules, which are binomials with coefficients 1 and −1, to a Gröbner basis, and returns its
 * leading monomials. Both sides of a rule have one weight, so that taking the lightest first leaves them minimal.
 */
function complete(
  monomials: MonomialTable,
  rules: readonly [Monomial, Monomial][],
  weigh: (m: Monomial) => number,
  run: Run,
): Monomial[] {
  const leads: Monomial[] = [];
  const tails: Monomial[] = [];
  const waiting = new Map<number, [Monomial, Monomial][]>();
  const postpone = (rule: [Monomial, Monomial]): void => {
    const weight = weigh(rule[0]);
    if (!waiting.get(weight)?.push(rule)) waiting.set(weight, [rule]);
  };
  const apply = (rule: number, m: Monomial): Monomial =>
    monomials.multiply(monomials.divide(m, leads[rule]), tails[rule]);
  const rewrite = (start: Monomial): Monomial => {
    let m = start;
    for (let rule = 0; rule < leads.length; rule++) {
      if (!monomials.divides(leads[rule], m)) continue;
      m = apply(rule, m);
      rule = -1;
    }
    return m;
  };

  rules.forEach(postpone);
  while (waiting.size > 0) {
    const weight = Math.min(...waiting.keys());
    for (const sides of waiting.get(weight) ?? []) {
      run.checkpoint();
      const [tail, lead] = sides.map(rewrite).sort((a, b) => monomials.compare(a, b));
      if (lead === tail) continue;
      leads.push(lead);
      tails.push(tail);
      const last = leads.length - 1;
      for (const { earlier, lcm } of pairsWith(monomials, leads, last, Array(last).keys()))
        postpone([apply(earlier, lcm), apply(last, lcm)]);
    }
    waiting.delete(weight);
  }
  return leads;
}

/**
 * The exponents of the minimal generators of the grevlex initial ideal of the toric ideal, in one variable y_j for
 * each generator a_j. They come from eliminating x from the y_j − x^a_j (Conti and Traverso), and depend on no field.
 */
export function toricInitialIdeal({ monomials: source, generators }: Semigroup, run: Run): number[][] {
  if (generators.length > MAX_GENERATORS) {
    throw new LimitError(
      `the semigroup has ${generators.length} generators; without witness degrees, the limit of M² is ${MAX_GENERATORS}`,
    );
  }
  const n = source.variableCount;
  const weights = [...new Array<number>(n).fill(1), ...generators.map((a) => source.degree(a))];
  const names = weights.map((_, i) => `y${i}`);
  const { monomials } = polynomialRing(Q, names, { blocks: [n, generators.length] });
  const rules = generators.map((a, j): [Monomial, Monomial] => [
    monomials.fromExponents([...source.exponents(a), ...generators.map(() => 0)]),
    monomials.variable(n + j),
  ]);
  const weigh = (m: Monomial): number => weights.reduce((sum, w, i) => sum + w * monomials.exponent(m, i), 0);
  return complete(monomials, rules, weigh, run)
    .map((lead) => monomials.exponents(lead))
    .filter((exponents) => exponents.slice(0, n).every((e) => e === 0))
    .map((exponents) => exponents.slice(n));
}

/** The exponents of the standard monomial that stands for `m`: the grevlex-least of its shortest factorizations. */
export function standardWord(semigroup: Semigroup, m: Monomial): number[] {
  const word = semigroup.generators.map(() => 0);
  for (let j = word.length - 1, rest = m; j >= 0; ) {
    const quotient = semigroup.quotient(rest, semigroup.generators[j]);
    if (quotient === undefined) j--;
    else {
      rest = quotient;
      word[j]++;
    }
  }
  return word;
}
