export { checkChoice, checkInteger } from "./checks.js";
export {
  AbortError,
  type ErrorCode,
  InputError,
  isKoszulError,
  KoszulError,
  LimitError,
  NotApplicableError,
  TimeoutError,
} from "./errors.js";
export type { Executor, Job, Json } from "./executor.js";
export { Random } from "./random.js";
export { Run, type RunOptions, type Signal } from "./run.js";
export type { MatrixPattern, Progress, Stats, Step } from "./stats.js";
