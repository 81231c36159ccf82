import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Redis } from "ioredis";
import { afterEach, beforeAll, beforeEach, describe, expect, it, vi } from "vitest";
import { freePort, hasRedis, RedisServer } from "../../../tooling/testkit/src/redis.js";
import { answer, BIN, ENV, json, koszul, prepare, refusal } from "./koszul.js";

const directory = prepare();
const until = (condition: () => unknown): Promise<unknown> =>
  vi.waitUntil(condition, { timeout: 60_000, interval: 5 });

describe("guessing", () => {
  const system = "x^2 + y^2 = 2; x*y = 1";

  it("lists the solutions in the field, and says what it does not know", () => {
    expect(answer(["solve", "-", "--field", "7", "--guess", "1"], system)).toBe(
      "2 solutions in GF(7).\n\n1.  x = 1  y = 1\n2.  x = 6  y = 6\n\nGuessed x: tried 7 of 7 values.\n" +
        "Not known: multiplicities, and how many solutions the algebraic closure holds.\n",
    );
    const first = json(["solve", "-", "--field", "7", "--first"], system);
    expect(first).toMatchObject({ solutions: [{ values: { x: "1", y: "1" } }], complete: false });
  });

  it("refuses Q and a wrong number", () => {
    expect(refusal(2, ["solve", "-", "--guess", "auto"], system)).toContain("finite field");
    expect(refusal(2, ["solve", "-", "--field", "7", "--guess", "3"], system)).toContain("from 0 to 2");
  });
});

describe("without a cluster", () => {
  it("BullMQ is neither bundled nor loaded", () => {
    expect(readFileSync(join(dirname(BIN), "main.cjs"), "utf8")).not.toContain("moveStalledJobsToWait");
    const probe = join(directory, "probe.cjs");
    const report = "/bullmq|ioredis/.test(Object.keys(require.cache)) && process.stdout.write('LOADED')";
    writeFileSync(probe, `process.on("exit", () => ${report});`);
    const env = { NODE_OPTIONS: `--require ${probe}` };
    expect(koszul(["solve", "-"], "x^2 = 2", env).stdout).toMatch(/^2 solutions(?!.*LOADED)/s);
  });

  it("the command says so, and never prints the password", async () => {
    const url = `redis://:hunter2@127.0.0.1:${await freePort()}`;
    const messages = [
      refusal(4, ["solve", "-"], "x = 1", { KOSZUL_CLUSTER: url }),
      refusal(2, ["worker", `--clutser=${url}`]),
      refusal(2, ["solve", url]),
    ];
    expect(messages[0]).toContain("cannot use Redis at redis://127.0.0.1:");
    expect(messages.join()).not.toContain("hunter2");
    expect(refusal(2, ["worker"])).toContain("KOSZUL_CLUSTER");
  });
});

