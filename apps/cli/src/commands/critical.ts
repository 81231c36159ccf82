import { InputError } from "@koszul/core";
import { type BasisResult, critical, type SolveResult } from "@koszul/solver";
import { type Command, Option } from "commander";
import { BASIS_METHODS, formatFlag, maxDegreeFlag, methodFlags, orderFlag, solutionFlags } from "../flags.js";
import { printBasis } from "../print/basis.js";
import { printSolutions } from "../print/solutions.js";
import { addSystemCommand } from "../system-command.js";

export function addCritical(program: Command): void {
  const forSolutions = solutionFlags().map((flag) => flag.conflicts("gb"));
  const forBasis = [orderFlag(), maxDegreeFlag(), formatFlag()];
  addSystemCommand<BasisResult | SolveResult, { gb?: boolean }>(program, {
    name: "critical",
    summary: "find the critical points of a function under constraints",
    description:
      "Finds the critical points of the first polynomial on the zero set of the others. Over Q they come " +
      "with the objective's values, from the least up.",
    flags: [
      ...forSolutions,
      new Option("--gb", "print the Gröbner basis of their ideal instead").helpGroup("Basis:"),
      ...forBasis,
      ...methodFlags(BASIS_METHODS),
    ],
    examples: [
      "echo 'x + 2*y; x^2 + y^2 = 5' | koszul critical -",
      "koszul critical problem.ms --gb --method matrix-f5 --stats",
    ],
    compute({ input, options, flags }) {
      if (flags.gb) return critical(input, { ...options, basis: true });
      const stray = forBasis.find((flag) => flag.attributeName() in flags);
      if (stray) throw new InputError(`${stray.long} describes a basis, so it needs --gb`);
      return critical(input, options);
    },
    print: (result, flags) =>
      "basis" in result ? printBasis(result, flags) : printSolutions(result, "critical point", flags),
  });
}
