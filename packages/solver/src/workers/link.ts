import type { Job, Json } from "@koszul/core";
import { receiveError, type SentError, sendError } from "./errors.js";

/** What one side of a link answers to. */
export type Handlers = Record<string, (argument: never) => unknown>;

export type Message =
  | { call: string; id?: number; argument: unknown }
  | { id: number; value: unknown }
  | { id: number; error: SentError };

/** Calls between a thread and a worker, in both directions. */
export class Link {
  handlers: Handlers = {};
  private readonly post: (message: Message) => void;
  private readonly waiting = new Map<
    number,
    { resolve(value: unknown): void; reject(error: unknown): void }
  >();
  private calls = 0;
  private failure: { error: unknown } | undefined;
  private sentShared: Json | undefined;
  private receivedShared: Json = null;

  constructor(post: (message: Message) => void) {
    this.post = post;
  }

  get isBroken(): boolean {
    return this.failure !== undefined;
  }

  call<T>(call: string, argument?: unknown): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure.error;
      this.post({ call, id: this.calls, argument });
      this.waiting.set(this.calls++, { resolve, reject });
    });
  }

  /** A call that gets no answer. If its handler throws, the other side's link breaks with that error. */
  notify(call: string, argument: unknown): void {
    this.post({ call, argument });
  }

  receive(message: Message): void {
    if (this.failure) return;
    if (!("call" in message)) {
      const caller = this.waiting.get(message.id);
      this.waiting.delete(message.id);
      if ("error" in message) caller?.reject(receiveError(message.error));
      else caller?.resolve(message.value);
    } else if (message.id !== undefined) void this.answer(message.id, message.call, message.argument);
    else {
      try {
        this.handlers[message.call]?.(message.argument as never);
      } catch (error) {
        this.break(error);
      }
    }
  }

  /** Fails every call, pending or yet to come. */
  break(error: unknown): void {
    this.failure ??= { error };
    for (const caller of this.waiting.values()) caller.reject(error);
    this.waiting.clear();
  }

  /** A job to send, without its shared part if the other side has that already. */
  pack(job: Job): Partial<Job> {
    const isKnown = job.shared === this.sentShared;
    this.sentShared = job.shared;
    return isKnown ? { ...job, shared: undefined } : job;
  }

  unpack(job: Partial<Job>): Job {
    if (job.shared !== undefined) this.receivedShared = job.shared;
    return { ...job, shared: this.receivedShared } as Job;
  }

  private async answer(id: number, call: string, argument: unknown): Promise<void> {
    try {
      this.post({ id, value: await this.handlers[call](argument as never) });
    } catch (error) {
      this.post({ id, error: sendError(error) });
    }
  }
}
