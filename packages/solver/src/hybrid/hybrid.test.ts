import { type Executor, type Job, Random } from "@koszul/core";
import { extensionField, type Field, type FiniteField, GF } from "@koszul/field";
import { type Polynomial, polynomialRing } from "@koszul/polynomial";
import { arbitrarySystem, enumerateZeros, names, randomDense } from "@koszul/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { analyze, type HybridResult, runJob, runJobInWorker, solve } from "../index.js";
import type { GuessInput } from "../jobs/guess.js";

const points = ({ solutions }: Pick<HybridResult, "solutions">): string[][] =>
  solutions.map(({ values }) => Object.values(values));

const enumerated = <E>(system: Polynomial<E>[]): string[][] =>
  enumerateZeros(system).map((point) => point.map((a) => system[0].ring.field.format(a)));

function planted<E>(
  field: FiniteField<E>,
  n: number,
  m: number,
): { system: Polynomial<E>[]; root: string[] } {
  const [ring, random] = [polynomialRing(field, names(n)), new Random(n + m)];
  const root = ring.variables.map(() => field.random(random));
  const quadrics = Array.from({ length: m }, () => randomDense(ring, 2, random));
  return {
    system: quadrics.map((f) => f.sub(ring.constant(f.evaluate(root)))),
    root: root.map((a) => field.format(a)),
  };
}

/** Passes each job through JSON, so that none benefits from another's recordings, and keeps them. */
function forgetful(seen: Job[] = []): Executor {
  return {
    async *run(jobs) {
      for await (const job of jobs) {
        seen.push(job);
        yield JSON.parse(JSON.stringify(runJob(JSON.parse(JSON.stringify(job)))));
      }
    },
  };
}

