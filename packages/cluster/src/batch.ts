import { AbortError, isKoszulError, type Job, type Json, type Run } from "@koszul/core";
import type { Broker, Listener } from "./broker.js";
import { unavailable, within } from "./connection.js";
import { Patience } from "./patience.js";
import { decodeFailure, digestOf, idOf, SHARED_IS_GONE, type Ticket, ticketOf } from "./protocol.js";

const TICK_MS = 50;
/** How often the pending jobs are compared with what Redis holds. */
const AUDIT_MS = 1000;
/** Jobs out for each of the workers' threads, so that none idles while the client computes. */
const BACKLOG = 3;
/** How many times that number may be finished behind a job that is late, as one is whose worker died. */
const OVERTAKING = 16;
/** A shared part outlives the client by at least this, whatever the retention. */
const MIN_SHARED_MS = 60_000;

/** What a client has had from its cluster, as counted. */
export interface ClusterStats {
  /** The results that were used. */
  jobs: number;
  /** Those of them that were in Redis already. */
  reused: number;
  /** What the workers spent on the others. */
  workerMs: number;
  /** From the first job of each run to its end. */
  spanMs: number;
  /** The part of that in which the client had nothing to do. */
  waitMs: number;
}

export interface Context {
  readonly broker: Broker;
  readonly stats: ClusterStats;
  readonly patience: number;
  readonly retention: number;
}

interface Entry {
  readonly id: string;
  readonly ticket: Ticket;
  /** Returns the result or throws the error, once there is one. */
  read?: () => Json;
}

/** The jobs of one call of `run`: it keeps the queue supplied, and puts the results back in order. */
export class Batch {
  private readonly context: Context;
  private readonly run: Run;
  private readonly entries: Entry[] = [];
  private readonly shared = new Map<Json, { digest: string; text: string }>();
  /** Entries whose jobs have ended, with the reasons of those that failed. */
  private readonly ended = new Map<Entry, string | undefined>();
  private capacity = 0;
  private audited = Number.NEGATIVE_INFINITY;
  private cancelled: Promise<void> | undefined;
  private wake = (): void => {};

  constructor(context: Context, run: Run) {
    this.context = context;
    this.run = run;
  }

  async *results(jobs: AsyncIterator<Job> | Iterator<Job>): AsyncGenerator<Json> {
    const { broker, stats } = this.context;
    const { name } = broker.connection.address;
    const absence = this.patience(`no worker is connected to ${name} (\`koszul worker\` starts one)`);
    const listener: Listener = (id, failure) => {
      for (const entry of this.entries) if (entry.id === id && !entry.read) this.ended.set(entry, failure);
      if (this.ended.size > 0) this.wake();
    };
    broker.listeners.add(listener);
    try {
      for (let isDrained = false; !isDrained || this.entries.length > 0; ) {
        this.checkpoint();
        await this.collect();
        if (performance.now() - this.audited > AUDIT_MS) await this.audit();
        isDrained ||= await this.draw(jobs);
        const read = this.entries[0]?.read;
        if (read) {
          this.entries.shift();
          absence.reset();
          stats.jobs++;
          yield read();
        } else if (this.entries.length > 0 && this.ended.size === 0) {
          const start = performance.now();
          await within(new Promise<void>((resolve) => (this.wake = resolve)), TICK_MS);
          stats.waitMs += performance.now() - start;
          if (this.capacity > 0) absence.reset();
          else absence.spend(TICK_MS);
        }
      }
    } finally {
      broker.listeners.delete(listener);
      await this.cancel();
    }
  }

  /** Takes the pending jobs off the queue. One that a worker has begun runs on, and its result is kept. */
  cancel(): Promise<void> {
    this.cancelled ??= this.context.broker.withdraw(this.pending.map(({ id }) => id));
    return this.cancelled;
  }

  private get pending(): Entry[] {
    return this.entries.filter((entry) => !entry.read);
  }

