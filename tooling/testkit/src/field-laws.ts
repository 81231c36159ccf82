import { isKoszulError, Random } from "@koszul/core";
import { type Field, isFiniteField, power, quotient } from "@koszul/field";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

/** Elements of a field: quotients of random ones, and often the small integers where wrapping goes wrong. */
function fieldElements<E>(field: Field<E>): fc.Arbitrary<E> {
  const random = fc.integer().map((seed) => {
    const source = new Random(seed);
    const [a, b] = [field.random(source), field.random(source)];
    return field.isZero(b) ? a : quotient(field, a, b);
  });
  const small = fc.integer({ min: -2, max: 2 }).map((n) => field.fromInteger(n));
  return fc.oneof({ arbitrary: random, weight: 3 }, { arbitrary: small, weight: 1 });
}

/** Declares the tests that every implementation of `Field` must pass. */
export function fieldLaws<E>(field: Field<E>): void {
  const element = fieldElements(field);
  const law = (name: string, holds: (a: E, b: E, c: E) => void): void =>
    test(name, () => fc.assert(fc.property(element, element, element, holds), { numRuns: 40 }));
  const same = (a: E, b: E): void => {
    expect(a).toEqual(b);
    expect(field.has(a) && field.equals(a, b)).toBe(true);
  };

  describe(`the laws of ${field.name}`, () => {
    law("addition is an abelian group", (a, b, c) => {
      same(field.add(a, b), field.add(b, a));
      same(field.add(field.add(a, b), c), field.add(a, field.add(b, c)));
      same(field.add(a, field.zero), a);
      same(field.add(a, field.neg(a)), field.zero);
      same(field.sub(a, b), field.add(a, field.neg(b)));
    });

    law("multiplication is an abelian group away from zero", (a, b, c) => {
      same(field.mul(a, b), field.mul(b, a));
      same(field.mul(field.mul(a, b), c), field.mul(a, field.mul(b, c)));
      same(field.mul(a, field.one), a);
      if (!field.isZero(a)) same(field.mul(a, field.inv(a)), field.one);
    });

    law("multiplication distributes", (a, b, c) => {
      same(field.mul(a, field.add(b, c)), field.add(field.mul(a, b), field.mul(a, c)));
    });

    law("equality, the zero test and printing agree", (a, b) => {
      expect(field.isZero(field.sub(a, b))).toBe(field.equals(a, b));
      expect(field.format(a) === field.format(b)).toBe(field.equals(a, b));
    });

    test("zero has no inverse", () => {
      expect(() => field.inv(field.zero)).toThrow(expect.toSatisfy((error) => isKoszulError(error, "input")));
    });

    test("the integers map homomorphically, and the characteristic to zero", () => {
      same(field.fromInteger(field.characteristic), field.zero);
      same(field.fromInteger(1), field.one);
      fc.assert(
        fc.property(fc.bigInt(), fc.maxSafeInteger(), (m, n) => {
          same(field.fromInteger(m + BigInt(n)), field.add(field.fromInteger(m), field.fromInteger(n)));
          same(field.fromInteger(m * BigInt(n)), field.mul(field.fromInteger(m), field.fromInteger(n)));
        }),
      );
    });

    test("a new vector holds zeros", () => {
      expect([...field.vector(2)]).toEqual([field.zero, field.zero]);
    });

    if (!isFiniteField(field)) return;

    law("every element is a root of x^q − x, and has an index", (a) => {
      same(power(field, a, field.size), a);
      same(field.element(field.indexOf(a)), a);
    });

    test("the prime field is listed first", () => {
      expect(field.characteristic ** BigInt(field.degree)).toBe(field.size);
      same(field.element(field.characteristic - 1n), field.neg(field.one));
    });
  });
}
