import { DEFAULT_LIMITS, type Dialect, parseVariables, type ReadLimits } from "@koszul/polynomial";
import type { BasisOptions, Result, SolveOptions } from "@koszul/solver";
import type { Command, Option } from "commander";
import { type ClusterFlags, clusterFlags, withCluster } from "./cluster.js";
import { commonFlags } from "./flags.js";
import { nameOf, readBytes } from "./input.js";
import { openOutput } from "./output.js";
import { printJson } from "./print/json.js";
import { printStats } from "./print/stats.js";
import { note, send, status, supervision } from "./session.js";

type SolverOptions = SolveOptions & BasisOptions;

/** The flags as parsed. Those that the solver knows by the same name and unit go to it unchanged. */
export interface Flags extends Omit<SolverOptions, "blocks" | "timeout">, ClusterFlags {
  vars?: string;
  blocks?: string;
  limit?: Partial<ReadLimits>;
  /** In seconds. */
  timeout?: number;
  json?: boolean;
  stats?: boolean;
  output?: string;
  format?: Dialect;
  parametrization?: boolean;
}

/** One use of a command. `F` is its own flags. */
export interface Call<F> {
  input: Uint8Array;
  /** The arguments after FILE. */
  operands: string[];
  flags: Flags & F;
  options: SolverOptions;
  /** Reads another file under the same limit. */
  read(path: string): Uint8Array;
}

/** A command that reads a system from FILE and prints one result. */
export interface SystemCommand<R extends Result, F> {
  name: string;
  summary: string;
  description: string;
  /** The syntax and the meaning of the arguments after FILE. */
  operands?: [syntax: string, meaning: string];
  /** Its flags beyond the common ones. */
  flags: Option[];
  /** Set if it never has jobs for a cluster. */
  isLocal?: boolean;
  examples: string[];
  compute(call: Call<F>): Promise<R>;
  /** The result for a person. */
  print(result: R, flags: Flags & F): Iterable<string>;
}

function solverOptions(flags: Flags): SolverOptions {
  const { field, method, criteria, exact, order, maxDegree, precision, complex, certify, seed, threads } =
    flags;
  return {
    ...{ field, method, criteria, exact, order, maxDegree, precision, complex, certify, seed, threads },
    variables: flags.vars === undefined ? undefined : parseVariables(flags.vars),
    blocks: flags.blocks?.split(";").map((block) => parseVariables(block)),
    limits: flags.limit,
    ...supervision(),
  };
}

async function execute<R extends Result, F>(
  command: SystemCommand<R, F>,
  [path, ...operands]: string[],
  flags: Flags & F,
): Promise<void> {
  if (flags.timeout !== undefined) send({ type: "timeout", seconds: flags.timeout });
  const options = solverOptions(flags);
  const output = openOutput(flags.output);
  const read = (name: string): Uint8Array => readBytes(name, flags.limit?.size ?? DEFAULT_LIMITS.size);
  const input = read(path);
  // Not before the input is in: somebody may be typing it.
  status(`${command.name} ${nameOf(path)}`);
  const result = await withCluster(flags, async (executor) => {
    const found = await command.compute({ input, operands, flags, options: { ...options, executor }, read });
    return executor ? { ...found, stats: { ...found.stats, cluster: executor.stats } } : found;
  });
  status("");
  if (flags.json) {
    output(printJson({ ...result, ring: undefined, stats: flags.stats ? result.stats : undefined }));
  } else {
    output(command.print(result, flags));
    if (flags.stats) note(printStats(result));
  }
}

export function addSystemCommand<R extends Result, F = unknown>(
  program: Command,
  spec: SystemCommand<R, F>,
): void {
  const command = program
    .command(spec.name)
    .summary(spec.summary)
    .description(spec.description)
    .argument("<FILE>", "plain equations or an msolve file; - for standard input")
    .addHelpText("after", `\nExamples:\n${spec.examples.map((line) => `  ${line}`).join("\n")}`)
    .action(() => execute(spec, command.args, command.opts() as Flags & F));
  if (spec.operands) command.argument(...spec.operands);
  for (const option of [...spec.flags, ...commonFlags(), ...(spec.isLocal ? [] : clusterFlags())])
    command.addOption(option);
}
