import type { Section } from "../bench.js";
import { besideMsolve } from "../markdown.js";
import { rationalTasks } from "../suites.js";

export const rationals: Section = {
  name: "rationals",
  title: "Real solutions over Q",
  run: async (bench) => [await besideMsolve(bench, rationalTasks(bench))],
};
