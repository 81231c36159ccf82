import { Random, Run } from "@koszul/core";
import { GF } from "@koszul/field";
import { multiply, zeros } from "@koszul/linalg";
import { P, type Section } from "../bench.js";
import { figure, table } from "../markdown.js";

/** Multiplications a second in a product of dense matrices: the best of three, as the first compiles. */
function rateAlone(characteristic: number, size: number): number {
  const field = GF(characteristic);
  const random = new Random(1);
  const A = zeros(field, size, size);
  for (let i = 0; i < A.data.length; i++) A.data[i] = field.random(random);
  const rates = [0, 1, 2].map(() => {
    const run = new Run({ threads: 1 });
    const started = performance.now();
    multiply(A, A, { run });
    return (1000 * run.stats.multiplications) / (performance.now() - started);
  });
  return Math.max(...rates);
}

export const kernel: Section = {
  name: "kernel",
  title: "The kernel's rate, alone and inside a run",
  async run(bench) {
    const size = bench.settings.tiny ? 64 : 1024;
    const rows: (string | number)[][] = [];
    for (const system of bench.cases(["quadrics-12"], ["quadrics-5"])) {
      for (const characteristic of [P, 65521]) {
        const alone = rateAlone(characteristic, size);
        const { stats, seconds } = await bench.koszul({ system, goal: "gb", characteristic });
        if (!stats) continue;
        const inSteps = stats.steps.reduce((sum, { ms }) => sum + ms, 0) / 1000;
        const share = (time: number): string => {
          const rate = stats.multiplications / time;
          return `${figure(rate / 1e9)} (${Math.round((100 * rate) / alone)}%)`;
        };
        rows.push([`gb ${system}`, characteristic, figure(alone / 1e9), share(inSteps), share(seconds)]);
      }
    }
    return [
      table(["task", "prime", "alone", "during the matrix steps", "over the whole command"], rows),
      `In 10⁹ multiply-adds a second. Alone is a dense ${size} x ${size} product.`,
    ];
  },
};
