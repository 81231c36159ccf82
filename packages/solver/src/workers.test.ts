import { type Executor, InputError, type Job, type Json, type Progress } from "@koszul/core";
import { extensionField, GF } from "@koszul/field";
import { ParseError, polynomialRing } from "@koszul/polynomial";
import { names } from "@koszul/testkit";
import { afterEach, describe, expect, it, vi } from "vitest";
import { groebnerBasis, inlineExecutor, type Result, runJob, solve, threadExecutor } from "./index.js";
import { asLimit } from "./workers/errors.js";
import * as pool from "./workers/pool.js";

const cyclic = (n: number): string[] => {
  const x = names(n);
  const term = (i: number, d: number): string =>
    Array.from({ length: d }, (_, j) => x[(i + j) % n]).join("*");
  return x.map((_, d) => (d === n - 1 ? `${term(0, n)}-1` : x.map((_, i) => term(i, d + 1)).join("+")));
};
const SYSTEM = ["x^2+12345*y*z-7/3*x-1", "y^2-987654321*x*z+z-2", "z^3+x*y-10^40*y+5"];
const live = (): AbortSignal => new AbortController().signal;
const answerOf = (result: Result): unknown => ({ ...result, stats: undefined });

/** An executor that does what a cluster would: everything passes through JSON. */
function recorder(alter = (result: Json, _index: number): Json => result): Executor & { sent: string[] } {
  const sent: string[] = [];
  return {
    sent,
    async *run(jobs) {
      for await (const job of jobs) {
        sent.push(JSON.stringify(job));
        expect(JSON.parse(sent[sent.length - 1])).toStrictEqual(job);
        yield alter(JSON.parse(JSON.stringify(runJob(JSON.parse(sent[sent.length - 1])))), sent.length - 1);
      }
    },
  };
}

afterEach(() => vi.restoreAllMocks());

describe("executors", () => {
  it("all give the same result", async () => {
    const expected = answerOf(await solve(SYSTEM, { executor: inlineExecutor }));
    // A call with a signal leaves an idle worker, which the next batch takes at once.
    expect(answerOf(await solve(SYSTEM, { signal: live() }))).toEqual(expected);
    for (const threads of [1, 2, 3]) expect(answerOf(await solve(SYSTEM, { threads }))).toEqual(expected);
    expect(answerOf(await solve(SYSTEM, { executor: recorder() }))).toEqual(expected);
  });

  it("are asked for the same jobs on a rerun, from a worker too", async () => {
    const [first, second] = [recorder(), recorder()];
    await solve(SYSTEM, { executor: first });
    await solve(SYSTEM, { executor: second, signal: live() });
    expect(first.sent.length).toBeGreaterThan(10);
    expect(second.sent).toEqual(first.sent);
  });

  it("may report unlucky primes and wrong residues", async () => {
    const executor = recorder((result, index) => {
      const { image } = result as { image: { shape: string; residues: number[] } };
      if (index < 4) image.shape = "another";
      else if (index === 6) image.residues.fill(123456789);
      return result;
    });
    expect((await solve(SYSTEM, { executor })).solutions).toEqual((await solve(SYSTEM)).solutions);
  });

  it("keep the order of results, and throw a job's error in its turn", async () => {
    const executor = recorder();
    await solve(SYSTEM, { executor, signal: live() });
    const jobs: Job[] = executor.sent.slice(0, 8).map((text) => JSON.parse(text));
    const results: Json[] = [];
    const drain = async (): Promise<void> => {
      for await (const result of threadExecutor.run(
        [...jobs, { ...jobs[0], input: { prime: 15, pass: "replay" } }],
        { threads: 2 },
      ))
        results.push(result);
    };
    await expect(drain()).rejects.toThrow(InputError);
    expect(results).toEqual(jobs.map((job) => runJob(job)));
  });

  it("do not wait for a worker that is late while there is more to do", async () => {
    const executor = recorder();
    await solve(SYSTEM, { executor });
    const [, , job]: Job[] = executor.sent.map((text) => JSON.parse(text));
    const call = vi.fn(() => new Promise(() => {}));
    const silent = { link: { call, pack: (sent: Job) => sent }, hold() {}, terminate() {} };
    vi.spyOn(pool, "hasIdleThread").mockReturnValue(true);
    vi.spyOn(pool, "acquireThread").mockResolvedValue(silent as never);
    vi.spyOn(pool, "releaseThread").mockReturnValue();
    const results: Json[] = [];
    for await (const result of threadExecutor.run(new Array(100).fill(job), { threads: 2 }))
      if (results.push(result) === 30) break;
    expect(call).toHaveBeenCalledTimes(1);
    expect(results).toEqual(new Array(30).fill(runJob(job)));
  });

  it("have their jobs validated", async () => {
    const executor = recorder();
    await solve(SYSTEM, { executor });
    const paths = [
      ...[
        "version",
        "task",
        "input",
        "input.prime",
        "input.pass",
        "shared",
        "shared.guide",
        "shared.guide.lessons.0",
      ],
      ...["", ".question", ".seed", ".operands", ".settings", ".settings.method"].map(
        (p) => `shared.subject${p}`,
      ),
      ...["", ".field", ".variables", ".polynomials.0", ".polynomials.0.0.0", ".polynomials.0.0.1"].map(
        (p) => `shared.subject.system${p}`,
      ),
    ];
    for (const path of paths) {
      for (const wrong of [null, "constructor", -2.5]) {
        const job = JSON.parse(executor.sent[0]);
        const keys = path.split(".");
        const last = keys.pop() as string;
        keys.reduce((part, key) => part[key], job)[last] = wrong;
        expect(() => runJob(job), `${path} = ${wrong}`).toThrow(InputError);
      }
    }
  });
});

