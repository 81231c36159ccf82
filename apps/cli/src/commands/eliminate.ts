import { parseVariables } from "@koszul/polynomial";
import { eliminate } from "@koszul/solver";
import type { Command } from "commander";
import { BASIS_METHODS, formatFlag, methodFlags, orderFlag } from "../flags.js";
import { printBasis } from "../print/basis.js";
import { addSystemCommand } from "../system-command.js";

export function addEliminate(program: Command): void {
  addSystemCommand(program, {
    name: "eliminate",
    summary: "eliminate variables",
    description:
      "Prints the reduced Gröbner basis of the consequences of FILE in which the given variables do not occur.",
    operands: ["<VARIABLE...>", "the variables to eliminate, separated by spaces or commas"],
    flags: [orderFlag(), formatFlag(), ...methodFlags(BASIS_METHODS)],
    examples: [
      "echo 'x = t^2; y = t^3' | koszul eliminate - t",
      "koszul eliminate surface.txt u,v --format latex",
    ],
    compute: ({ input, operands, options }) =>
      eliminate(
        input,
        operands.flatMap((names) => parseVariables(names)),
        options,
      ),
    print: printBasis,
  });
}
