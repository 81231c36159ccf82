import type { Section, Task } from "../bench.js";
import { megabytes, seconds, size, table } from "../markdown.js";

export const large: Section = {
  name: "large",
  title: "A large basis, on two threads",
  async run(bench) {
    const rows: string[][] = [];
    for (const system of bench.cases(["katsura-14"], ["katsura-6"])) {
      const task: Task = { system, goal: "gb" };
      const run = await bench.koszul(task, { threads: 2 });
      rows.push([`gb ${system}`, size(run), run.method ?? "", seconds(run), megabytes(run)]);
    }
    return [table(["task", "size", "method", "s", "MB"], rows)];
  },
};
