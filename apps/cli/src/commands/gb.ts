import { groebnerBasis } from "@koszul/solver";
import type { Command } from "commander";
import { BASIS_METHODS, formatFlag, maxDegreeFlag, methodFlags, orderFlag } from "../flags.js";
import { printBasis } from "../print/basis.js";
import { addSystemCommand } from "../system-command.js";

export function addGb(program: Command): void {
  addSystemCommand(program, {
    name: "gb",
    summary: "compute the reduced Gröbner basis",
    description:
      "Prints the reduced Gröbner basis, monic and by increasing leading monomial, as an msolve file.",
    flags: [orderFlag(), maxDegreeFlag(), formatFlag(), ...methodFlags(BASIS_METHODS)],
    examples: [
      "echo 'x^2 = y; x*y = 1' | koszul gb - --order lex",
      "koszul gb system.ms --method f5 --stats -o basis.ms",
      "koszul gb system.ms --format singular",
    ],
    compute: ({ input, options }) => groebnerBasis(input, options),
    print: printBasis,
  });
}
