import { AbortError, checkInteger, type Executor, InputError, type Job, type Json, Run } from "@koszul/core";
import { Batch, type ClusterStats } from "./batch.js";
import { Broker } from "./broker.js";
import { type ConnectionOptions, connect, unavailable, within } from "./connection.js";

const DAY_MS = 24 * 3600 * 1000;

export interface ClusterOptions extends ConnectionOptions {
  /** Milliseconds for which a run waits while Redis is away or no worker is connected. The default is 30 s. */
  patience?: number;
  /** Milliseconds for which Redis keeps each result, for a run that is started again. The default is a day. */
  retention?: number;
}

/** An executor whose jobs run on the workers of a cluster. */
export interface Cluster extends Executor {
  /** The URL without its credentials. */
  readonly address: string;
  /** Adds up all runs so far. */
  readonly stats: Readonly<ClusterStats>;
  /** Cancels the runs under way and disconnects. Until then the connection keeps the process alive. */
  close(): Promise<void>;
}

function iteratorOf(jobs: Iterable<Job> | AsyncIterable<Job>): Iterator<Job> | AsyncIterator<Job> {
  if (Symbol.asyncIterator in Object(jobs)) return (jobs as AsyncIterable<Job>)[Symbol.asyncIterator]();
  if (Symbol.iterator in Object(jobs)) return (jobs as Iterable<Job>)[Symbol.iterator]();
  throw new InputError("the jobs must be iterable");
}

/** Connects to the Redis at `url`. Throws an error with the code `unavailable` if that fails. */
export async function connectCluster(url: string, options: ClusterOptions = {}): Promise<Cluster> {
  if (typeof options !== "object" || options === null) throw new InputError("options must be an object");
  const patience = checkInteger(options.patience ?? 30_000, "patience", 1);
  const retention = checkInteger(options.retention ?? DAY_MS, "retention", 1000);
  const connection = await connect(url, options);
  const address = connection.address.name;
  const broker = new Broker(connection);
  try {
    // A second connection that is slow to come costs only time, since the audits find the results too.
    await within(broker.ready());
  } catch (error) {
    await broker.close();
    throw unavailable(`cannot use Redis at ${address}: ${connection.explain(error)}`);
  }

  const stats: ClusterStats = { jobs: 0, reused: 0, workerMs: 0, spanMs: 0, waitMs: 0 };
  const batches = new Set<Batch>();
  let closed: Promise<void> | undefined;
  async function close(): Promise<void> {
    await Promise.all([...batches].map((batch) => batch.cancel()));
    await broker.close();
  }

  return {
    address,
    stats,
    async *run(jobs, runOptions): AsyncGenerator<Json> {
      if (closed) throw new AbortError("the connection to the cluster was closed");
      const batch = new Batch({ broker, stats, patience, retention }, new Run(runOptions));
      const start = performance.now();
      batches.add(batch);
      try {
        yield* batch.results(iteratorOf(jobs));
      } finally {
        batches.delete(batch);
        stats.spanMs += performance.now() - start;
      }
    },
    close: () => (closed ??= close()),
  };
}
