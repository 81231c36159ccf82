import { InputError } from "@koszul/core";
import { formatSystemChunks } from "@koszul/polynomial";
import { type ReduceResult, reduce } from "@koszul/solver";
import { type Command, Option } from "commander";
import { BASIS_METHODS, formatFlag, methodFlags, orderFlag } from "../flags.js";
import { addSystemCommand } from "../system-command.js";

export function addReduce(program: Command): void {
  addSystemCommand<ReduceResult, { from?: string }>(program, {
    name: "reduce",
    summary: "normal forms modulo the ideal; 0 means membership",
    description:
      "Prints the normal form of each polynomial modulo the ideal of FILE, one a line. It is 0 exactly for " +
      "the members of the ideal. Put -- before a polynomial that starts with a minus sign.",
    operands: ["[POLYNOMIAL...]", "the polynomials to reduce"],
    flags: [
      new Option("--from <FILE>", "read the polynomials from a file instead"),
      orderFlag(),
      formatFlag(),
      ...methodFlags(BASIS_METHODS),
    ],
    examples: [
      "echo 'x^2 = y; x*y = 1' | koszul reduce - 'x^3 - 1' 'x^5'",
      "koszul reduce system.ms --from polynomials.txt",
    ],
    compute({ input, operands, flags, options, read }) {
      if (operands.length > 0 === (flags.from !== undefined)) {
        throw new InputError("give the polynomials to reduce either as arguments or with --from FILE");
      }
      return reduce(input, flags.from === undefined ? operands : read(flags.from), options);
    },
    *print({ ring, normalForms }, { format }) {
      if (format) yield* formatSystemChunks(ring, normalForms, format);
      else for (const f of normalForms) yield `${f}\n`;
    },
  });
}
