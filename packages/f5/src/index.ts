export type { Criterion } from "./criterion.js";