describe("with an AbortSignal", () => {
  it("a long run stops", async () => {
    const controller = new AbortController();
    const onProgress = ({ degree = 0 }: Progress): void => {
      if (degree >= 6) setTimeout(() => controller.abort("enough"));
    };
    const call = groebnerBasis(cyclic(11), { field: 65521, signal: controller.signal, onProgress });
    await expect(call).rejects.toMatchObject({ code: "aborted", cause: "enough" });
    const timed = groebnerBasis(cyclic(11), { field: 65521, signal: live(), timeout: 100 });
    await expect(timed).rejects.toMatchObject({ code: "timeout" });
    await expect(solve("x", { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "aborted" });
  });

  it("polynomials, matrices and errors come back whole", async () => {
    const R = polynomialRing(extensionField(2, 8, { name: "g" }), ["x", "y"], "lex");
    const system = [R.parse("x^2+g*y"), R.parse("x*y^2+1")];
    const patterns = async (signal?: AbortSignal) => {
      const seen: number[][] = [];
      const { basis } = await groebnerBasis(system, {
        signal,
        onMatrix: (m) => seen.push(Array.from(m.row(0))),
      });
      return { seen, basis: basis.map((f) => String(R.accept(f))) };
    };
    expect(await patterns(live())).toEqual(await patterns());
    const error = await solve("x +* 1", { signal: live() }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toMatchObject({ code: "parse", line: 1, column: 4 });
  });

  it("an error of a callback ends the run", async () => {
    const onProgress = (): void => {
      throw new SyntaxError("mine");
    };
    await expect(solve(cyclic(11), { field: GF(7), signal: live(), onProgress })).rejects.toThrow("mine");
  });

  it("the run polls where no worker can start", async () => {
    vi.spyOn(pool, "acquireThread").mockResolvedValue(undefined);
    const controller = new AbortController();
    const call = solve(cyclic(11), {
      field: 7,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    await expect(call).rejects.toMatchObject({ code: "aborted" });
  });
});

it("refuses an option that it does not know", async () => {
  await expect(solve("x^2 = 2", { modulus: 7 } as object)).rejects.toThrow(/option.*not modulus/);
});

it("reports the engine's own size errors as limits", () => {
  const attempts = [
    () => new Int32Array(2 ** 40),
    () => "x".repeat(2 ** 30),
    () => 1n << (2n ** 31n),
    () => new Array(2 ** 33),
  ];
  for (const attempt of attempts) {
    const translated = (): unknown => {
      try {
        return attempt();
      } catch (error) {
        return asLimit(error);
      }
    };
    expect(translated()).toMatchObject({ code: "limit" });
  }
});
