import { divide, type Polynomial } from "@koszul/polynomial";

/** The oracle: Buchberger's algorithm as in a textbook. The reduced basis, by increasing leading monomial. */
export function buchberger<E>(generators: readonly Polynomial<E>[]): Polynomial<E>[] {
  const { monomials } = generators[0].ring;
  const basis: Polynomial<E>[] = [];
  const pairs: { f: Polynomial<E>; g: Polynomial<E>; lcm: number }[] = [];
  const insert = (candidate: Polynomial<E>): void => {
    const f = divide(candidate, basis).remainder.monic();
    if (f.isZero()) return;
    for (const g of basis) {
      const coprime = monomials.gcd(f.leadingMonomial, g.leadingMonomial) === monomials.one;
      if (!coprime) pairs.push({ f, g, lcm: monomials.lcm(f.leadingMonomial, g.leadingMonomial) });
    }
    pairs.sort((a, b) => monomials.compare(b.lcm, a.lcm));
    basis.push(f);
  };
  generators.forEach(insert);
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const { f, g, lcm } = pair;
    const lift = (h: Polynomial<E>): Polynomial<E> => h.shift(monomials.divide(lcm, h.leadingMonomial));
    insert(lift(f).sub(lift(g)));
  }
  const minimal = basis.filter(
    (f) => !basis.some((g) => g !== f && monomials.divides(g.leadingMonomial, f.leadingMonomial)),
  );
  return minimal
    .map((f, i) => divide(f, minimal.toSpliced(i, 1)).remainder)
    .sort((f, g) => monomials.compare(f.leadingMonomial, g.leadingMonomial));
}
