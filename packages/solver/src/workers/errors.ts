import {
  AbortError,
  InputError,
  isKoszulError,
  KoszulError,
  LimitError,
  NotApplicableError,
  TimeoutError,
} from "@koszul/core";
import { ParseError } from "@koszul/polynomial";

/** An error taken apart, since structured cloning drops its class and its fields. */
export interface SentError {
  message: string;
  stack: string | undefined;
  fields: Record<string, unknown>;
  isOurs: boolean;
}

const OUT_OF_MEMORY =
  /allocation failed|out of memory|invalid (typed )?array (buffer )?length|invalid string length|maximum .*size exceeded|could not allocate|too (big|large)/i;

/** Turns the engine's ways of saying that memory or a size ran out into a `LimitError`. */
export function asLimit(error: unknown): unknown {
  if (isKoszulError(error)) return error;
  const { name, code, message } = (error ?? {}) as Error & { code?: string };
  if (code !== "ERR_WORKER_OUT_OF_MEMORY" && !(name === "RangeError" && OUT_OF_MEMORY.test(message)))
    return error;
  return new LimitError(`memory limit: the computation ran out of memory (${message})`, { cause: error });
}

export function sendError(thrown: unknown): SentError {
  const error = asLimit(thrown) as Error;
  const fields = Object.entries(error ?? {}).filter(([, value]) => Object(value) !== value);
  return {
    message: String(error?.message ?? error),
    stack: error?.stack,
    fields: { name: error?.name, ...Object.fromEntries(fields) },
    isOurs: isKoszulError(error),
  };
}

export function receiveError({ message, stack, fields, isOurs }: SentError): Error {
  if (!isOurs) return Object.assign(new Error(message), fields, { stack });
  const classes = { AbortError, InputError, LimitError, NotApplicableError, ParseError, TimeoutError };
  const kind = classes[fields.name as keyof typeof classes] ?? KoszulError;
  return Object.assign(Reflect.construct(KoszulError, [fields.code, message], kind), fields);
}
