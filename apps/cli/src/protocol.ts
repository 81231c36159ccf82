/** What the computing process tells its supervisor, one line of JSON each. */
export type Message =
  /** Stop me once the command has run this long. */
  | { type: "timeout"; seconds: number }
  /** Rename `temporary` to `target` if I succeed, and remove it otherwise. */
  | { type: "file"; temporary: string; target: string }
  /** What I am doing; empty once I have finished computing. */
  | { type: "progress"; text: string }
  | { type: "print"; stream: "stdout" | "stderr"; text: string };

/** What the supervisor tells the computing process, as JSON in this environment variable. */
export const SESSION_VARIABLE = "KOSZUL_SESSION";

export interface Session {
  /** The file descriptor that takes the messages. */
  channel: number;
  /** The supervisor's process id. */
  supervisor: number;
  /** Whether standard output is a terminal. The supervisor then prints the results, around its progress line. */
  terminal: boolean;
  /** Whether anybody is watching progress. */
  progress: boolean;
}

/** The signals that stop a command. */
export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export const EXIT = { answer: 0, bug: 1, input: 2, limit: 3, unavailable: 4 } as const;

export const BUG_ADVICE =
  "This is a bug in Koszul. Set KOSZUL_DEBUG=1 for the details, and please report it.";
