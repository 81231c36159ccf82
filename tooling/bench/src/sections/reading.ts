import { readFileSync } from "node:fs";
import { readSystem } from "@koszul/polynomial";
import type { Section } from "../bench.js";
import { figure, megabytes, seconds, table } from "../markdown.js";
import { timeCommand } from "../process.js";

export const reading: Section = {
  name: "reading",
  title: "Reading large files",
  async run(bench) {
    const { bin, caps } = bench.settings;
    const rows: string[][] = [];
    for (const system of bench.cases(["forms-10-50-6", "forms-10-500-6"], ["forms-4-10-3"])) {
      const path = bench.file(system);
      const bytes = readFileSync(path);
      const started = performance.now();
      readSystem(bytes);
      const elapsed = (performance.now() - started) / 1000;
      const whole = await timeCommand([process.execPath, bin, "analyze", path], caps.koszul);
      const size = bytes.length / 1e6;
      rows.push([
        system,
        figure(size),
        figure(elapsed),
        figure(size / elapsed),
        seconds(whole),
        megabytes(whole),
      ]);
    }
    return [
      table(["system", "file MB", "`readSystem` s", "MB a second", "`analyze` s", "`analyze` peak MB"], rows),
    ];
  },
};
