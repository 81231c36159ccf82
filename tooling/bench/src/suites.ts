import type { Bench, Task } from "./bench.js";

const tasks = (goal: Task["goal"], systems: string[], characteristic?: number): Task[] =>
  systems.map((system) => ({ system, goal, characteristic }));

/** Systems with no structure that Koszul knows. */
export const generalTasks = (bench: Bench): Task[] =>
  bench.cases(
    tasks("gb", ["katsura-12", "cyclic-8", "eco-13", "noon-8", "quadrics-12"]),
    tasks("gb", ["katsura-5", "cyclic-5", "eco-6", "noon-3", "quadrics-4"]),
  );

export const structuredTasks = (bench: Bench): Task[] =>
  bench.cases(
    [
      ...tasks("solve", ["bilinear-3-20", "bilinear-6-6", "bilinear-7-7", "twobilinear-6-4-4-8-6"]),
      ...tasks("solve", ["critical-10-4-2", "game-7-2"]),
      ...tasks("gb", ["minors-7-13-7-1"]),
    ],
    [
      ...tasks("solve", ["bilinear-2-3", "twobilinear-2-1-1-2-2", "critical-3-1-2", "game-4-2"]),
      ...tasks("gb", ["minors-2-4-3-1"]),
    ],
  );

export const rationalTasks = (bench: Bench): Task[] =>
  bench.cases(
    tasks("solve", ["katsura-9", "katsura-10", "eco-10", "bilinear-5-4", "critical-5-1-3"], 0),
    tasks("solve", ["katsura-4", "eco-5", "bilinear-2-2", "critical-2-1-2"], 0),
  );
