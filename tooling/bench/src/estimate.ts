import type { ClusterStats } from "@koszul/cluster";
import type { Measurement } from "./bench.js";
import { figure, table } from "./markdown.js";

/** The model of docs/cluster.md, with its figures from a run on one worker, which leaves the client a core. */
export function estimate({ seconds, stats }: Measurement): string[] {
  const cluster = (stats as { cluster?: ClusterStats } | undefined)?.cluster;
  if (!cluster?.jobs) return [];
  const { jobs, workerMs, waitMs, spanMs } = cluster;
  const [serial, collecting] = [1000 * seconds - spanMs, spanMs - waitMs];
  const [perJob, overhead] = [workerMs / jobs, Math.max(0, spanMs - workerMs) / jobs];
  const rows = [1, 2, 10, 100].map((workers) => {
    const computing = Math.ceil(jobs / workers) * (perJob + overhead);
    const total = serial + Math.max(computing, collecting);
    const parts = {
      "the serial part": serial,
      [computing < collecting ? "the client" : "the workers"]: total - serial,
    };
    const [[limit]] = Object.entries(parts).sort((a, b) => b[1] - a[1]);
    return [workers, figure(total / 1000), figure((1000 * seconds) / total), limit];
  });
  return [
    "Measured with one worker:",
    table(
      ["serial part S, s", "jobs J", "time per job t, ms", "overhead per job o, ms", "client per job c, ms"],
      [[figure(serial / 1000), jobs, figure(perJob), figure(overhead), figure(collecting / jobs)]],
    ),
    "**An estimate, not a measurement:** S + max(⌈J/W⌉·(t + o), J·c) for W workers with a core each.",
    table(["workers W", "estimated s", "estimated speed-up", "limited by"], rows),
  ];
}
