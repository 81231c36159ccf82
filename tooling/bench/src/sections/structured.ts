import type { Section } from "../bench.js";
import { besideMsolve } from "../markdown.js";
import { structuredTasks } from "../suites.js";

export const structured: Section = {
  name: "structured",
  title: "Structured systems",
  run: async (bench) => [
    await besideMsolve(bench, structuredTasks(bench)),
    "For `critical` and `minors`, Koszul's time includes computing the minors, which msolve is given.",
  ],
};
