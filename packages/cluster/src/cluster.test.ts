import { once } from "node:events";
import { createServer } from "node:net";
import type { Executor, Job, Json } from "@koszul/core";
import { inlineExecutor, solve } from "@koszul/solver";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from "vitest";
import { freePort, hasRedis, RedisServer } from "../../../tooling/testkit/src/redis.js";
import { parseAddress } from "./address.js";
import {
  type Cluster,
  type ClusterOptions,
  connectCluster,
  startWorker,
  type WorkerOptions,
} from "./index.js";
import { PREFIX, QUEUE, resultKey, sharedKey } from "./protocol.js";

const OVER_Q = "x^3 + 10^40*y = 7; y^2 + x*y = 10^30 + 1";
const UNPRINTED = "hunter2";

const until = (condition: () => unknown): Promise<unknown> =>
  vi.waitUntil(condition, { timeout: 60_000, interval: 10 });

async function all(results: AsyncIterable<Json>): Promise<Json[]> {
  const list: Json[] = [];
  for await (const result of results) list.push(result);
  return list;
}

/** Jobs of `count` guesses each, none of which has a solution. */
async function guesses(jobs: number, count: number): Promise<Job[]> {
  let job: Job;
  const executor: Executor = {
    async *run(given) {
      [job] = given as Iterable<Job>;
      yield* [];
    },
  };
  await solve("x*y = 1; x*y = 2", { field: 2 ** 31 - 1, guess: 1, executor });
  return Array.from({ length: jobs }, (_, i) => ({ ...job, input: { start: `${i}`, count } }));
}

