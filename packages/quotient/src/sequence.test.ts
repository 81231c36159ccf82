import { Run } from "@koszul/core";
import { extensionField, type Field, GF } from "@koszul/field";
import { krylov, linearMap, zeros } from "@koszul/linalg";
import { expect, it } from "vitest";
import { randomVector, unitVector } from "./algebra.js";
import { krylovSequence } from "./sequence.js";

// Over tiny fields most projections lose a factor, which must cost a retry and nothing else.
it.each<[string, Field<unknown>, number]>([
  ["GF(2)", GF(2), 320],
  ["GF(3)", GF(3), 320],
  ["GF(2^31 - 1)", GF(2 ** 31 - 1), 320],
  ["GF(4)", extensionField(2, 2), 128],
])("Wiedemann's method agrees with the dense one over %s", (_, field, size) => {
  const spanning = new Set<boolean>();
  for (let seed = 0; seed < 6; seed++) {
    const run = new Run({ seed });
    // Equal cycles with a random diagonal: one cycle may be cyclic, and several never are.
    const period = size / [1, 1, 1, 1, 2, 16][seed];
    const diagonal = randomVector(field, period, run);
    const A = zeros(field, size, size);
    for (let i = 0; i < size; i++) {
      A.set(i, i, diagonal[i % period]);
      A.set(i, i - (i % period) + ((i + 1) % period), field.one);
    }
    const start = seed % 2 === 0 ? unitVector(field, size, 0) : randomVector(field, size, run);
    const target = randomVector(field, size, run);
    const map = linearMap(field, A);
    const expected = krylov(map, start, [target]);
    expect(krylovSequence(map, start, [target], run)).toEqual(expected);
    spanning.add(expected.coordinates !== undefined);
  }
  expect(spanning.size).toBe(2);
});
