// The computing process, which koszul.ts starts and supervises.
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { COMMANDS } from "./commands/index.js";
import { describeFailure } from "./failure.js";
import { openOutput } from "./output.js";
import { EXIT } from "./protocol.js";
import { note, status } from "./session.js";

const OVERVIEW = `
FILE is a path, or - for standard input. It holds equations, one a line:

  x^2 + y^2 = 4
  x*y = 1

or a system in msolve's format: a line of variables, a line with the
characteristic, then polynomials separated by commas.

Examples:
  echo 'x^2 + y^2 = 4; x*y = 1' | koszul solve -
  koszul solve system.txt --field 65521 --json
  koszul gb system.ms --order lex -o basis.ms
  koszul analyze system.ms
  koszul solve --help

Exit codes: 0 for an answer ("no solution" is one), 2 for bad input or usage,
3 for a time, memory or size limit.`;

function program(): Command {
  const koszul = new Command("koszul")
    .description("Solves systems of polynomial equations exactly, over Q and over finite fields.")
    .usage("COMMAND FILE [options]")
    .version(version)
    .addHelpText("after", OVERVIEW)
    .showHelpAfterError("Add --help for the commands, their options and examples.")
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (text) => openOutput()([text]),
      writeErr: note,
      outputError: (text, write) => write(text.replace(/^error:/, "koszul:")),
      getOutHelpWidth: () => 100,
      getErrHelpWidth: () => 100,
      getOutHasColors: () => false,
      getErrHasColors: () => false,
    })
    .exitOverride();
  for (const add of COMMANDS) add(koszul);
  return koszul;
}

function exitWith(error: unknown): never {
  status("");
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? EXIT.answer : EXIT.input);
  const { code, text } = describeFailure(error);
  note(`koszul: ${text}\n`);
  process.exit(code);
}

process.on("uncaughtException", exitWith);
// All output is written by now, so there is no reason to wait for idle workers or for the collector.
program()
  .parseAsync()
  .then(() => process.exit(EXIT.answer), exitWith);
