import type { Progress, RunOptions } from "@koszul/core";
import { writeAll } from "./descriptors.js";
import { EXIT, type Message, SESSION_VARIABLE, type Session } from "./protocol.js";

const POLL_MS = 100;

export const session: Session = JSON.parse(process.env[SESSION_VARIABLE] as string);

/** Tells the supervisor at once, even from inside a computation. Without a supervisor nobody wants the answer. */
export function send(message: Message): void {
  try {
    writeAll(session.channel, `${JSON.stringify(message)}\n`);
  } catch {
    process.exit(EXIT.limit);
  }
}

/** Prints on standard error. A usage error may quote an argument, so a cluster's credentials are struck out. */
export function note(text: string): void {
  send({ type: "print", stream: "stderr", text: text.replace(/(rediss?:\/*).*@/gi, "$1***@") });
}

/** Sets the terminal's progress line; the empty text removes it. */
export function status(text: string): void {
  if (session.progress) send({ type: "progress", text });
}

function describe({ phase, degree, rows, columns, done, total }: Progress): string {
  const parts = [phase];
  if (degree !== undefined) parts.push(`degree ${degree}`);
  if (rows !== undefined && columns !== undefined) parts.push(`matrix ${rows} x ${columns}`);
  if (done !== undefined) parts.push(total === undefined ? `${done} done` : `${done} of ${total}`);
  return parts.join(", ");
}

/** The options that report a run's progress, and end it if the supervisor was killed outright. */
export function supervision(): Pick<RunOptions, "signal" | "onProgress"> {
  let polled = 0;
  let isOrphan = false;
  const signal = {
    get aborted(): boolean {
      if (Date.now() - polled > POLL_MS)
        [polled, isOrphan] = [Date.now(), process.ppid !== session.supervisor];
      return isOrphan;
    },
  };
  return session.progress ? { signal, onProgress: (progress) => status(describe(progress)) } : { signal };
}