  private checkpoint(): void {
    if (this.cancelled) throw new AbortError("the connection to the cluster was closed");
    this.run.checkpoint();
  }

  private patience(complaint: string): Patience {
    return new Patience(this.context.patience, this.context.broker.connection.notice, complaint);
  }

  /** Makes a request of Redis, within the run's limits and the client's patience. */
  private async ask<T>(request: (broker: Broker) => Promise<T>): Promise<T> {
    const { broker } = this.context;
    const { address, explain } = broker.connection;
    const silence = this.patience(`Redis at ${address.name} does not answer`);
    this.checkpoint();
    const answer = request(broker).catch((error) => {
      throw isKoszulError(error) ? error : unavailable(`Redis at ${address.name} failed: ${explain(error)}`);
    });
    while (!(await within(answer, TICK_MS))) {
      this.checkpoint();
      silence.spend(TICK_MS);
    }
    return answer;
  }

  /** Draws jobs until the workers have enough. True if there are no more. */
  private async draw(jobs: AsyncIterator<Job> | Iterator<Job>): Promise<boolean> {
    const most = BACKLOG * Math.max(1, this.capacity);
    const room = Math.min(most - this.pending.length, OVERTAKING * most - this.entries.length);
    const drawn: Entry[] = [];
    while (drawn.length < room) {
      const next = await jobs.next();
      if (next.done) break;
      const ticket = ticketOf(next.value, await this.digest(next.value.shared), this.context.retention);
      drawn.push({ id: await idOf(ticket), ticket });
    }
    this.entries.push(...drawn);
    await this.submit(await this.fetch(drawn, true));
    return drawn.length < room;
  }

  private async digest(shared: Json): Promise<string> {
    let known = this.shared.get(shared);
    if (!known) {
      const text = JSON.stringify(shared);
      known = { digest: await digestOf(text), text };
      this.shared.set(shared, known);
      await this.share([known]);
    }
    return known.digest;
  }

  private async share(parts: readonly { digest: string; text: string }[]): Promise<void> {
    const ms = Math.max(this.context.retention, MIN_SHARED_MS);
    await this.ask((broker) => Promise.all(parts.map(({ digest, text }) => broker.share(digest, text, ms))));
  }

  /** Takes the results that Redis has, and returns the other entries. */
  private async fetch(entries: readonly Entry[], isReuse: boolean): Promise<Entry[]> {
    if (entries.length === 0) return [];
    const { stats } = this.context;
    const receipts = await this.ask((broker) => broker.receipts(entries.map(({ id }) => id)));
    for (const [i, receipt] of receipts.entries()) {
      if (!receipt) continue;
      entries[i].read = () => {
        if (isReuse) stats.reused++;
        else stats.workerMs += receipt.ms;
        return receipt.value;
      };
    }
    return entries.filter((entry) => !entry.read);
  }

  private async submit(entries: readonly Entry[]): Promise<void> {
    if (entries.length > 0) await this.ask((broker) => broker.submit(entries));
  }

  private async collect(): Promise<void> {
    const ended = [...this.ended].filter(([entry]) => !entry.read);
    this.ended.clear();
    await this.fetch(
      ended.map(([entry]) => entry),
      false,
    );
    for (const [entry, failure] of ended) {
      if (failure === undefined || failure.endsWith(SHARED_IS_GONE)) continue;
      entry.read ??= () => {
        throw decodeFailure(failure);
      };
    }
  }

  /**
   * Events are missed during an outage, Redis may restart with less than it had, and another client may cancel a
   * job that this one wants too. Stating once more what is wanted mends all three, and otherwise changes nothing.
   */
  private async audit(): Promise<void> {
    this.capacity = await this.ask((broker) => broker.capacity());
    await this.share([...this.shared.values()]);
    await this.submit(await this.fetch(this.pending, false));
    this.audited = performance.now();
  }
}
