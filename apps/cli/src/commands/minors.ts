import { type BasisResult, minors } from "@koszul/solver";
import { type Command, Option } from "commander";
import { BASIS_METHODS, formatFlag, integer, maxDegreeFlag, methodFlags, orderFlag } from "../flags.js";
import { printBasis } from "../print/basis.js";
import { addSystemCommand } from "../system-command.js";

export function addMinors(program: Command): void {
  addSystemCommand<BasisResult, { rows: number }>(program, {
    name: "minors",
    summary: "the Gröbner basis of a matrix's maximal minors",
    description:
      "Prints the reduced Gröbner basis of the maximal minors of the matrix whose entries FILE lists row by row.",
    flags: [
      new Option("--rows <P>", "the number of rows (required)").argParser(integer(1)).makeOptionMandatory(),
      orderFlag(),
      maxDegreeFlag(),
      formatFlag(),
      ...methodFlags(BASIS_METHODS),
    ],
    examples: ["echo 'a, b, c, b, c, d' | koszul minors - --rows 2"],
    compute: ({ input, options, flags }) => minors(input, { ...options, rows: flags.rows }),
    print: printBasis,
  });
}
