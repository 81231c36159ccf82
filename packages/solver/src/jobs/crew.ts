import type { Job, Json } from "@koszul/core";
import type { Thread } from "../workers/platform.js";
import { acquireThread, hasIdleThread, releaseThread, workerSource } from "../workers/pool.js";

/** Jobs sent ahead to a worker, so that it has work while this thread is deaf in a job of its own. */
export const BACKLOG = 3;
/** A worker with longer jobs left over from a dropped batch is ended rather than kept. */
const LEFTOVER_MS = 1000;
const POLL_MS = 50;

/** A job's place in the order of results. `read` returns the result or throws the error, once there is one. */
export interface Slot {
  readonly job: Job;
  read?: () => Json;
}

export function raise(error: unknown): never {
  throw error;
}

/** The workers that serve one batch. */
export class Crew {
  /** A worker's first job is slow, since its code is not compiled yet, so it has room for that one alone. */
  private readonly members = new Map<Thread, { load: number; room: number }>();
  /** How many have been asked for; `size` of them are ready. */
  hired = 0;
  private isDismissed = false;
  private wake = (): void => {};

  get size(): number {
    return this.members.size;
  }

  /** Takes on idle workers up to `most`, and starts new ones up to `paidFor`. It does not wait for those. */
  async grow(paidFor: number, most: number): Promise<void> {
    while (this.hired < most && (this.hired < paidFor || hasIdleThread())) {
      this.hired++;
      const source = await workerSource();
      void acquireThread(source, false).then((thread) => {
        if (thread && this.isDismissed) releaseThread(thread);
        else if (thread) this.members.set(thread, { load: 0, room: 1 });
      });
    }
  }

  /** Gives the workers jobs from `draw`, the least loaded first, until they are full or it has none. */
  async supply(draw: () => Promise<Slot | undefined>): Promise<void> {
    for (;;) {
      const [next] = [...this.members]
        .filter(([, m]) => m.load < m.room)
        .sort(([, a], [, b]) => a.load - b.load);
      const slot = next && (await draw());
      if (!slot) return;
      const [{ link }, member] = next;
      const settle = (read: () => Json): void => {
        slot.read ??= read;
        member.load--;
        member.room = BACKLOG;
        this.wake();
      };
      member.load++;
      link.call<Json>("job", link.pack(slot.job)).then(
        (result) => settle(() => result),
        (error) => settle(() => raise(error)),
      );
    }
  }

  /** Waits for any result, but not so long that the run's limits go unchecked. */
  async wait(): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, POLL_MS);
    });
    clearTimeout(timer);
  }

  dismiss(jobMs: number): void {
    this.isDismissed = true;
    for (const [thread, { load }] of this.members) {
      if (load * jobMs > LEFTOVER_MS) thread.terminate();
      else releaseThread(thread);
    }
  }
}
