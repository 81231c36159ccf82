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
      const ways = [{}, { threads: 2 }, { copies: 2 }];
      const [one, two, both] = await Promise.all(ways.map((way) => bench.koszul(task, way)));
      const name = `${task.goal} ${task.system}${task.characteristic === 0 ? " over Q" : ""}`;
      const ceiling = ratio(one, { ...both, seconds: both.seconds / 2 });
      rows.push([name, seconds(one), seconds(two), ratio(one, two), ceiling, megabytes(one), megabytes(two)]);
    }
    return [
      table(
        ["task", "one thread s", "two threads s", "speed-up", "ceiling", "one thread MB", "two threads MB"],
        rows,
      ),
      "The ceiling is what the machine gains by running two one-thread commands at once rather than in turn.",
    ];
  },
};
