import { spawn, type Thread } from "./platform.js";

/** An idle worker keeps its compiled code for the next call, but not its memory for ever. */
const IDLE_MS = 3000;

const idle = new Map<Thread, ReturnType<typeof setTimeout>>();

/** The worker's script, which is loaded only when one is wanted. */
export const workerSource = async (): Promise<string> => (await import("./source.generated.js")).SOURCE;

export const hasIdleThread = (): boolean => idle.size > 0;

/**
 * A worker for the caller alone, until it is released or terminated; undefined where none can start.
 * While it starts, it keeps the process alive only if `isAwaited`.
 */
export async function acquireThread(source: string, isAwaited: boolean): Promise<Thread | undefined> {
  for (const [thread, timer] of idle) {
    idle.delete(thread);
    clearTimeout(timer);
    if (thread.link.isBroken) continue;
    thread.hold(true);
    return thread;
  }
  try {
    const thread = spawn(source);
    thread.hold(isAwaited);
    await thread.link.call("ready");
    thread.hold(true);
    return thread;
  } catch {
    // No workers here, or a policy forbids them: the caller does the work itself.
    return undefined;
  }
}

export function releaseThread(thread: Thread, idleMs: number = IDLE_MS): void {
  thread.hold(false);
  thread.link.handlers = {};
  const timer = setTimeout(() => {
    idle.delete(thread);
    thread.terminate();
  }, idleMs);
  timer.unref?.();
  idle.set(thread, timer);
}
