import type { Measurement, Section, Task } from "../bench.js";
import { ratio, seconds, table } from "../markdown.js";
import { generalTasks, rationalTasks, structuredTasks } from "../suites.js";

const METHODS = ["f4", "f5", "matrix-f5", "bilinear", "m3h", "koszul"];

/** A method that takes this many times as long as `auto` has lost, so it is stopped. */
const PATIENCE = 2;

/** The methods that are made for a task's family. */
function rivalsOn({ system, goal }: Task): string[] {
  const [family] = system.split("-");
  const special: Record<string, string[]> = {
    bilinear: ["bilinear", "m3h"],
    twobilinear: ["bilinear", "m3h", "koszul"],
    game: ["m3h"],
  };
  return [
    "f4",
    "f5",
    ...(family === "minors" ? ["matrix-f5"] : goal === "solve" ? (special[family] ?? []) : []),
  ];
}

export const methods: Section = {
  name: "methods",
  title: "`auto` against each method",
  async run(bench) {
    const rows: string[][] = [];
    for (const task of [...generalTasks(bench), ...structuredTasks(bench), ...rationalTasks(bench)]) {
      const auto = await bench.koszul(task);
      const cap = Math.max(1, PATIENCE * auto.seconds);
      const runs = new Map<string, Measurement>();
      for (const method of rivalsOn(task)) {
        runs.set(method, method === auto.method ? auto : await bench.koszul(task, { method, cap }));
      }
      const finished = [auto, ...runs.values()].filter(({ outcome }) => outcome === "finished");
      const [best] = finished.sort((a, b) => a.seconds - b.seconds);
      rows.push([
        `${task.goal} ${task.system}${task.characteristic === 0 ? " over Q" : ""}`,
        `${auto.method ?? ""} ${seconds(auto)}`,
        ...METHODS.map((method) => seconds(runs.get(method))),
        ratio(auto, best),
      ]);
    }
    return [
      table(["task", "auto", ...METHODS, "auto / best"], rows),
      `Seconds. The method that \`auto\` took is not run again, and the others are stopped at ${PATIENCE} times its time.`,
    ];
  },
};
