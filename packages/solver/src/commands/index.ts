import { analyze } from "./analyze.js";
import { basis, eliminate, hilbert, reduce, saturate } from "./bases.js";
import type { Command } from "./common.js";
import { hybrid } from "./hybrid.js";
import { resultant } from "./resultant.js";
import { solve } from "./solve.js";

export const COMMANDS: Record<string, Command> = {
  solve,
  hybrid,
  basis,
  minors: (request, run) => basis(request, run, "minors"),
  critical: (request, run) => solve(request, run, "critical"),
  criticalBasis: (request, run) => basis(request, run, "critical"),
  resultant,
  hilbert,
  analyze,
  reduce,
  eliminate,
  saturate,
};
