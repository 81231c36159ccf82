import type { Command } from "commander";
import { addAnalyze } from "./analyze.js";
import { addCritical } from "./critical.js";
import { addEliminate } from "./eliminate.js";
import { addGb } from "./gb.js";
import { addHilbert } from "./hilbert.js";
import { addMinors } from "./minors.js";
import { addReduce } from "./reduce.js";
import { addResultant } from "./resultant.js";
import { addSaturate } from "./saturate.js";
import { addSolve } from "./solve.js";
import { addWorker } from "./worker.js";

/** In the order that the help lists them. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  addSolve,
  addGb,
  addAnalyze,
  addCritical,
  addMinors,
  addResultant,
  addHilbert,
  addReduce,
  addEliminate,
  addSaturate,
  addWorker,
];
