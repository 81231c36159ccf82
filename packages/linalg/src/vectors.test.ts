import { Random } from "@koszul/core";
import { GF, Q, vectorOf } from "@koszul/field";
import { describe, expect, it } from "vitest";
import { axpy, convolve, dot, sparseVector, withWorkspace } from "./index.js";

const LENGTHS = [1, 3, 40, 41, 63, 64, 81, 205];

describe.each([2, 3, 65521, 65537, 2097169, 1073741827, 2 ** 31 - 1])("vectors over GF(%i)", (p) => {
  const field = GF(p);
  const random = new Random(p);
  // The extremes of the canonical and the balanced range, and of the kernel's digits and limbs.
  const extremes = [p - 1, (p - 1) >> 1, (p + 1) >> 1, 0x3fff8000, 0x3fff7fff, -0x3fff8000, 0x3feffc00];
  const fillers = [() => field.random(random), ...extremes.map((x) => () => field.fromInteger(x))];
  const pairs = fillers.flatMap((first) => fillers.map((second) => [first, second]));

  it("have the inner products and sums of scalar arithmetic", () => {
    for (const [first, second] of pairs) {
      for (const length of LENGTHS) {
        const [a, b, c] = [Int32Array.from({ length }, first), Int32Array.from({ length }, second), first()];
        expect(dot(field, a, b)).toBe(a.reduce((sum, x, i) => field.add(sum, field.mul(x, b[i])), 0));
        const target = Int32Array.of(1, ...a, 1);
        axpy(field, target, c, b, 1);
        expect(target.join()).toBe([1, a.map((x, i) => field.add(x, field.mul(c, b[i]))), 1].join());
      }
    }
  });

  it("have the convolutions of scalar arithmetic", () => {
    for (const [first, second] of pairs) {
      for (const length of LENGTHS) {
        const [a, b] = [
          Int32Array.from({ length }, first),
          Int32Array.from({ length: 40 + random.below(50) }, second),
        ];
        const product = new Int32Array(a.length + b.length - 1);
        for (let i = 0; i < a.length; i++) {
          for (let j = 0; j < b.length; j++)
            product[i + j] = field.add(product[i + j], field.mul(a[i], b[j]));
        }
        expect(String(convolve(field, a, b))).toBe(String(product));
        const limit = random.below(product.length + 3);
        expect(String(convolve(field, a, b, limit))).toBe(String(product.slice(0, limit)));
      }
    }
  });

  it("add up in a workspace, which leaves the neighbours alone", () => {
    for (const count of LENGTHS) {
      const model = Int32Array.from({ length: 2 * count + 3 }, () => field.random(random));
      const found = withWorkspace(field, model.length, ({ data, addMultiple }) => {
        expect([...data].every((x) => x === 0)).toBe(true);
        for (let i = 0; i < model.length; i++) data[i] = model[i];
        addMultiple(1, p - 1, count + 2, count);
        expect(() => addMultiple(0, 1, count + 4, count)).toThrow(/do not fit/);
        return String(data);
      });
      for (let i = 0; i < count; i++) model[1 + i] = field.sub(model[1 + i], model[count + 2 + i]);
      expect(found).toBe(String(model));
    }
  });
});

it("works over Q", () => {
  const [a, b] = [vectorOf(Q, [1, 0, -2]), vectorOf(Q, [3, 4, 5])];
  expect(Q.format(dot(Q, a, b))).toBe("-7");
  expect(convolve(Q, a, b)).toEqual(vectorOf(Q, [3, 4, -1, -8, -10]));
  expect(convolve(Q, a, [])).toEqual([]);
  expect(sparseVector(Q, a)).toEqual({ columns: Int32Array.of(0, 2), coefficients: vectorOf(Q, [1, -2]) });
});

it("refuses vectors that do not fit", () => {
  expect(() => dot(GF(7), [1], [1, 2])).toThrow(/different lengths/);
  expect(() => axpy(GF(7), [1, 2], 1, [1, 2], 1)).toThrow(/do not fit/);
});
