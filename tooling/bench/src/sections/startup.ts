import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Section } from "../bench.js";
import { table } from "../markdown.js";
import { timeCommand } from "../process.js";

export const startup: Section = {
  name: "startup",
  title: "Start-up",
  async run({ directory, settings }) {
    const [empty, system] = [join(directory, "empty.cjs"), join(directory, "two.txt")];
    writeFileSync(empty, "");
    writeFileSync(system, "x^2 + y^2 = 4\nx*y = 1\n");
    const commands: [string, string[]][] = [
      ["`node` on an empty file", [empty]],
      ["two equations over Q", [settings.bin, "solve", system]],
      ["two equations over GF(65521)", [settings.bin, "solve", system, "--field", "65521"]],
    ];
    const rounds = settings.tiny ? 1 : 11;
    const samples: number[][] = commands.map(() => []);
    // Taking turns spreads any drift of the machine over all commands alike.
    for (let round = 0; round < rounds; round++) {
      for (const [i, [, args]] of commands.entries()) {
        const { outcome, seconds, errors } = await timeCommand(
          [process.execPath, ...args],
          settings.caps.koszul,
        );
        if (outcome !== "finished") throw new Error(errors);
        samples[i].push(1000 * seconds);
      }
    }
    const medians = samples.map((times) => times.sort((a, b) => a - b)[rounds >> 1]);
    const rows = commands.map(([name], i) => [
      name,
      medians[i].toFixed(0),
      (medians[i] - medians[0]).toFixed(0),
    ]);
    return [table(["command", "ms", "ms above `node`"], rows), `The median of ${rounds} runs.`];
  },
};
