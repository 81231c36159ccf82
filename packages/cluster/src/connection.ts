import { InputError, KoszulError } from "@koszul/core";
import type { Redis } from "ioredis";
import { type Address, parseAddress } from "./address.js";

const CONNECT_MS = 5000;
const RECONNECT_MS = 250;
/** How long leaving may take. A Redis that does not answer cannot hold anybody longer. */
const CLOSE_MS = 2000;

export interface ConnectionOptions {
  /** Receives a sentence whenever there is something to wait for, or something has gone wrong and is mended. */
  onNotice?: (text: string) => void;
}

export interface Connection {
  readonly address: Address;
  readonly redis: Redis;
  readonly bullmq: typeof import("bullmq");
  notice(text: string): void;
  /** What Redis or the network said, fit to print. */
  explain(error: unknown): string;
}

export const unavailable = (message: string): KoszulError => new KoszulError("unavailable", message);

/** Waits for `work`, but no longer than `ms`, and tells whether it finished. */
export async function within(work: Promise<unknown>, ms: number = CLOSE_MS): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, ms, false);
  });
  try {
    return await Promise.race([work.then(() => true), late]);
  } finally {
    clearTimeout(timer);
  }
}

/** Loads BullMQ and connects. The first attempt must succeed; after it, a lost connection is sought for ever. */
export async function connect(url: string, options: ConnectionOptions): Promise<Connection> {
  const address = parseAddress(url);
  const { onNotice = () => {} } = options;
  if (typeof onNotice !== "function") throw new InputError("onNotice must be a function");
  const [bullmq, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]);

  // Only the text is kept, because the error of a failed login carries the command with its password.
  const explain = (error: unknown): string => {
    const { message, code } = (error ?? {}) as Error & { code?: string };
    const text = (message || code || String(error)).replace(/(, with args beginning|\n).*/s, "");
    return address.options.password ? text.replaceAll(address.options.password, "***") : text;
  };

  let wasReady = false;
  const redis = new Redis({
    ...address.options,
    lazyConnect: true,
    // BullMQ's blocking commands must wait out an outage.
    maxRetriesPerRequest: null,
    retryStrategy: () => (wasReady ? RECONNECT_MS : null),
    disconnectTimeout: 100,
  });
  let cause: unknown;
  redis.on("error", (error) => {
    cause ??= error;
  });
  const opened = redis.connect().catch((error) => {
    cause ??= error;
  });
  if (!(await within(opened, CONNECT_MS))) cause ??= new Error(`no answer in ${CONNECT_MS / 1000} s`);
  if (cause) {
    redis.disconnect();
    throw unavailable(`cannot use Redis at ${address.name}: ${explain(cause)}`);
  }
  wasReady = true;
  return { address, redis, bullmq, notice: onNotice, explain };
}
