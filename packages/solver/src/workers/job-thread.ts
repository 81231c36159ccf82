import { AbortError, InputError, type Job, type Json, KoszulError } from "@koszul/core";
import { acquireThread, releaseThread, workerSource } from "./pool.js";

/** Whoever serves jobs waits long between computations, and compiling the solver anew costs about a second. */
const SERVER_IDLE_MS = 60_000;

/**
 * Does one job as `runJob` would, but in a worker thread, so that the calling thread stays free however long it
 * takes. Calls that overlap get a thread each. `signal` ends the thread at once.
 */
export async function runJobInWorker(job: Job, options: { signal?: AbortSignal } = {}): Promise<Json> {
  if (typeof options !== "object" || options === null) throw new InputError("options must be an object");
  const { signal } = options;
  const thread = await acquireThread(await workerSource(), true);
  if (!thread)
    throw new KoszulError("unavailable", "no worker thread can start; Node must be 20.16 or later");
  const { link } = thread;
  const abort = (): void => link.break(new AbortError("the job was aborted", { cause: signal?.reason }));
  signal?.addEventListener("abort", abort);
  try {
    if (signal?.aborted) abort();
    return await link.call<Json>("job", link.pack({ ...job }));
  } finally {
    signal?.removeEventListener("abort", abort);
    if (link.isBroken) thread.terminate();
    else releaseThread(thread, SERVER_IDLE_MS);
  }
}