describe("a cluster's URL", () => {
  it("is read with its credentials, and named without", () => {
    expect(parseAddress("rediss://me:p%40ss@localhost/2")).toEqual({
      name: "rediss://localhost:6379/2",
      options: {
        host: "localhost",
        port: 6379,
        db: 2,
        username: "me",
        password: "p@ss",
        tls: { servername: "localhost" },
      },
    });
    expect(parseAddress("redis://[::1]:7000").options).toEqual({ host: "::1", port: 7000, db: 0 });
  });

  it.each([
    `http://:${UNPRINTED}@localhost`,
    `redis://me:1/${UNPRINTED}@localhost`,
    `redis://me:1#${UNPRINTED}@localhost`,
    `redis://:${UNPRINTED}%@localhost`,
    `redis://:${UNPRINTED}@`,
    UNPRINTED,
  ])("is refused without being quoted: %s", (url) => {
    expect(() => parseAddress(url)).toThrow(/^a cluster's URL must be (?!.*hunter)/);
  });

  it("is reported at once where nothing listens, or something that is not Redis", async () => {
    const port = await freePort();
    const url = `redis://:${UNPRINTED}@127.0.0.1:${port}`;
    const message = `cannot use Redis at redis://127.0.0.1:${port}: connect ECONNREFUSED 127.0.0.1:${port}`;
    await expect(connectCluster(url)).rejects.toMatchObject({ code: "unavailable", message });
    await expect(startWorker(url)).rejects.toMatchObject({ code: "unavailable", message });
    const other = createServer((socket) => socket.resume().end("HTTP/1.1 400 Bad Request\r\n\r\n"));
    await once(other.listen(port, "127.0.0.1"), "listening");
    await expect(connectCluster(url)).rejects.toMatchObject({ code: "unavailable" });
    other.close();
  });
});

describe("a cluster", () => {
  let server: RedisServer | undefined;
  let redis: Redis;
  let queue: Queue;
  let url: string;
  let notices: string[];
  let opened: { close(): Promise<void> }[] = [];
  const onNotice = (text: string): number => notices.push(text);
  const keep = <T extends { close(): Promise<void> }>(thing: T): T => {
    opened.push(thing);
    return thing;
  };
  const client = (options?: ClusterOptions): Promise<Cluster> =>
    connectCluster(url, { onNotice, ...options }).then(keep);
  const worker = (options?: WorkerOptions, at = url) =>
    startWorker(at, { threads: 1, onNotice, ...options }).then(keep);

  beforeAll(async () => {
    if (!hasRedis()) return;
    server = await RedisServer.start(["--requirepass", UNPRINTED]);
    url = server.url.replace("//", `//:${UNPRINTED}@`);
    redis = new Redis(url, { maxRetriesPerRequest: null }).on("error", () => {});
    queue = new Queue(QUEUE, { connection: redis, prefix: PREFIX }).on("error", () => {});
  });
  beforeEach(async ({ skip }) => {
    skip(!server, "needs redis-server on PATH");
    notices = [];
    await redis.flushall();
  });
  afterEach(async () => {
    await Promise.all(opened.map((thing) => thing.close()));
    opened = [];
  });
  afterAll(async () => {
    await queue?.close();
    redis?.disconnect();
    await server?.stop();
  });

  it("gives the local answer over Q and by guessing, and reuses it with no worker left", async () => {
    const [executor, workers] = [await client(), [await worker(), await worker({ threads: 2 })]];
    const guessing = { field: 31, guess: 2 };
    const { stats: _, ...local } = await solve(OVER_Q, { threads: 1 });
    const { stats: __, ...guessed } = await solve("x^2 + y^2 = z; x*y*z = 1", { ...guessing, threads: 1 });
    expect(await solve(OVER_Q, { executor })).toMatchObject(local);
    expect(await solve("x^2 + y^2 = z; x*y*z = 1", { ...guessing, executor })).toMatchObject(guessed);
    expect(executor.stats).toMatchObject({ jobs: expect.toSatisfy((jobs) => jobs > 10), reused: 0 });
    await Promise.all(workers.map((each) => each.close()));
    const again = await client();
    expect(await solve(OVER_Q, { executor: again, signal: new AbortController().signal })).toMatchObject(
      local,
    );
    expect(again.stats.reused).toBe(again.stats.jobs);
    expect(notices).toEqual([]);
  });

  it("does equal jobs once, for two clients", async () => {
    const jobs = await guesses(8, 3);
    const runs = [all((await client()).run([...jobs, jobs[0]])), all((await client()).run(jobs))];
    const only = await worker();
    const [first, second] = await Promise.all(runs);
    expect(first).toEqual([...second, second[0]]);
    expect(second).toMatchObject(jobs.map(() => ({ points: [], tried: 3 })));
    expect(only.completed).toBe(8);
  });

  it("throws a job's error in its turn, and keeps no failure", async () => {
    const [executor, [job]] = [await client(), await guesses(1, 1)];
    await worker();
    const results = executor.run([job, { ...job, version: 0 }])[Symbol.asyncIterator]();
    expect((await results.next()).value).toEqual((await all(inlineExecutor.run([job])))[0]);
    await expect(results.next()).rejects.toMatchObject({
      code: "input",
      message: expect.stringMatching(/version/),
    });
    await expect(all(executor.run([{ ...job, task: "constructor" }]))).rejects.toThrow(
      "a job's task must be",
    );
    expect(await queue.getFailedCount()).toBe(0);
  });

  it("has its workers refuse what does not match its digest, or their protocol", async () => {
    const pending = all((await client()).run(await guesses(1, 1)));
    await until(() => queue.getWaitingCount());
    const [{ data }] = await queue.getWaiting();
    await redis.set(sharedKey(data.shared), "{}");
    await queue.add("guess", data, { jobId: "another" });
    await queue.add("guess", { ...data, protocol: 0 });
    await worker();
    await expect(pending).rejects.toThrow("does not match its digest");
    await until(() => notices.join().includes("speaks protocol 1, not 0"));
    expect(notices.join()).toContain("its id is not the digest of its content");
    expect(await redis.keys(resultKey("*"))).toEqual([]);
  });

  it.each(["abort", "timeout", "close"])("removes the pending jobs on %s", async (how) => {
    const [executor, controller] = [await client(), new AbortController()];
    const options = { signal: controller.signal, timeout: how === "timeout" ? 500 : undefined };
    const outcome = all(executor.run(await guesses(9, 1), options)).catch((error) => error.code);
    if (how !== "timeout") await until(() => queue.getWaitingCount());
    if (how === "abort") controller.abort();
    if (how === "close") await executor.close();
    expect(await outcome).toBe(how === "timeout" ? "timeout" : "aborted");
    expect(await queue.getWaitingCount()).toBe(0);
  });

  it("lets results expire, with nobody there to remove them", async () => {
    const [executor, only] = [await client({ retention: 1000 }), await worker()];
    await all(executor.run(await guesses(2, 1)));
    await Promise.all([executor.close(), only.close()]);
    await until(async () => (await redis.keys(resultKey("*"))).length === 0);
    const [shared] = await redis.keys(sharedKey("*"));
    expect(await redis.pttl(shared)).toBeGreaterThan(0);
    expect(await queue.getJobCountByTypes("completed", "waiting", "active")).toBe(0);
  });

  it("keeps the lock of a long job, and hands it back on closing", async () => {
    const [busy, executor] = [await worker({ lock: 8000 }), await client()];
    all(executor.run(await guesses(1, 2 ** 30))).catch(() => {});
    await until(() => queue.getActiveCount());
    const [{ id }] = await queue.getActive();
    let left = Number.POSITIVE_INFINITY;
    await until(async () => {
      const before = left;
      left = await redis.pttl(`${PREFIX}:${QUEUE}:${id}:lock`);
      return left > before;
    });
    expect(await queue.getActive()).toMatchObject([{ attemptsStarted: 1, stalledCounter: 0 }]);
    await busy.close();
    expect(await queue.getJobCounts("waiting", "active")).toMatchObject({ waiting: 1, active: 0 });
  });

  it("says that it has no worker, and gives up", async () => {
    await worker({}, `${url}/1`);
    const complaint = `no worker is connected to ${server?.url} (\`koszul worker\` starts one)`;
    await expect(solve(OVER_Q, { executor: await client({ patience: 2000 }) })).rejects.toMatchObject({
      code: "unavailable",
      message: `${complaint}; gave up after 2 s`,
    });
    expect(notices).toEqual([`${complaint}; waiting up to 2 s`]);
    expect(await queue.getWaitingCount()).toBe(0);
  });

  it("names a wrong password or database, and not the password", async () => {
    const error = await connectCluster(url.replace(UNPRINTED, "letmein")).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: "unavailable", message: expect.stringContaining("WRONGPASS") });
    expect([error.stack, error.cause]).toEqual([expect.not.stringContaining("letmein"), undefined]);
    await expect(startWorker(server?.url as string)).rejects.toThrow("NOAUTH");
    await expect(connectCluster(`${url}/99`)).rejects.toThrow("out of range");
  });

  it("gives up on a Redis that stays away, and outlasts one that comes back empty", async () => {
    const jobs = await guesses(5, 1);
    const hasty = await client({ patience: 500 });
    const patient = all((await client()).run(jobs));
    await until(() => queue.getWaitingCount());
    await server?.kill();
    await expect(all(hasty.run(jobs))).rejects.toMatchObject({
      code: "unavailable",
      message: expect.stringMatching(/does not answer/),
    });
    await hasty.close();
    await server?.restart();
    await worker();
    expect(await patient).toHaveLength(5);
    expect(notices.join()).not.toContain(UNPRINTED);
  });
});
