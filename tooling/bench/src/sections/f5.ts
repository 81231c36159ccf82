import type { Section, Task } from "../bench.js";
import { besideMsolve } from "../markdown.js";

export const f5: Section = {
  name: "f5",
  title: "Solving a regular system by F5",
  async run(bench) {
    const tasks = bench
      .cases(["quadrics-11"], ["quadrics-5"])
      .map((system): Task => ({ system, goal: "solve" }));
    return [await besideMsolve(bench, tasks, { method: "f5" })];
  },
};
