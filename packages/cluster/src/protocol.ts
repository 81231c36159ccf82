import { type ErrorCode, InputError, isKoszulError, type Job, type Json, KoszulError } from "@koszul/core";

// What clients and workers keep in Redis. BullMQ holds the tickets, and forgets each as it finishes. The large
// parts are plain keys, because Redis expires those by itself and BullMQ only when a later job finishes.

export const QUEUE = "jobs";
export const PREFIX = "koszul";
/** Raised with every change to this file's formats. */
const PROTOCOL = 1;

/** A job, with its shared part replaced by that part's digest. */
export interface Ticket extends Omit<Job, "shared"> {
  readonly protocol: number;
  readonly shared: string;
  /** Milliseconds for which the result is kept. */
  readonly retention: number;
}

/** What a worker leaves under `resultKey`. */
export interface Receipt {
  readonly value: Json;
  /** How long the job took. */
  readonly ms: number;
}

export const sharedKey = (digest: string): string => `${PREFIX}:shared:${digest}`;
export const resultKey = (id: string): string => `${PREFIX}:result:${id}`;

/** SHA-256, in hexadecimal. */
export async function digestOf(text: string): Promise<string> {
  const bytes = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function ticketOf({ version, task, input }: Job, shared: string, retention: number): Ticket {
  return { protocol: PROTOCOL, version, task, shared, input, retention };
}

/** A job's id is the digest of all that determines its result, so equal jobs are done once, whoever asks. */
export function idOf({ protocol, version, task, shared, input }: Ticket): Promise<string> {
  return digestOf(JSON.stringify([protocol, version, task, shared, input]));
}

/** Checks the envelope; the solver checks what is in it. */
export async function checkTicket(ticket: Ticket, id: string | undefined): Promise<void> {
  if (ticket?.protocol !== PROTOCOL)
    throw new InputError(`this worker speaks protocol ${PROTOCOL}, not ${String(ticket?.protocol)}`);
  if (!Number.isSafeInteger(ticket.retention) || ticket.retention < 1 || (await idOf(ticket)) !== id)
    throw new InputError("the job is malformed, or its id is not the digest of its content");
}

/** The failure of a job whose shared part has expired or was lost. A client that is still there sends both again. */
export const SHARED_IS_GONE = "the job's system is no longer in Redis";

const CODES: readonly ErrorCode[] = ["input", "parse", "not-applicable", "limit", "unavailable"];

/** BullMQ keeps only the message of a job's error, so the code goes in front of it. */
export function encodeFailure(error: unknown): string {
  return `${isKoszulError(error) ? error.code : "bug"}: ${(error as Error)?.message ?? String(error)}`;
}

export function decodeFailure(reason: string): Error {
  const [, code, message] = /^([\w-]+): (.*)$/s.exec(reason) ?? [];
  if (code === "bug") return new Error(`on a worker: ${message}`);
  if (CODES.includes(code as ErrorCode)) return new KoszulError(code as ErrorCode, `on a worker: ${message}`);
  return new KoszulError("unavailable", `the cluster gave up a job whose workers kept dying (${reason})`);
}

/** A worker's name tells the clients how many jobs it takes at once. */
export const workerName = (threads: number): string => `threads-${threads}`;
export const threadsOf = (name: string): number => Number(/threads-(\d+)$/.exec(name)?.[1] ?? 1);
