import { type Analysis, analyze, type Plan } from "@koszul/solver";
import type { Command } from "commander";
import { count, table } from "../print/layout.js";
import { addSystemCommand } from "../system-command.js";

function roughly(n: number): string {
  if (!Number.isFinite(n)) return "too many";
  return n < 1e7 ? `${Math.round(n)}` : n.toExponential(1).replace("+", "");
}

function bytes(n: number): string {
  const units = ["B", "kB", "MB", "GB", "TB"];
  const unit = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, n)) / 3));
  return `${roughly(n / 1000 ** unit)} ${units[unit]}`;
}

const planRow = (plan: Plan): string[] => [
  plan.method,
  roughly(plan.degree),
  `${roughly(plan.rows)} x ${roughly(plan.columns)}`,
  roughly(plan.multiplications),
  bytes(plan.memory),
];

function* printAnalysis(analysis: Analysis): Iterable<string> {
  const { equations, variables, field, blocks, structure, bezout, totalBezout, plans, inapplicable } =
    analysis;
  const byDegrees = bezout === totalBezout ? "" : ` (${totalBezout} from the total degrees alone)`;
  yield* table([
    ["System", `${count(equations, "equation")} in ${count(variables.length, "unknown")} over ${field}`],
    ["Structure", structure.join(", ") || "none found"],
    ["Blocks", blocks.map((block) => block.join(", ")).join("; ")],
    ["Root bound", `at most ${bezout} isolated solutions${byDegrees}`],
    ["Method", analysis.method],
  ]);
  const scope = analysis.characteristic === "0" ? ", for each prime" : "";
  yield `\nPredictions for generic input of this shape${scope}:\n`;
  yield* table(
    [["method", "degree", "largest matrix", "multiplications", "memory"], ...plans.map(planRow)],
    "  ",
  );
  if (inapplicable.length === 0) return;
  yield "\nMethods that do not apply:\n";
  yield* table(
    inapplicable.map(({ method, reason }) => [method, reason]),
    "  ",
  );
}

export function addAnalyze(program: Command): void {
  addSystemCommand(program, {
    name: "analyze",
    summary: "show the structure and the predicted cost, without solving",
    description:
      "Prints the structure found, bounds on the number of roots and each method's predicted cost.",
    flags: [],
    isLocal: true,
    examples: ["koszul analyze system.ms", "koszul analyze system.ms --blocks 'x1,x2;y1,y2' --json"],
    compute: ({ input, options }) => analyze(input, options),
    print: printAnalysis,
  });
}
