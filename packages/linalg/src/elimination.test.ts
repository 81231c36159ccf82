import { Random, Run } from "@koszul/core";
import { GF } from "@koszul/field";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range } from "./conversion.js";
import { denseMatrix, echelonInOrder, reducedEchelon, remainders } from "./index.js";
import { ReferenceEliminator } from "./reference.js";
import { reduceRows } from "./strategies.js";

const PRIMES = [2, 3, 251, 65521, 65537, 1073741827, 2 ** 31 - 1];

/** Rows on a few shared column arrays, with leads in among each other's columns. */
function randomSystem(p, seed, size) {
  const field = GF(p);
  const random = new Random(seed);
  const columnCount = 1 + random.below(size);
  const shared = Array.from({ length: 3 }, (_, i) =>
    range(columnCount).filter(() => random.below(i + 1) === 0),
  );
  const row = (lead) => {
    const columns = shared[random.below(3)];
    const length = Math.max(0, columns.filter((c) => c > (lead ?? -1)).length - random.below(2));
    return { lead, columns, coefficients: Int32Array.from({ length }, () => field.random(random)) };
  };
  const density = 1 + random.below(3);
  const pivots = [...range(columnCount)].filter(() => random.below(4) < density).map(row);
  const pool = Array.from({ length: 1 + random.below(size) }, () =>
    row(random.below(2) ? random.below(columnCount) : undefined),
  );
  const rows = Array.from({ length: random.below(2 * size) }, () => pool[random.below(pool.length)]);
  return { field, columnCount, pivots, rows };
}

const systems = fc
  .tuple(fc.constantFrom(...PRIMES), fc.nat(), fc.constantFrom(4, 40, 130))
  .map((a) => randomSystem(...a));
const dense = (system, rows) => denseMatrix(system.field, rows, range(system.columnCount)).data;
const reference = (system) => new ReferenceEliminator(system, new Run());
/** The same field, but for the mark that sends it to the kernel. */
const withoutKernel = (field) =>
  new Proxy(field, { get: (f, key) => (key === "modulus" ? undefined : (f[key]?.bind?.(f) ?? f[key])) });
const same = (a, b) => {
  expect(a.join()).toBe(b.join());
};

describe("the SIMD kernel agrees with the reference", () => {
  test("remainders", () => {
    fc.assert(
      fc.property(systems, (s) => same(dense(s, remainders(s)), dense(s, reference(s).remainders()))),
    );
  });

  test("echelon forms in order, with and without a bound on the rank", () => {
    fc.assert(
      fc.property(systems, fc.constantFrom(0, 3, 17, 1000), (s, maxRank) => {
        const [fast, slow] = [echelonInOrder(s, { maxRank }), reduceRows(reference(s), maxRank)];
        same(dense(s, fast.rows), dense(s, slow.rows));
        expect(fast.rows.map((r) => [r.source, r.scale])).toEqual(slow.rows.map((r) => [r.source, r.scale]));
        expect(fast.zeroReductions).toBe(slow.zeroReductions);
      }),
    );
  });
});

test("top reduction finds the same leads as full reduction", () => {
  fc.assert(
    fc.property(systems, (s) => {
      const leads = (reduction) => echelonInOrder(s, { reduction }).rows.map((row) => [row.source, row.lead]);
      expect(leads("top")).toEqual(leads("full"));
    }),
  );
});

test("the randomized reduced form is the exact one, on both paths", () => {
  fc.assert(
    fc.property(systems, fc.boolean(), (s, simd) => {
      const field = simd ? s.field : withoutKernel(s.field);
      const exact = reducedEchelon(s);
      same(dense(s, reducedEchelon({ ...s, field }, { randomized: true }).rows), dense(s, exact.rows));
      const onLeads = denseMatrix(
        s.field,
        exact.rows,
        exact.rows.map((row) => row.lead),
      );
      expect(onLeads.toArrays().every((row, i) => row.every((x, j) => x === Number(i === j)))).toBe(true);
    }),
  );
});

// The entries whose digits and limbs are largest.
describe.each([2, 65521, 65537, 2 ** 31 - 1])("worst-case entries at p = %i", (p) => {
  const field = GF(p);
  const half = p >> 1;
  const edges = [
    half,
    half + 1,
    p - 1,
    half - 127,
    half - 0x7fff,
    0x3fef_fc00,
    -0x3fef_fc00,
    0x8000,
    -0x3fff_8000,
  ];
  const extremes = [...new Set(edges.map((x) => field.fromInteger(x)))];

  function check(count, multiplier) {
    const columns = range(extremes.length, count);
    const coefficients = Int32Array.from(extremes);
    const pivots = Array.from({ length: count }, (_, lead) => ({ lead, columns, coefficients }));
    const rows = Array(16).fill({
      columns: range(count),
      coefficients: new Int32Array(count).fill(multiplier),
    });
    const run = new Run();
    const reduced = remainders({ field, columnCount: count + columns.length, pivots, rows }, { run });
    expect(run.stats.backend).toBe("wasm-simd");
    const expected = extremes.map((c) => field.fromInteger(-BigInt(count) * BigInt(multiplier) * BigInt(c)));
    expect(denseMatrix(field, reduced, columns).toArrays()).toEqual(rows.map(() => expected));
  }

  test("a full update does not overflow its 32-bit sums", () => {
    for (const multiplier of extremes) for (const count of [1, 2, 3, 32]) check(count, multiplier);
  });

  test("several updates add up without overflow", () => check(201, half || 1));
});

test("the result does not depend on the number of threads", () => {
  const field = GF(1073741827);
  const random = new Random(1);
  const columns = range(1100);
  const pool = Array.from({ length: 700 }, () => ({
    columns,
    coefficients: columns.map(() => field.random(random)),
  }));
  const system = { field, columnCount: 1100, pivots: [], rows: [...pool, ...pool] };
  const [one, ...others] = [1, 2, 3].map((threads) =>
    dense(system, reducedEchelon(system, { threads, randomized: threads !== 2 }).rows),
  );
  expect(one.length).toBe(700 * 1100);
  for (const other of others) expect(other.every((x, k) => x === one[k])).toBe(true);
});

test("malformed rows are refused", () => {
  const base = { field: GF(7), columnCount: 3, pivots: [], rows: [] };
  const row = (lead, columns) => ({
    lead,
    columns: Int32Array.from(columns),
    coefficients: columns.map(() => 1),
  });
  expect(() => remainders({ ...base, rows: [row(undefined, [2, 1])] })).toThrow(/row 0 must increase/);
  expect(() => remainders({ ...base, rows: [row(0, [3])] })).toThrow(/within 0..2/);
  expect(() => remainders({ ...base, pivots: [row(1, [1])] })).toThrow(/pivot 0 must increase/);
  expect(() => remainders({ ...base, pivots: [row(0, [1]), row(0, [2])] })).toThrow(/pivot 1 needs a lead/);
});
