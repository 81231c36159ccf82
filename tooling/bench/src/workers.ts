import { spawn } from "node:child_process";
import { once } from "node:events";
import type { ClusterStats } from "@koszul/cluster";
import { RedisServer } from "../../testkit/src/redis.js";
import type { Bench, Measurement, Task } from "./bench.js";
import { figure, table } from "./markdown.js";

export const NO_REDIS = "Not run: it needs redis-server on PATH.";

/** Calls `use` with the URL of a new, empty cluster on loopback, whose workers have one thread each. */
export async function withWorkers<R>(
  bench: Bench,
  count: number,
  use: (url: string) => Promise<R>,
): Promise<R> {
  const server = await RedisServer.start();
  const command = [bench.settings.bin, "worker", "--cluster", server.url, "--threads", "1"];
  const workers = Array.from({ length: count }, () =>
    spawn(process.execPath, command, { stdio: ["ignore", "ignore", "pipe"] }),
  );
  const ended = Promise.all(workers.map((worker) => once(worker, "exit")));
  try {
    // A worker's first line says that it is serving.
    await Promise.all(workers.map((worker) => once(worker.stderr, "data")));
    return await use(server.url);
  } finally {
    for (const worker of workers) worker.kill();
    await ended;
    await server.stop();
  }
}

export const onWorkers = (
  bench: Bench,
  task: Task,
  count: number,
  flags: readonly string[] = [],
): Promise<Measurement> =>
  withWorkers(bench, count, (url) => bench.koszul(task, { flags: [...flags, "--cluster", url] }));

/** The model of docs/cluster.md, with its figures from a run on one worker, which leaves the client a core. */
export function estimate({ seconds, stats }: Measurement): string[] {
  const cluster = (stats as { cluster?: ClusterStats } | undefined)?.cluster;
  if (!cluster?.jobs) return [];
  const { jobs, workerMs, waitMs, spanMs } = cluster;
  const [serial, collecting] = [1000 * seconds - spanMs, spanMs - waitMs];
  const [perJob, overhead] = [workerMs / jobs, Math.max(0, spanMs - workerMs) / jobs];
  const rows = [1, 2, 10, 100].map((workers) => {
    const computing = Math.ceil(jobs / workers) * (perJob + overhead);
    const total = serial + Math.max(computing, collecting);
    const parts = {
      "the serial part": serial,
      [computing < collecting ? "the client" : "the workers"]: total - serial,
    };
    const [[limit]] = Object.entries(parts).sort((a, b) => b[1] - a[1]);
    return [workers, figure(total / 1000), figure((1000 * seconds) / total), limit];
  });
  return [
    "Measured with one worker:",
    table(
      ["serial part S, s", "jobs J", "time per job t, ms", "overhead per job o, ms", "client per job c, ms"],
      [[figure(serial / 1000), jobs, figure(perJob), figure(overhead), figure(collecting / jobs)]],
    ),
    "**An estimate, not a measurement:** S + max(⌈J/W⌉·(t + o), J·c) for W workers with a core each.",
    table(["workers W", "estimated s", "estimated speed-up", "limited by"], rows),
  ];
}
