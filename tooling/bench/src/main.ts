import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { formatSystem } from "@koszul/polynomial";
import { Bench, LONG_RUN, P } from "./bench.js";
import { generate } from "./families.js";
import { SECTIONS } from "./sections/index.js";

const USAGE = `Usage: pnpm bench [SECTION or SECTION/PATTERN ...] [OPTIONS]

Prints Markdown on standard output, and each run as it ends on standard error.
msolve is taken from PATH or from the variable MSOLVE, and Singular from PATH.

  --cap SECONDS           the longest run of Koszul (default: 600)
  --msolve-cap SECONDS    the longest run of msolve (default: 60); 0 leaves it out
  --singular-cap SECONDS  the longest run of Singular (default: 10); 0 leaves it out
  --repeat N              take the median of N runs of each command under ${LONG_RUN} s (default: 1)
  --skip SECTION,...      leave out these sections
  --tiny                  take small stand-ins, to see that everything works
  --print SYSTEM[/PRIME]  print a system such as katsura-8/65521 (0 for Q) and stop

Sections:
${SECTIONS.map(({ name, title }) => `  ${name.padEnd(14)}${title}`).join("\n")}`;

const OPTIONS = {
  cap: { type: "string", default: "600" },
  "msolve-cap": { type: "string", default: "60" },
  "singular-cap": { type: "string", default: "10" },
  repeat: { type: "string", default: "1" },
  skip: { type: "string", default: "" },
  tiny: { type: "boolean", default: false },
  print: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function preamble({ versions, settings: { repeat } }: Bench): string {
  const runs = repeat === 1 ? "run once" : `the median of ${repeat} runs if under ${LONG_RUN} s`;
  const machine = `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const peers = `msolve ${versions.msolve ?? "not run"}, Singular ${versions.singular ?? "not run"}`;
  return `${machine}; Node ${process.versions.node}, ${peers}.
Whole commands by the wall clock, ${runs}, each writing its result to a file; one thread and GF(${P})
unless stated. msolve runs with \`-l 44\` over prime fields. The size is that of the basis, or the degree.
\`>\` and \`<\` mark bounds from runs that were stopped. MB is the peak of the largest process.`;
}

/** `bin` is the built command. */
export async function main(args: string[], bin: string): Promise<void> {
  let parsed: ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>>;
  try {
    parsed = parseArgs({
      args: args.filter((arg) => arg !== "--"),
      options: OPTIONS,
      allowPositionals: true,
    });
  } catch (error) {
    refuse((error as Error).message);
  }
  const { values, positionals } = parsed;
  if (values.help) return console.log(USAGE);
  if (values.print) {
    const [name, characteristic = P] = values.print.split("/");
    const system = generate(name, Number(characteristic));
    return console.log(formatSystem(system[0].ring, system).trimEnd());
  }

  const asked = (positionals.length > 0 ? positionals : SECTIONS.map(({ name }) => name)).map((w) =>
    w.split("/"),
  );
  const skipped = values.skip.split(",").filter(Boolean);
  for (const word of [...asked.map(([name]) => name), ...skipped]) {
    if (!SECTIONS.some(({ name }) => name === word)) refuse(`There is no section ${word}.`);
  }
  const caps = { koszul: +values.cap, msolve: +values["msolve-cap"], singular: +values["singular-cap"] };
  if (!Object.values(caps).every((cap) => cap >= 0 && cap < 2e6)) refuse("A cap is a number of seconds.");
  const repeat = Number(values.repeat);
  if (!(Number.isInteger(repeat) && repeat >= 1)) refuse("--repeat takes a positive integer.");

  // Exit handlers stop the running program and remove the scratch files.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(130));
  // Only the sections that start a cluster may use one.
  delete process.env.KOSZUL_CLUSTER;
  const bench = new Bench({ bin, caps, tiny: values.tiny, repeat });
  console.log(preamble(bench));
  for (const section of SECTIONS) {
    const patterns = asked.filter(([name]) => name === section.name).map(([, pattern = ""]) => pattern);
    if (patterns.length === 0 || skipped.includes(section.name)) continue;
    bench.begin(patterns);
    const blocks = await section.run(bench).catch((error) => {
      process.exitCode = 1;
      return [`This section failed: ${error}`];
    });
    const faults = bench.faults.splice(0).map((fault) => `- ${fault}`);
    console.log(["", `## ${section.title}`, ...blocks, faults.join("\n")].join("\n\n").slice(1).trimEnd());
  }
}
