import { GF, Q } from "@koszul/field";
import { divide, polynomialRing } from "@koszul/polynomial";
import {
  arbitraryPolynomial,
  arbitrarySystem,
  buchberger,
  everyOrder,
  names,
  PRIME_FIELDS,
} from "@koszul/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Divider, MonomialSet, normalForms, reducedBasis } from "./index.js";

const texts = (polynomials) => polynomials.map(String);

const ideals = arbitrarySystem({ fields: [...PRIME_FIELDS, Q], orders: everyOrder }).chain((system) =>
  fc.tuple(
    fc.constant(buchberger(system)),
    fc.array(arbitraryPolynomial(system[0].ring, { maxDegree: 5, maxTerms: 8 }), {
      minLength: 1,
      maxLength: 20,
    }),
  ),
);

test("normal forms are the remainders of division", () => {
  fc.assert(
    fc.property(ideals, ([basis, polynomials]) => {
      expect(texts(normalForms(polynomials, basis))).toEqual(
        polynomials.map((f) => `${divide(f, basis).remainder}`),
      );
    }),
  );
});

test("a divider's kept matrices give the same remainders at every prime, also where terms vanish", () => {
  fc.assert(
    fc.property(arbitrarySystem({ fields: [GF(65521)], orders: everyOrder }), (system) => {
      const divider = new Divider<number>();
      for (const p of [3, 65521, 2, 2 ** 31 - 1, 5, 101]) {
        const ring = system[0].ring.withField(GF(p));
        const reduced = system.map((f) => ring.convert(f, (c) => Number(c) % p));
        const basis = buchberger(reduced);
        const dividends = ring.variables.map((x, i) => ring.parse(`${7 + 4 * i}*${x}^3 + ${p - 1}*${x} + 1`));
        expect(texts(divider.normalForms(dividends, basis))).toEqual(texts(normalForms(dividends, basis)));
      }
    }),
  );
});

test("reducedBasis undoes scaling, smaller tails and redundant elements", () => {
  fc.assert(
    fc.property(ideals, ([basis, [factor]]) => {
      const spoiled = basis.map((f, i) => basis.slice(0, i).reduce((sum, g) => sum.add(g), f.neg()));
      expect(texts(reducedBasis([...basis.map((f) => f.mul(factor)), ...spoiled.reverse()]))).toEqual(
        texts(basis),
      );
    }),
  );
});

test("a set of monomials finds the first divisor, also past its index's exponents", () => {
  const { monomials } = polynomialRing(Q, names(5));
  const monomial = (max) =>
    fc.array(fc.nat(max), { minLength: 5, maxLength: 5 }).map((e) => monomials.fromExponents(e));
  const members = fc.array(monomial(24), { minLength: 20, maxLength: 150, size: "max" });
  fc.assert(
    fc.property(members, fc.array(monomial(20), { minLength: 30, maxLength: 30 }), (list, queries) => {
      const large = list.filter((m) => monomials.degree(m) > 30);
      const set = new MonomialSet(monomials, large);
      for (const m of [...queries, ...large])
        expect(set.firstDivisor(m)).toBe(large.findIndex((d) => monomials.divides(d, m)));
    }),
  );
});
