export { type F4Options, f4 } from "./f4.js";
export { contains, dimension, eliminate, type IdealOptions, normalForm, saturate } from "./ideals.js";
export { type ReplayOptions, recordF4, replayF4 } from "./replay.js";
export type { F4Trace } from "./trace.js";
