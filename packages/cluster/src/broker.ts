import type { Queue, QueueEvents } from "bullmq";
import { type Connection, within } from "./connection.js";
import { PREFIX, QUEUE, type Receipt, resultKey, sharedKey, type Ticket, threadsOf } from "./protocol.js";

/** Told of each job that ends, anybody's; `failure` is the reason if it failed. */
export type Listener = (id: string, failure?: string) => void;

/** A client's requests to Redis. Each waits for as long as Redis is away. */
export class Broker {
  readonly connection: Connection;
  readonly listeners: Set<Listener> = new Set();
  private readonly queue: Queue<Ticket>;
  private readonly events: QueueEvents;
  private submission: Promise<unknown> = Promise.resolve();

  constructor(connection: Connection) {
    const { bullmq, redis } = connection;
    this.connection = connection;
    const options = { connection: redis, prefix: PREFIX };
    this.queue = new bullmq.Queue<Ticket>(QUEUE, options);
    this.events = new bullmq.QueueEvents(QUEUE, options);
    // An outage shows in the requests that it delays.
    this.queue.on("error", () => {});
    this.events.on("error", () => {});
    const tell: Listener = (id, failure) => {
      for (const listener of this.listeners) listener(id, failure);
    };
    this.events.on("completed", ({ jobId }) => tell(jobId));
    this.events.on("failed", ({ jobId, failedReason }) => tell(jobId, failedReason));
  }

  async ready(): Promise<void> {
    await Promise.all([this.queue.waitUntilReady(), this.events.waitUntilReady()]);
  }

  /** How many jobs the connected workers take at once. */
  async capacity(): Promise<number> {
    const { db } = this.connection.address.options;
    // Redis lists the clients of all its databases.
    const workers = (await this.queue.getWorkers()).filter((worker) => Number(worker.db ?? db) === db);
    return workers.reduce((sum, { rawname }) => sum + threadsOf(rawname), 0);
  }

  /** Stores a shared part for at least `ms` from now. Its text travels only if Redis lacks it. */
  async share(digest: string, text: string, ms: number): Promise<void> {
    const { redis } = this.connection;
    const left = await redis.pttl(sharedKey(digest));
    if (left < 0) await redis.set(sharedKey(digest), text, "PX", ms);
    else if (left < ms) await redis.pexpire(sharedKey(digest), ms);
  }

  async receipts(ids: readonly string[]): Promise<(Receipt | null)[]> {
    const texts = await this.connection.redis.mget(ids.map(resultKey));
    return texts.map((text) => JSON.parse(text ?? "null"));
  }

  /** BullMQ ignores a job whose id it holds already. */
  async submit(jobs: readonly { id: string; ticket: Ticket }[]): Promise<void> {
    this.submission = this.queue.addBulk(
      jobs.map(({ id, ticket }) => ({ name: ticket.task, data: ticket, opts: { jobId: id } })),
    );
    await this.submission;
  }

  /** Removes those of the jobs that no worker has taken, if Redis is there to ask. */
  async withdraw(ids: readonly string[]): Promise<void> {
    if (this.connection.redis.status !== "ready") return;
    const remove = (): Promise<unknown> => Promise.allSettled(ids.map((id) => this.queue.remove(id)));
    // A removal must not overtake the job that it removes.
    await within(this.submission.then(remove, remove));
  }

  async close(): Promise<void> {
    await within(Promise.allSettled([this.events.close(), this.queue.close()]));
    this.connection.redis.disconnect();
  }
}
