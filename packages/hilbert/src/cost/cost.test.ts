import { describe, expect, it } from "vitest";
import {
  affineBilinearOperationBound,
  bilinearSplitSpeedup,
  bilinearZeroReductions,
  criticalPointOperationBound,
  criticalPointRowCount,
  f5Asymptotics,
  f5BasisBounds,
  f5OperationBound,
  lazardOperationBound,
  maximalMinorsLazardRowBound,
  maximalMinorsRowCount,
} from "../index.js";

const log2OfBound = (n: number, delta: number): number =>
  Math.log2(Number(f5OperationBound(n, new Array(n).fill(delta))));

describe("Bardet, Faugère and Salvy", () => {
  it("Example 5: B_3 = z² + 2z³ + z⁴", () => {
    expect(f5BasisBounds([2, 2, 2])).toEqual([
      [0n, 0n, 1n],
      [0n, 0n, 1n, 1n],
      [0n, 0n, 1n, 2n, 1n],
    ]);
    expect(
      f5BasisBounds([3, 3, 3, 3])
        .flat()
        .reduce((a, b) => a + b),
    ).toBe((3n ** 4n - 1n) / 2n);
  });

  it("Tables 2 and 3: N_F5", () => {
    const quadrics = [25.58, 29.73, 33.9, 38.08, 42.27, 46.46, 50.66, 54.86, 59.08, 63.29];
    for (const [i, log] of quadrics.entries()) expect(log2OfBound(7 + i, 2)).toBeCloseTo(log, 2);
    const cubics = [24.16, 30.13, 36.12, 42.13, 48.15, 54.19];
    for (const [i, log] of cubics.entries()) expect(log2OfBound(5 + i, 3)).toBeCloseTo(log, 2);
  });

  it("Table 1: B(δ), whose ratio to δ³ tends to 2.814", () => {
    const logs = [4.295, 6.164, 7.447, 8.429, 9.227, 9.9, 10.481];
    for (const [i, log] of logs.entries()) expect(Math.log2(f5Asymptotics(2 + i).base)).toBeCloseTo(log, 3);
    expect(f5Asymptotics(1e5).base / 1e15).toBeCloseTo(2.81405669, 4);
    expect(f5Asymptotics(1e5).lambda / 1e5).toBeCloseTo(0.708858, 4);
  });

  it("Theorem 2: A(δ, ℓ)·n·B(δ)^n is above N_F5 and grows as fast", () => {
    const { lambda, base, constant } = f5Asymptotics(2);
    expect(constant).toBeCloseTo(((1 + 1 / lambda) ** 3 - 1) / (4 * Math.PI * (1 + lambda)), 12);
    expect(f5Asymptotics(2, 1).constant).toBeCloseTo(constant / (1 + lambda), 12);
    expect(Math.log2(constant * 100) + 100 * Math.log2(base)).toBeGreaterThan(log2OfBound(100, 2));
    expect(log2OfBound(101, 2) - log2OfBound(100, 2)).toBeCloseTo(Math.log2(base), 1);
  });

  it("Proposition 1, on the 35 columns of Example 4", () => {
    expect(lazardOperationBound(4, 3, 4)).toBe(3 * 4 * 35 ** 3);
    expect(() => lazardOperationBound(4, 3, 4, 1.5)).toThrow(/omega/);
  });
});

describe("Faugère, Safey El Din and Spaenlehauer", () => {
  // The column F of their Table 2 does not follow from their formula; these are the formula's values.
  it.each([
    [3, 4, 7, 6, 22.09],
    [3, 4, 7, 7, 29.06],
    [4, 4, 8, 7, 29.03],
    [5, 4, 9, 7, 27.63],
    [5, 5, 10, 6, 20.94],
  ])("F(%i, %i, %i, %i)", (nx, ny, m, degree, speedup) => {
    expect(bilinearSplitSpeedup(nx, ny, m, degree)).toBeCloseTo(speedup, 2);
  });

  it("Table 3: the reductions to zero of F5", () => {
    const sizes = [
      [5, 5],
      [5, 6],
      [6, 6],
      [6, 7],
      [4, 8],
      [4, 9],
      [3, 10],
      [3, 11],
      [3, 12],
    ];
    const counts = sizes.map(([nx, ny]) => Number(bilinearZeroReductions(nx, ny)));
    expect(counts).toEqual([240, 495, 990, 2002, 990, 1794, 1300, 2016, 3018]);
  });

  it("Corollary 3", () => {
    expect(affineBilinearOperationBound(2, 3, 2)).toBe(56 ** 2);
  });
});

describe("Gopalakrishnan, Neiger and Safey El Din", () => {
  it("Remark 6.11: 26.786 times fewer rows than Lazard's bound", () => {
    const shape = { rows: 3, columns: 6, variables: 4, degree: 3 };
    let rows = 0n;
    for (let d = 9; d <= 15; d++) rows += maximalMinorsRowCount(shape, d).rows;
    expect(Number(maximalMinorsLazardRowBound(shape)) / Number(rows)).toBeCloseTo(26.786, 3);
  });

  it("Theorem 6.10, for a quadric on a quadric in three variables", () => {
    // Four quadrics; in degree 3 the first column of the Jacobian cuts two multiples of the last minor.
    expect(criticalPointRowCount(3, 1, 2, 2)).toEqual({ rows: 4n, discarded: 0n });
    expect(criticalPointRowCount(3, 1, 2, 3)).toEqual({ rows: 10n, discarded: 2n });
    expect(criticalPointOperationBound(3, 1, 2)).toBe(4 * 4 * 6 + 10 * 10 * 10);
  });
});
