import type { Section } from "../bench.js";
import { besideMsolve, megabytes, ratio, seconds, table } from "../markdown.js";
import { generalTasks } from "../suites.js";

export const general: Section = {
  name: "general",
  title: "Gröbner bases of general systems",
  async run(bench) {
    const tasks = generalTasks(bench);
    const main = await besideMsolve(bench, tasks);
    if (bench.versions.singular === undefined) return [main];
    const rows: string[][] = [];
    for (const task of tasks) {
      const [ours, theirs] = [await bench.koszul(task), await bench.singular(task.system)];
      rows.push([task.system, seconds(ours), seconds(theirs), ratio(theirs, ours), megabytes(theirs)]);
    }
    return [main, table(["system", "Koszul s", "Singular s", "speed-up", "Singular MB"], rows)];
  },
};
