import { type HybridOptions, type HybridResult, type SolveResult, solve } from "@koszul/solver";
import { type Command, InvalidArgumentError, Option } from "commander";
import { methodFlags, SOLVE_METHODS, solutionFlags } from "../flags.js";
import { printGuessed, printSolutions } from "../print/solutions.js";
import { addSystemCommand } from "../system-command.js";

function guessCount(text: string): number | "auto" {
  if (text === "auto") return text;
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number of variables, or auto.");
}

const hybridFlags = (): Option[] =>
  [
    new Option("--guess <K>", "try every value of the first K variables; auto chooses K").argParser(
      guessCount,
    ),
    new Option("--first", "stop at one solution (implies --guess auto)"),
  ].map((flag) =>
    flag.conflicts(["complex", "certify", "parametrization"]).helpGroup("In a finite field itself:"),
  );

export function addSolve(program: Command): void {
  addSystemCommand<SolveResult | HybridResult, Pick<HybridOptions, "guess" | "first">>(program, {
    name: "solve",
    summary: "find all solutions",
    description:
      "Counts the solutions in the algebraic closure, and lists the real ones (over Q) or those with " +
      "coordinates in the field. If there are infinitely many, gives their dimension and degree.",
    flags: [...solutionFlags(), ...hybridFlags(), ...methodFlags(SOLVE_METHODS)],
    examples: [
      "echo 'x^2 + y^2 = 4; x*y = 1' | koszul solve -",
      "echo 'z^5 = z + 1' | koszul solve - --complex --precision 200",
      "koszul solve system.txt --field 65521 --json -o solutions.json",
      "koszul solve system.txt --field 31 --guess auto --first",
    ],
    compute: ({ input, options, flags: { guess, first } }) => solve(input, { ...options, guess, first }),
    print: (result, flags) =>
      "guessed" in result ? printGuessed(result) : printSolutions(result, "solution", flags),
  });
}
