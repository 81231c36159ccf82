import { Random } from "@koszul/core";
import { describe, expect, test } from "vitest";
import { fieldLaws } from "../../../tooling/testkit/src/field-laws.js";
import {
  checkField,
  clearDenominators,
  coerce,
  copyInto,
  extensionField,
  type Field,
  fromFraction,
  GF,
  isExtensionField,
  isWordField,
  power,
  Q,
  quotient,
  rational,
  vectorOf,
  weight,
} from "./index.js";

const fields: Field<unknown>[] = [
  Q,
  ...[2, 3, 65521, 2 ** 31 - 1, 2147483659n, 2n ** 64n - 59n, 2n ** 255n - 19n].map((p) => GF(p)),
  extensionField(2, 1),
  extensionField(7, 1, { modulus: [3, 1] }),
  extensionField(2, 8),
  extensionField(3, 5),
  extensionField(251, 2),
  extensionField(2, 33),
  extensionField(2, 128),
  extensionField(3, 13),
  extensionField(65537, 3),
  extensionField(2n ** 64n - 59n, 2),
];
for (const field of fields) fieldLaws(field);

describe("prime fields", () => {
  test("word products agree with bigints at the ends of the range", () => {
    for (const p of [65521, 1073741827, 2 ** 31 - 1]) {
      const random = new Random(p);
      const values = [
        1,
        (p - 1) / 2,
        (p + 1) / 2,
        p - 2,
        p - 1,
        ...Array.from({ length: 20 }, () => random.below(p)),
      ];
      const field = GF(p);
      for (const a of values) {
        expect(values.map((b) => field.mul(a, b))).toEqual(
          values.map((b) => Number((BigInt(a) * BigInt(b)) % field.size)),
        );
      }
    }
  });

  test("bad input is refused", () => {
    expect(() => GF(15)).toThrow(/must be prime/);
    expect(() => GF(2 ** 64)).toThrow(/below 2\^53/);
    expect(() => fromFraction(GF(7), 1, 14)).toThrow(/0 in GF\(7\)/);
    expect(() => coerce(GF(7), "1" as never)).toThrow(/not an element/);
    expect(() => checkField(7 as never)).toThrow(/expected a field/);
  });

  test("integers are coerced", () => {
    expect(vectorOf(GF(7), [-1, 9n, 3])).toEqual(Int32Array.of(6, 2, 3));
    expect(power(GF(7), 3, -1)).toBe(5);
  });
});

describe("Q", () => {
  test("keeps lowest terms", () => {
    expect(rational(6, -4)).toEqual({ numerator: -3n, denominator: 2n });
    expect(Q.format(Q.add(rational(1, 6), rational(1, 10)))).toBe("4/15");
    expect(Q.has({ numerator: 2n, denominator: 4n })).toBe(false);
    expect(() => rational(1, 0)).toThrow(/division by zero/);
  });
});

describe("extension fields", () => {
  test("GF(2^8) is the field of AES", () => {
    const field = extensionField(2, 8);
    expect(field.name).toBe("GF(2^8, a^8+a^4+a^3+a+1)");
    expect(field.mul(0x57, 0x83)).toBe(0xc1);
    expect(field.inv(0x53)).toBe(0xca);
    expect(field.format(0x53)).toBe("a^6+a^4+a+1");
    expect([isExtensionField(field), isWordField(field), isExtensionField(GF(2))]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("GF(2^128) has the modulus of GCM", () => {
    const field = extensionField(2, 128);
    expect(field.format(power(field, field.generator.value, 128))).toBe("a^7+a^2+a+1");
  });

  test("the generator is a root of the modulus", () => {
    for (const field of fields.filter((f) => isExtensionField(f))) {
      const horner = (sum: unknown, c: bigint): unknown =>
        field.add(field.mul(sum, field.generator.value), field.fromInteger(c));
      expect(field.modulus.reduceRight(horner, field.zero)).toEqual(field.zero);
    }
  });

  test("exactly the 18 irreducible monic quartics over GF(3) are accepted", () => {
    const accepted = Array.from({ length: 81 }, (_, n) => n).filter((n) => {
      try {
        return extensionField(3, 4, {
          modulus: [...[1, 3, 9, 27].map((unit) => Math.floor(n / unit) % 3), 1],
        });
      } catch {
        return false;
      }
    });
    expect(accepted).toHaveLength(18);
  });

  test("the name tells modulus and generator", () => {
    expect(extensionField(3, 2, { name: "i", modulus: [-1, 0, -1] }).name).toBe("GF(3^2, i^2+1)");
  });

  test("bad input is refused", () => {
    expect(() => extensionField(4, 2)).toThrow(/prime/);
    expect(() => extensionField(2, 0)).toThrow(/degree/);
    expect(() => extensionField(2, 2, { modulus: [1, 0, 1] })).toThrow(/a\^2\+1 is reducible/);
    expect(() => extensionField(2, 2, { modulus: [1, 1, 2] })).toThrow(/degree 2/);
    expect(() => extensionField(2, 2, { name: "1x" })).toThrow(/name/);
    expect(() => extensionField(2, 2).element(4n)).toThrow(/no element/);
  });
});

test("operations refuse what is no field or no element", () => {
  for (const junk of [undefined, "a", 1.5] as never[]) {
    expect(() => quotient(GF(7), 1, junk)).toThrow(/not an element|expected an integer/);
    expect(() => power(GF(7), junk, -1)).toThrow(/not an element|expected an integer/);
    expect(() => fromFraction(junk, 1, 2)).toThrow(/expected a field/);
  }
});

test("the search for a modulus can be stopped", () => {
  expect(() => extensionField(3, 600, { signal: { aborted: true } })).toThrow(/aborted/);
});

test("vectors of either kind are copied and weighed", () => {
  for (const field of [GF(7), Q] as Field<unknown>[]) {
    const target = field.vector(4);
    copyInto(target, 1, vectorOf(field, [3, 0, 5]));
    expect(Array.from(target, (c) => field.format(c))).toEqual(["0", "3", "0", "5"]);
    expect([weight(field, target), weight(field, vectorOf(field, [1, 2]))]).toEqual([2, 2]);
    expect(() => copyInto(target, 3, field.vector(2))).toThrow(/fits/);
    expect(() => weight(field, undefined as never)).toThrow(/expected a vector/);
  }
});

test("denominators are cleared by their least common multiple", () => {
  expect(clearDenominators([rational(1, 6), rational(-3, 4), Q.zero])).toEqual({
    integers: [2n, -9n, 0n],
    denominator: 12n,
  });
  expect(() => clearDenominators([0.5] as never)).toThrow(/fractions/);
});
