import { saturate } from "@koszul/solver";
import type { Command } from "commander";
import { BASIS_METHODS, formatFlag, methodFlags, orderFlag } from "../flags.js";
import { printBasis } from "../print/basis.js";
import { addSystemCommand } from "../system-command.js";

export function addSaturate(program: Command): void {
  addSystemCommand(program, {
    name: "saturate",
    summary: "drop the solutions on which a polynomial vanishes",
    description:
      "Prints the reduced Gröbner basis of the saturation of the ideal by a polynomial: the components on " +
      "which it vanishes are gone. Put -- before a polynomial that starts with a minus sign.",
    operands: ["<POLYNOMIAL>", "the polynomial that must not vanish"],
    flags: [orderFlag(), formatFlag(), ...methodFlags(BASIS_METHODS)],
    examples: [
      "echo 'x*y = x; x^2 = 2*x' | koszul saturate - x",
      "koszul saturate system.ms 'x - y' | koszul solve -",
    ],
    compute: ({ input, operands, options }) => saturate(input, operands[0], options),
    print: printBasis,
  });
}
