import type { Section, Task } from "../bench.js";
import { megabytes, ratio, seconds, table } from "../markdown.js";

const pair = (overPrime: string, overQ: string): Task[] => [
  { system: overPrime, goal: "gb" },
  { system: overQ, goal: "solve", characteristic: 0 },
];

export const threads: Section = {
  name: "threads",
  title: "Two threads against one",
  async run(bench) {
    const rows: string[][] = [];
    for (const task of bench.cases(pair("quadrics-12", "katsura-10"), pair("quadrics-4", "katsura-4"))) {
      const [one, two] = [await bench.koszul(task), await bench.koszul(task, { threads: 2 })];
      const name = `${task.goal} ${task.system}${task.characteristic === 0 ? " over Q" : ""}`;
      rows.push([name, seconds(one), seconds(two), ratio(one, two), megabytes(one), megabytes(two)]);
    }
    return [
      table(["task", "one thread s", "two threads s", "speed-up", "one thread MB", "two threads MB"], rows),
    ];
  },
};
