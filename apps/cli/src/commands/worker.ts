import { startWorker } from "@koszul/cluster";
import { InputError } from "@koszul/core";
import type { Command } from "commander";
import { milliseconds, onNotice, urlFlag } from "../cluster.js";
import { integer, seconds } from "../flags.js";
import { count } from "../print/layout.js";
import { SIGNALS } from "../protocol.js";
import { supervision } from "../session.js";

const POLL_MS = 250;

const EXAMPLES = `
Examples:
  koszul worker --cluster redis://127.0.0.1:6379
  KOSZUL_CLUSTER=rediss://:PASSWORD@HOST:6380 koszul worker --threads 8`;

/** Resolves on a signal, or when the supervisor is gone. */
function stopped(): Promise<unknown> {
  const { signal } = supervision();
  return new Promise((resolve) => {
    for (const name of SIGNALS) process.on(name, resolve);
    setInterval(() => signal?.aborted && resolve(undefined), POLL_MS);
  });
}

async function serve({
  cluster,
  threads,
  lock,
}: {
  cluster?: string;
  threads?: number;
  lock?: number;
}): Promise<void> {
  if (!cluster)
    throw new InputError("a worker needs --cluster redis://HOST:PORT, or that URL in KOSZUL_CLUSTER");
  const worker = await startWorker(cluster, {
    threads,
    lock: milliseconds(lock, 100, 2 ** 31 - 1),
    onNotice,
  });
  const stop = stopped();
  onNotice(`serving ${worker.address} on ${count(worker.threads, "thread")}`);
  await stop;
  await worker.close();
  onNotice(`stopped after ${count(worker.completed, "job")}`);
}

export function addWorker(program: Command): void {
  program
    .command("worker")
    .summary("do the jobs of a cluster")
    .description(
      "Computes primes and guesses for the commands that are given the same --cluster, until it is stopped. " +
        "It then hands its unfinished jobs back.",
    )
    .addOption(urlFlag("the cluster's Redis, as redis://HOST:PORT or, with TLS, rediss://HOST:PORT"))
    .option("--threads <N>", "how many jobs to do at once (default: one for each core)", integer(1, 1024))
    .option("--lock <SECONDS>", "how long its jobs stay locked if it dies (default: 10)", seconds)
    .addHelpText("after", EXAMPLES)
    .action(serve);
}
