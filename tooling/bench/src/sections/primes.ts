import { P, type Section } from "../bench.js";
import { megabytes, ratio, seconds, table } from "../markdown.js";

export const primes: Section = {
  name: "primes",
  title: "The size of the prime",
  async run(bench) {
    const rows: (string | number)[][] = [];
    for (const system of bench.cases(["quadrics-12"], ["quadrics-4"])) {
      const sizes = [P, 2 ** 31 - 1, 65521, 251];
      const runs = await Promise.all(
        sizes.map((characteristic) => bench.koszul({ system, goal: "gb", characteristic })),
      );
      rows.push(
        ...runs.map((run, i) => [
          `gb ${system}`,
          sizes[i],
          seconds(run),
          ratio(runs[0], run),
          megabytes(run),
        ]),
      );
    }
    return [table(["task", "prime", "s", "speed-up", "MB"], rows)];
  },
};
