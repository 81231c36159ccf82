import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  AbortError,
  checkChoice,
  checkInteger,
  InputError,
  isKoszulError,
  LimitError,
  NotApplicableError,
  Random,
  Run,
  TimeoutError,
} from "./index.js";

describe("errors", () => {
  test("carry a code and a name", () => {
    const errors = [InputError, NotApplicableError, LimitError, TimeoutError, AbortError].map(
      (Kind) => new Kind("x"),
    );
    expect(errors.map(({ code, name }) => `${code} ${name}`)).toEqual([
      "input InputError",
      "not-applicable NotApplicableError",
      "limit LimitError",
      "timeout TimeoutError",
      "aborted AbortError",
    ]);
  });

  test("are recognised by their brand, as another copy of the package would set it", () => {
    const foreign = Object.assign(new Error("x"), { code: "limit", [Symbol.for("koszul.error")]: true });
    expect([
      isKoszulError(foreign),
      isKoszulError(foreign, "limit"),
      isKoszulError(foreign, "input"),
    ]).toEqual([true, true, false]);
    expect([new Error("x"), { code: "input" }, null, "input"].some((value) => isKoszulError(value))).toBe(
      false,
    );
  });

  test("from the checks name the argument and what it may be", () => {
    expect([checkInteger(3, "n", 3, 3), checkChoice("b", "mode", ["a", "b"])]).toEqual([3, "b"]);
    for (const bad of [-1, 0.5, Number.NaN, 2 ** 53, "1", 1n, undefined]) {
      expect(() => checkInteger(bad, "n")).toThrow(`n must be an integer of at least 0, not ${bad}`);
    }
    expect(() => checkChoice("c", "mode", ["a", "b"])).toThrow("mode must be one of a, b, not c");
  });
});

describe("Random", () => {
  const draw = (seed: number): string => {
    const random = new Random(seed);
    return String([random.uint32(), random.uint32()]);
  };

  test("depends on every part of the seed, and on nothing else", () => {
    const seeds = [0, 1, -1, 2 ** 31, 2 ** 32, 2 ** 32 + 1, 2 ** 52];
    expect(new Set(seeds.map(draw)).size).toBe(seeds.length);
    expect(seeds.map(draw)).toEqual(seeds.map(draw));
  });

  test("stays below its bound", () => {
    fc.assert(
      fc.property(
        fc.maxSafeInteger(),
        fc.maxSafeNat().filter(Boolean),
        fc.bigInt({ min: 1n }),
        (seed, bound, big) => {
          const random = new Random(seed);
          const [n, m] = [random.below(bound), random.bigBelow(big)];
          expect(Number.isInteger(n) && n >= 0 && n < bound && m >= 0n && m < big).toBe(true);
          expect(Number.isSafeInteger(random.seed())).toBe(true);
        },
      ),
    );
    expect(() => new Random().below(0)).toThrow(/bound/);
    expect(() => new Random(0.5)).toThrow(/seed/);
  });

  test("is unbiased for bounds that are no power of two", () => {
    const random = new Random();
    const counts = new Array<number>(6).fill(0);
    for (let i = 0; i < 6000; i++) {
      counts[Math.floor(random.below(3 * 2 ** 29) / 2 ** 29)]++;
      counts[3 + Number(random.bigBelow(3n << 70n) >> 70n)]++;
    }
    // Five standard deviations.
    for (const count of counts) expect(Math.abs(count - 2000)).toBeLessThan(183);
  });
});

describe("Run", () => {
  test("a part reports to the whole and shares its randomness", () => {
    const seen: string[] = [];
    const whole = new Run({
      threads: 3,
      onProgress: ({ phase }) => seen.push(phase),
      onMatrix: ({ label }) => seen.push(label),
    });
    const part = new Run({ run: whole });
    const step = { degree: 2, rows: 3, columns: 4, rank: 2, ms: 0 };
    part.progress({ phase: "phase" });
    part.matrix(() => ({ label: "matrix", degree: 2, rows: 0, columns: 0, row: () => [] }));
    part.step(step, 1);
    part.count(5, "wasm-simd");
    whole.count(2);
    expect(seen).toEqual(["phase", "matrix"]);
    expect(whole.stats).toEqual({
      backend: "wasm-simd",
      zeroReductions: 1,
      multiplications: 7,
      steps: [step],
    });
    expect([part.stats.multiplications, part.threads, part.random === whole.random]).toEqual([5, 3, true]);
    expect(new Run({ run: whole, seed: 9 }).random.uint32()).toBe(new Random(9).uint32());
  });

  test("a pattern is not built if nobody listens", () => {
    expect(() => new Run().matrix(() => expect.unreachable())).not.toThrow();
  });

  test("stops with the whole", async () => {
    const controller = new AbortController();
    const part = new Run({ run: new Run({ signal: controller.signal }) });
    part.checkpoint();
    controller.abort("enough");
    expect(() => part.checkpoint()).toThrow(expect.objectContaining({ code: "aborted", cause: "enough" }));
    const late = new Run({ run: new Run({ timeout: 0 }) });
    await new Promise((resolve) => setTimeout(resolve, 2));
    expect(() => late.progress({ phase: "late" })).toThrow(expect.objectContaining({ code: "timeout" }));
  });

  test("refuses bad options", () => {
    expect(() => new Run(null as never)).toThrow(/options/);
    expect(() => new Run({ timeout: Number.NaN })).toThrow(/timeout/);
    for (const [name, wrong] of Object.entries({ signal: new AbortController(), run: {}, onMatrix: 1 }))
      expect(() => new Run({ [name]: wrong })).toThrow(`${name} must`);
    for (const bound of [Number.NaN, "x", 0n])
      expect(() => new Random().bigBelow(bound as bigint)).toThrow(/bound/);
    expect(() => new Run({ threads: 0 })).toThrow(/threads/);
  });
});
