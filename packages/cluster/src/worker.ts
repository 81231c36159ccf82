import { checkInteger, InputError, type Json } from "@koszul/core";
import { runJobInWorker } from "@koszul/solver";
import type { Job as QueuedJob } from "bullmq";
import { type ConnectionOptions, connect, unavailable, within } from "./connection.js";
import {
  checkTicket,
  digestOf,
  encodeFailure,
  PREFIX,
  QUEUE,
  type Receipt,
  resultKey,
  SHARED_IS_GONE,
  sharedKey,
  type Ticket,
  workerName,
} from "./protocol.js";

/** A job whose worker has died this often is taken to be the cause, and fails. */
const MAX_TAKEOVERS = 5;
/** How many computations' shared parts are kept read. */
const KEPT_SHARED = 4;
const RETRY_MS = 500;

export interface WorkerOptions extends ConnectionOptions {
  /** How many jobs run at once, each on its own thread. The default is every core. */
  threads?: number;
  /**
   * Milliseconds for which a job stays locked after its worker's last sign of life; another worker has it within
   * twice that. A live worker renews its locks however long its jobs take. The default is 10 s.
   */
  lock?: number;
}

/** A running worker. */
export interface ClusterWorker {
  /** The URL without its credentials. */
  readonly address: string;
  readonly threads: number;
  /** How many jobs it has computed. */
  readonly completed: number;
  /** Stops at once, and hands the jobs under way back to the queue. */
  close(): Promise<void>;
}

/** Serves the jobs of the cluster at `url` until closed. It waits out any outage of Redis but one at the start. */
export async function startWorker(url: string, options: WorkerOptions = {}): Promise<ClusterWorker> {
  if (typeof options !== "object" || options === null) throw new InputError("options must be an object");
  const cores = globalThis.process?.getBuiltinModule?.("node:os").availableParallelism() ?? 1;
  const threads = checkInteger(options.threads ?? cores, "threads", 1, 1024);
  const lock = checkInteger(options.lock ?? 10_000, "lock", 100, 2 ** 31 - 1);
  const { address, redis, bullmq, notice, explain } = await connect(url, options);
  let isStopping = false;
  let completed = 0;

  // One object for each digest, by which the solver's threads know what they have read and recorded already.
  const shareds = new Map<string, Json>();
  async function readShared(digest: string): Promise<Json> {
    let shared = shareds.get(digest);
    if (shared === undefined) {
      const text = await redis.get(sharedKey(digest));
      if (text === null) throw unavailable(SHARED_IS_GONE);
      if ((await digestOf(text)) !== digest)
        throw new InputError("the job's system does not match its digest");
      shared = shareds.get(digest) ?? (JSON.parse(text) as Json);
    }
    shareds.delete(digest);
    shareds.set(digest, shared);
    if (shareds.size > KEPT_SHARED) shareds.delete(shareds.keys().next().value as string);
    return shared;
  }

  async function perform({ data: ticket, id = "" }: QueuedJob<Ticket>, signal?: AbortSignal): Promise<void> {
    await checkTicket(ticket, id);
    // A worker may have finished it and lost its lock, or died before it could say so.
    if (await redis.exists(resultKey(id))) return;
    const { version, task, input, retention } = ticket;
    const job = { version, task, input, shared: await readShared(ticket.shared) };
    const start = performance.now();
    const value = await runJobInWorker(job, { signal: isStopping ? AbortSignal.abort() : signal });
    const receipt: Receipt = { value, ms: performance.now() - start };
    await redis.set(resultKey(id), JSON.stringify(receipt), "PX", retention);
    completed++;
  }

  async function serve(job: QueuedJob<Ticket>, token?: string, signal?: AbortSignal): Promise<void> {
    try {
      await perform(job, signal);
    } catch (error) {
      if (isStopping) {
        await job.moveToWait(token);
        throw new bullmq.WaitingError();
      }
      notice(`a job failed: ${explain(error)}`);
      const isFromRedis = (error as Error)?.name === "ReplyError";
      throw new Error(encodeFailure(isFromRedis ? unavailable(explain(error)) : error));
    }
  }

  const worker = new bullmq.Worker<Ticket>(QUEUE, serve, {
    connection: redis,
    prefix: PREFIX,
    name: workerName(threads),
    concurrency: threads,
    lockDuration: lock,
    lockRenewTime: Math.ceil(lock / 3),
    stalledInterval: Math.ceil(lock / 2),
    maxStalledCount: MAX_TAKEOVERS,
    runRetryDelay: RETRY_MS,
    removeOnComplete: { count: 0 },
    removeOnFail: { count: 0 },
  });

  let isLost = false;
  let lastError = "";
  redis.on("reconnecting", () => {
    if (!isLost) notice(`lost Redis at ${address.name}; waiting for it`);
    isLost = true;
  });
  redis.on("ready", () => {
    if (isLost) notice(`Redis at ${address.name} is back`);
    isLost = false;
  });
  worker.on("stalled", () => notice("a job has lost its worker, and is back in the queue"));
  worker.on("error", (error) => {
    const text = explain(error);
    if (redis.status === "ready" && !isStopping && text !== lastError) notice(text);
    lastError = text;
  });

  let closed: Promise<void> | undefined;
  async function close(): Promise<void> {
    isStopping = true;
    worker.cancelAllJobs();
    // Without Redis nothing can be handed back, and the locks run out by themselves.
    await within(worker.close(redis.status !== "ready"));
    redis.disconnect();
  }

  await within(worker.waitUntilReady());
  return {
    address: address.name,
    threads,
    get completed(): number {
      return completed;
    },
    close: () => (closed ??= close()),
  };
}