describe("the hybrid method", () => {
  it("finds what enumeration finds, in every dimension and for every number of guesses", async () => {
    const fields = [GF(2), GF(3), GF(7), extensionField(2, 2), extensionField(3, 2)] as Field<unknown>[];
    const systems = arbitrarySystem({ fields, maxVariables: 4, maxEquations: 5, maxDegree: 4 });
    const property = fc.asyncProperty(systems, fc.nat(), fc.boolean(), async (system, pick, exact) => {
      const guess = [...system[0].ring.variables.keys(), system[0].ring.variables.length, "auto" as const];
      const options = { guess: guess[pick % guess.length], exact, threads: 1 };
      const expected = enumerated(system);
      expect(points(await solve(system, options))).toEqual(expected);
      const first = await solve(system, { ...options, first: true });
      expect(first.solutions).toHaveLength(Math.min(1, expected.length));
      expect(first.complete).toBe(expected.length === 0);
      for (const point of points(first)) {
        expect(expected).toContainEqual(point);
        expect(point.slice(0, first.guessed.length)).toEqual(expected[0].slice(0, first.guessed.length));
      }
    });
    await fc.assert(property, { numRuns: 150 });
  });

  it.each([
    [GF(31), 6, 6, 1],
    [GF(31), 6, 7, 2],
    [GF(251), 5, 5, 1],
    [extensionField(2, 4), 5, 5, 2],
  ])("agrees with plain solving, and replays (%#)", async (field, n, m, guess) => {
    const { system, root } = planted(field as FiniteField<unknown>, n, m);
    const result = await solve(system, { guess, threads: 1 });
    expect(points(result)).toEqual(points(await solve(system, { threads: 1 })));
    expect(points(result)).toContainEqual(root);
    expect(result.stats.replayed).toBeGreaterThan(result.tried / 3);
  });

  it("checks the rows that vanished in a recorded run", async () => {
    // At a = 0 the last equation follows from the others; at every other guess it leaves no solution.
    const options = { field: 31, variables: ["a", "x", "y"], guess: 1, threads: 1 };
    const result = await solve("x^2 = 1; y^2 = 4; x^2 + y^2 = 5 + a", options);
    expect(points(result).map(String)).toEqual(["0,1,2", "0,1,29", "0,30,2", "0,30,29"]);
  });

  it("adds the field equations over GF(2), and splits what is then too large", async () => {
    const { system } = planted(GF(2), 11, 11);
    const result = await solve(system, { guess: 2, threads: 1 });
    expect(result.fieldEquations).toBe(true);
    expect(points(result)).toEqual(enumerated(system));
    const [, x, ...others] = system[0].ring.variables.map((name) => system[0].ring.variable(name));
    const redundant = [...others, ...others.map((y) => y.add(others[0]))].map((y) => x.mul(y));
    const many = await solve(redundant, { guess: 1, threads: 1 });
    expect([many.fieldEquations, points(many)]).toEqual([true, enumerated(redundant)]);
  });

  it("gives one answer for any threads and executor", async () => {
    const { system } = planted(GF(11), 6, 5);
    for (const first of [false, true]) {
      const jobs: Job[] = [];
      const ways = [{ threads: 2 }, { executor: forgetful(jobs) }, { signal: new AbortController().signal }];
      const { stats: _, ...expected } = await solve(system, { guess: 3, first, threads: 1 });
      for (const way of ways)
        expect(await solve(system, { guess: 3, first, ...way })).toMatchObject(expected);
      const ranges = jobs.map(({ input }) => input as GuessInput);
      const end = ranges.reduce((next, { start, count }) => (Number(start) === next ? next + count : NaN), 0);
      expect(end).toBeGreaterThanOrEqual(first ? expected.tried : 11 ** 3);
    }
  });

  it("claims nothing about the closure", async () => {
    const result = await solve("x^2 + y^2", { field: 7, guess: 1 });
    expect(result).toMatchObject({
      closure: "unknown",
      complete: true,
      guessed: ["x"],
      guesses: "7",
      tried: 7,
    });
    expect(result.solutions).toEqual([
      { values: { x: "0", y: "0" }, numbers: { x: 0, y: 0 }, exact: { x: "0", y: "0" } },
    ]);
    for (const key of ["dimension", "degree", "distinct"]) expect(result).not.toHaveProperty(key);
  });

  it("guesses more as the field shrinks, and not at all in a large one", async () => {
    const chosen = async (p: number, n: number, m: number): Promise<number> => {
      const executor: Executor = { async *run() {} };
      return (await solve(planted(GF(p), n, m).system, { guess: "auto", executor })).guessed.length;
    };
    const counts = [await chosen(3, 20, 20), await chosen(31, 20, 20), await chosen(65521, 20, 20)];
    expect(counts[0]).toBeGreaterThan(counts[1]);
    expect(counts[1]).toBeGreaterThan(0);
    expect(counts[2]).toBe(0);
    expect(await chosen(31, 20, 12)).toBeGreaterThanOrEqual(8);
  });

  it("works in large fields as far as they can be searched", async () => {
    const field = 2n ** 127n - 1n;
    expect(points(await solve("x^2 = 4; y = x", { field, guess: "auto" }))).toHaveLength(2);
    expect(points(await solve("x*y = 6; x = 3", { field, guess: 1, first: true }))).toEqual([["3", "2"]]);
    expect(points(await solve("x*y = 6", { field, first: true }))).toEqual([["6", "1"]]);
    await expect(solve("x*y = 6", { field, guess: 0 })).rejects.toMatchObject({ code: "limit" });
    expect(points(await solve("x^1000001 = 2; y = x", { field: 3, guess: 0 }))).toEqual([["2", "2"]]);
  });

  it("runs a named method on the specialized systems", async () => {
    const { system } = planted(GF(7), 4, 4);
    const result = await solve(system, { guess: 1, method: "f5", threads: 1 });
    expect([points(result), result.stats.replayed]).toEqual([enumerated(system), 0]);
    await expect(solve(system, { guess: 1, method: "bilinear" })).rejects.toMatchObject({
      code: "not-applicable",
    });
  });

  it("refuses bad options and stops on time", async () => {
    await expect(solve("x = 1", { guess: 1 })).rejects.toThrow("need a finite field");
    for (const guess of [2, -1, 0.5, "all", null] as number[])
      await expect(solve("x = 1", { field: 7, guess })).rejects.toThrow("variables to guess");
    await expect(analyze("x = 1", { field: 7, guess: 1 } as object)).rejects.toThrow("solve alone");
    const endless = solve(planted(GF(65521), 4, 5).system, { guess: 3, timeout: 50, threads: 1 });
    await expect(endless).rejects.toMatchObject({ code: "timeout" });
  });

  it("validates its jobs, on this thread and in a worker", async () => {
    const jobs: Job[] = [];
    await solve("x*y = 1", { field: 5, guess: 1, executor: forgetful(jobs) });
    const [job] = jobs;
    expect(await runJobInWorker(job)).toMatchObject({ points: expect.arrayContaining([["2", "3"]]) });
    const faults = [
      ...[null, { start: "4", count: 2 }, { start: "-1", count: 1 }, { start: 0 }].map((input) => ({
        input,
      })),
      ...[{ guess: 3 }, { system: null }, { settings: {} }].map((part) => ({
        shared: { ...(job.shared as object), ...part },
      })),
      { shared: null },
    ];
    for (const fault of faults)
      await expect(runJobInWorker({ ...job, ...fault } as Job)).rejects.toMatchObject({ code: "input" });
    await expect(runJobInWorker(job, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: "aborted",
    });
  });
});
