/** What went wrong, in a form that survives workers, JSON and a second copy of this package. */
export type ErrorCode =
  "input" | "parse" | "not-applicable" | "limit" | "timeout" | "aborted" | "unavailable";

const BRAND = Symbol.for("koszul.error");

/** The base of every error that Koszul throws on purpose. Anything else is a bug. */
export class KoszulError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.name = "KoszulError";
    Object.defineProperty(this, BRAND, { value: true });
  }
}

/** Recognises Koszul's errors even where `instanceof` fails, as between ESM and CommonJS copies. */
export function isKoszulError(error: unknown, code?: ErrorCode): error is KoszulError {
  if (typeof error !== "object" || error === null || !(BRAND in error)) return false;
  return code === undefined || (error as unknown as KoszulError).code === code;
}

/** An argument is wrong: mixed rings, a composite modulus, a matrix of the wrong shape. */
export class InputError extends KoszulError {
  constructor(message: string, options?: ErrorOptions) {
    super("input", message, options);
    this.name = "InputError";
  }
}

/** The input is valid, but the assumptions of the chosen method do not hold for it. */
export class NotApplicableError extends KoszulError {
  constructor(message: string, options?: ErrorOptions) {
    super("not-applicable", message, options);
    this.name = "NotApplicableError";
  }
}

/** A size or memory limit was reached. */
export class LimitError extends KoszulError {
  constructor(message: string, options?: ErrorOptions) {
    super("limit", message, options);
    this.name = "LimitError";
  }
}

/** The `timeout` of a run has passed. */
export class TimeoutError extends KoszulError {
  constructor(message: string, options?: ErrorOptions) {
    super("timeout", message, options);
    this.name = "TimeoutError";
  }
}

/** The `signal` of a run was aborted; `cause` is the signal's reason. */
export class AbortError extends KoszulError {
  constructor(message: string, options?: ErrorOptions) {
    super("aborted", message, options);
    this.name = "AbortError";
  }
}
