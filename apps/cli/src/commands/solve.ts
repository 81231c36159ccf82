import { solve } from "@koszul/solver";
import type { Command } from "commander";
import { methodFlags, SOLVE_METHODS, solutionFlags } from "../flags.js";
import { printSolutions } from "../print/solutions.js";
import { addSystemCommand } from "../system-command.js";

export function addSolve(program: Command): void {
  addSystemCommand(program, {
    name: "solve",
    summary: "find all solutions",
    description:
      "Counts the solutions in the algebraic closure, and lists the real ones (over Q) or those with " +
      "coordinates in the field. If there are infinitely many, gives their dimension and degree.",
    flags: [...solutionFlags(), ...methodFlags(SOLVE_METHODS)],
    examples: [
      "echo 'x^2 + y^2 = 4; x*y = 1' | koszul solve -",
      "echo 'z^5 = z + 1' | koszul solve - --complex --precision 200",
      "koszul solve system.txt --field 65521 --json -o solutions.json",
    ],
    compute: ({ input, options }) => solve(input, options),
    print: (result, flags) => printSolutions(result, "solution", flags),
  });
}
