import type { ClusterStats } from "@koszul/cluster";
import type { Result } from "@koszul/solver";
import { table } from "./layout.js";

/** The matrices that were reduced and the work that was counted. */
export function printStats({ stats, method }: Result & { method?: string }): string {
  const steps = stats.steps.map(({ degree, rows, columns, rank, discarded = 0, ms }) =>
    [degree, rows, columns, rank, discarded, ms.toFixed(1)].map(String),
  );
  const { replayed, cluster } = stats as { replayed?: number; cluster?: ClusterStats };
  const totals = [
    ...(method ? [["Method", method]] : []),
    ["Backend", stats.backend],
    ["Reductions to zero", `${stats.zeroReductions}`],
    ["Multiplications", `${stats.multiplications}`],
    ...(replayed === undefined ? [] : [["Guesses replayed", `${replayed}`]]),
    ...(cluster ? [["Cluster jobs", `${cluster.jobs} (${cluster.reused} reused)`]] : []),
    ["Time", `${process.uptime().toFixed(2)} s`],
    ["Peak memory", `${Math.round(process.resourceUsage().maxRSS / 1024)} MB`],
  ];
  const header = ["degree", "rows", "columns", "rank", "spared", "ms"];
  return ["\n", ...(steps.length > 0 ? [...table([header, ...steps]), "\n"] : []), ...table(totals)].join("");
}
