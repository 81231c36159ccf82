import type { Measurement, Section, Task } from "../bench.js";
import { megabytes, ratio, seconds, size, table } from "../markdown.js";

const katsura = (n: number): Task => ({ system: `katsura-${n}`, goal: "gb" });
const bilinear = (n: number): Task => ({ system: `bilinear-${n}-${n}`, goal: "solve" });

export const growth: Section = {
  name: "growth",
  title: "Growth along two families",
  async run(bench) {
    const rows: string[][] = [];
    for (const tasks of [
      bench.cases([9, 10, 11, 12, 13].map(katsura), [4, 5].map(katsura)),
      bench.cases([4, 5, 6, 7].map(bilinear), [1, 2].map(bilinear)),
    ]) {
      let before: (Measurement | undefined)[] = [];
      for (const task of tasks) {
        const [ours, theirs] = [await bench.koszul(task), await bench.msolve(task)];
        rows.push([
          ...[`${task.goal} ${task.system}`, size(ours), seconds(ours), ratio(ours, before[0])],
          ...[
            seconds(theirs),
            ratio(theirs, before[1]),
            ratio(theirs, ours),
            megabytes(ours),
            megabytes(theirs),
          ],
        ]);
        before = [ours, theirs];
      }
    }
    const header = [
      "task",
      "size",
      "Koszul s",
      "growth",
      "msolve s",
      "growth",
      "speed-up",
      "Koszul MB",
      "msolve MB",
    ];
    return [table(header, rows), "Growth is the time over that of the row above."];
  },
};
