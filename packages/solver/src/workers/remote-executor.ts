import { type Executor, InputError, type Job, type Json, type RunOptions } from "@koszul/core";
import type { Handlers, Link } from "./link.js";

// The caller's executor stays on the caller's thread while the command runs in a worker. Jobs are drawn
// from the worker, and results by it, one call each. A command runs one batch at a time.

export async function* iterate<T>(items: Iterable<T> | AsyncIterable<T>): AsyncGenerator<T> {
  if (![Symbol.iterator, Symbol.asyncIterator].some((key) => key in Object(items)))
    throw new InputError("the jobs must be iterable");
  yield* items;
}

/** On the caller's side: what answers `remoteExecutor`. `close` drops the batch under way. */
export function serveExecutor(
  link: Link,
  executor: Executor,
  options: RunOptions,
): Handlers & { close(): Promise<void> } {
  let results: AsyncIterator<Json> | undefined;
  async function* jobs(batch: number): AsyncGenerator<Job> {
    for (;;) {
      const job = await link.call<Partial<Job> | undefined>("nextJob", batch);
      if (!job) return;
      yield link.unpack(job);
    }
  }
  return {
    open(batch: number): void {
      results = executor.run(jobs(batch), options)[Symbol.asyncIterator]();
    },
    nextResult: () => results?.next(),
    async close(): Promise<void> {
      await results?.return?.();
    },
  };
}

/** On the worker's side: stands in for the caller's executor. */
export function remoteExecutor(link: Link): Executor {
  let batches = 0;
  return {
    async *run(jobs): AsyncGenerator<Json> {
      const [source, batch] = [iterate(jobs), batches++];
      link.handlers.nextJob = async (asked: number) => {
        const next = asked === batch ? await source.next() : undefined;
        return next?.done === false ? link.pack(next.value) : undefined;
      };
      await link.call("open", batch);
      try {
        for (;;) {
          const next = await link.call<IteratorResult<Json>>("nextResult");
          if (next.done) return;
          yield next.value;
        }
      } finally {
        await link.call("close");
      }
    },
  };
}
