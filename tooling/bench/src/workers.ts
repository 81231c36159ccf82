import { spawn } from "node:child_process";
import { once } from "node:events";
import { RedisServer } from "../../testkit/src/redis.js";

export const NO_REDIS = "Not run: it needs redis-server on PATH.";

/** Calls `use` with the URL of a new, empty cluster on loopback, whose workers have one thread each. */
export async function withWorkers<R>(
  bin: string,
  count: number,
  use: (url: string) => Promise<R>,
): Promise<R> {
  const server = await RedisServer.start();
  const command = [bin, "worker", "--cluster", server.url, "--threads", "1"];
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
