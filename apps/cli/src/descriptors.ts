import { readSync, writeSync } from "node:fs";

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | null)?.code;

/** The cause in a system error's message, such as `no such file or directory`. */
export function causeOf(error: unknown): string {
  const { message } = error as Error;
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** Another process may have made a shared pipe non-blocking, which only means that we do the waiting. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Fills a part of `buffer` and returns its length, which is 0 at the end of the input. */
export function readSome(fd: number, buffer: Uint8Array): number {
  return patiently(() => readSync(fd, buffer));
}

/** Returns once the text has left the process, so a slow reader holds back the writer instead of its memory. */
export function writeAll(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(fd, bytes, done));
}
