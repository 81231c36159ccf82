import { resultant } from "@koszul/solver";
import type { Command } from "commander";
import { addSystemCommand } from "../system-command.js";

export function addResultant(program: Command): void {
  addSystemCommand(program, {
    name: "resultant",
    summary: "the resultant of a trilinear form and a 2-bilinear system",
    description:
      "Prints the resultant of a trilinear form in (x, y, z), given first, and a square system of bilinear " +
      "forms in (x, y) and in (x, z). It is zero exactly when they have a common root.",
    flags: [],
    examples: [
      "koszul resultant forms.txt",
      "koszul resultant forms.txt --blocks 'x0,x1;y0,y1;z0,z1' --json",
    ],
    compute: ({ input, options }) => resultant(input, options),
    print: ({ value }) => [`${value}\n`],
  });
}