describe("a cluster of processes", () => {
  /** A few hundred short jobs. */
  const file = join(directory, "system.txt");
  let local: unknown;
  let server: RedisServer;
  let redis: Redis;
  let cleanUps: (() => unknown)[] = [];

  /** Starts the command in a process group of its own, so that `kill` is the death of its machine. */
  function start(args: string[], env = {}) {
    const child = spawn(process.execPath, [BIN, ...args], { env: { ...ENV, ...env }, detached: true });
    const text = { stdout: "", stderr: "" };
    child.stdout.on("data", (chunk) => (text.stdout += chunk));
    child.stderr.on("data", (chunk) => (text.stderr += chunk));
    const closed = once(child, "close");
    const kill = async (): Promise<void> => {
      if (child.exitCode === null && child.signalCode === null)
        process.kill(-(child.pid as number), "SIGKILL");
      await closed;
    };
    cleanUps.push(kill);
    return { child, text, closed, kill };
  }

  const client = (...flags: string[]) =>
    start(["solve", file, "--json", "--stats", "--cluster", server.url, ...flags]);
  const worker = () => start(["worker", "--cluster", server.url, "--threads", "1", "--lock", "3"]);
  const finished = async (): Promise<number> => (await redis.keys("koszul:result:*")).length;
  const waiting = (): Promise<number> => redis.llen("koszul:jobs:wait");

  /** Checks that a run ends in the local answer, and returns its statistics. */
  async function statsOf({
    closed,
    text,
  }: ReturnType<typeof start>): Promise<{ jobs: number; reused: number }> {
    expect((await closed)[0], text.stderr).toBe(0);
    const { stats, ...result } = JSON.parse(text.stdout);
    expect(result).toEqual(local);
    return stats.cluster;
  }

  beforeAll(() => {
    writeFileSync(file, "x^3 + (10^300 + 1)*y = 7; y^2 + x*y = 3^500");
    local = json(["solve", file]);
  });
  beforeEach(async ({ skip }) => {
    skip(!hasRedis(), "needs redis-server on PATH");
    server = await RedisServer.start(["--appendonly", "yes"]);
    redis = new Redis(server.url, { maxRetriesPerRequest: null }).on("error", () => {});
    cleanUps.push(
      () => redis.disconnect(),
      () => server.stop(),
    );
  });
  afterEach(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
    cleanUps = [];
  });

  it("takes over the job of a killed worker", async () => {
    const [run, doomed] = [client(), worker()];
    // A worker that dies between two jobs would prove nothing, so it is frozen until it is caught in one.
    await until(async () => {
      process.kill(-(doomed.child.pid as number), "SIGSTOP");
      if ((await finished()) >= 10 && (await redis.llen("koszul:jobs:active")) > 0) return true;
      process.kill(-(doomed.child.pid as number), "SIGCONT");
      return false;
    });
    await doomed.kill();
    const heir = worker();
    await statsOf(run);
    await until(() => heir.text.stderr.includes("a job has lost its worker"));
    heir.child.kill("SIGTERM");
    expect((await heir.closed)[0]).toBe(0);
    expect(heir.text.stderr).toMatch(/^koszul: serving redis:.* on 1 thread\n.*stopped after \d+ jobs\n$/s);
  });

  it("reuses what was finished for a killed client", async () => {
    worker();
    const doomed = client();
    await until(async () => (await finished()) >= 20);
    await doomed.kill();
    expect((await statsOf(client())).reused).toBeGreaterThanOrEqual(20);
  });

  it("outlasts a killed Redis that has persistence on", async () => {
    const [run, only] = [client(), worker()];
    await until(async () => (await finished()) >= 20);
    await server.kill();
    await until(() => run.text.stderr.includes("does not answer") && only.text.stderr.includes("lost Redis"));
    await server.restart();
    const { jobs } = await statsOf(run);
    expect(await finished()).toBeGreaterThanOrEqual(jobs);
    expect(only.text.stderr).toContain("is back");
  });

  // Ctrl-C leaves under a second for the removal, which a starved machine can miss.
  it("says that there is no worker, and removes its jobs on Ctrl-C", { retry: 3 }, async () => {
    const run = client();
    await until(() => run.text.stderr.includes("no worker is connected"));
    expect(await waiting()).toBeGreaterThan(0);
    process.kill(-(run.child.pid as number), "SIGINT");
    expect((await run.closed)[1]).toBe("SIGINT");
    expect(await waiting()).toBe(0);
    expect((await client("--cluster-wait", "0.1").closed)[0]).toBe(4);
  });

  it("takes a password and TLS from the environment", async ({ skip }) => {
    const [key, cert] = ["key.pem", "cert.pem"].map((name) => join(directory, name));
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test";
    const names = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", cert];
    skip(spawnSync("openssl", [...request.split(" "), ...names]).status !== 0, "needs openssl on PATH");
    const port = await freePort();
    const secured = await RedisServer.start([
      ...[
        "--tls-port",
        `${port}`,
        "--tls-cert-file",
        cert,
        "--tls-key-file",
        key,
        "--tls-auth-clients",
        "no",
      ],
      ...["--requirepass", "hunter2/@"],
    ]);
    cleanUps.push(() => secured.stop());
    const untrusting = { KOSZUL_CLUSTER: `rediss://:hunter2%2F%40@127.0.0.1:${port}` };
    const env = { ...untrusting, NODE_EXTRA_CA_CERTS: cert };
    const [run, only] = [
      start(["solve", file, "--json", "--stats"], env),
      start(["worker", "--threads", "1"], env),
    ];
    expect((await statsOf(run)).jobs).toBeGreaterThan(0);
    const refused = refusal(4, ["worker"], "", untrusting);
    expect(refused).toContain("certificate");
    expect(refused + run.text.stderr + only.text.stderr).not.toContain("hunter2");
  });
});
