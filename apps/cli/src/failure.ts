import { type ErrorCode, isKoszulError } from "@koszul/core";
import { BUG_ADVICE, EXIT } from "./protocol.js";

const EXIT_BY_CODE: Record<ErrorCode, number> = {
  input: EXIT.input,
  parse: EXIT.input,
  "not-applicable": EXIT.input,
  limit: EXIT.limit,
  timeout: EXIT.limit,
  aborted: EXIT.limit,
  unavailable: EXIT.unavailable,
};

/** How V8 and Node say that something does not fit. */
const EXHAUSTED =
  /out of memory|allocation failed|could not allocate|unable to grow|maximum (\w+ ){0,2}size exceeded|invalid (\w+ ){1,2}length|too big|string longer than/i;

/** The exit code and the words for anything thrown. */
export function describeFailure(error: unknown): { code: number; text: string } {
  if (isKoszulError(error)) return { code: EXIT_BY_CODE[error.code], text: error.message };
  const { message = String(error), stack = message } = (error ?? {}) as Partial<Error>;
  if (process.env.KOSZUL_DEBUG) return { code: EXIT.bug, text: stack };
  if (EXHAUSTED.test(message)) {
    return {
      code: EXIT.limit,
      text: `out of memory: the computation passed a limit of the runtime (${message})`,
    };
  }
  return { code: EXIT.bug, text: `internal error: ${message}\n${BUG_ADVICE}` };
}
