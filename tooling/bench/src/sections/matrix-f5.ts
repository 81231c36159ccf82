import { matrixF5 } from "@koszul/f5";
import { f5OperationBound } from "@koszul/hilbert";
import type { Section } from "../bench.js";
import { generate } from "../families.js";
import { table } from "../markdown.js";

const PRIME = 65521;

/** n, and log2 of the multiplications with top and with full reduction in Table 2 of Bardet, Faugère and Salvy. */
const TABLE_2 = [
  [7, 19.83, 20.78],
  [8, 22.95, 23.14],
  [9, 26.19, 25.39],
  [10, 29.38, 27.94],
  [11, 32.65, 30.46],
  [12, 35.9, 33.2],
];

/** Top reduction goes one row at a time, far below the kernel's rate, so it takes minutes beyond this. */
const LAST_TOP = 10;
/** The next has 5 million rows. */
const LAST_AFFINE = 11;

function counted(system: string, reduction: "top" | "full", published: number): string {
  const { stats } = matrixF5(generate(system, PRIME), { reduction, threads: 1 });
  const log = Math.log2(stats.multiplications);
  return `${log.toFixed(2)} (×${(2 ** (log - published)).toFixed(2)})`;
}

export const operationCounts: Section = {
  name: "matrix-f5",
  title: "The multiplications of matrix-F5",
  async run(bench) {
    const rows = bench.cases(TABLE_2, TABLE_2.slice(0, 1)).map(([n, top, full]) => {
      const forms = `forms-${n}-${n}-2`;
      return [
        ...[n, Math.log2(Number(f5OperationBound(n, new Array(n).fill(2)))).toFixed(2)],
        ...[top.toFixed(2), n <= LAST_TOP ? counted(forms, "top", top) : "–"],
        ...[full.toFixed(2), counted(forms, "full", full)],
        n <= LAST_AFFINE ? counted(`quadrics-${n}`, "full", full) : "–",
      ];
    });
    return [
      `log2 of the multiplications counted on n dense quadrics in n variables over GF(${PRIME}), beside the bound N_F5 and Table 2 of Bardet, Faugère and Salvy. In brackets, the ratio to the published count.`,
      table(
        ["n", "N_F5", "published top", "top, forms", "published full", "full, forms", "full, affine"],
        rows,
      ),
      "The published top count is for this algorithm. The published full count is for another, F5′, which reduces every term of every row, and it exceeds the top count for n = 7 and 8. Koszul's full reduction treats only the rows whose leading monomial is taken, and leaves the others as multiples of earlier rows, so on forms it can count less than a quarter as much. We have not run F5′ to see whether that is the whole difference. The last column is for quadrics with terms of lower degree too, which is as forms in one more variable.",
    ];
  },
};
