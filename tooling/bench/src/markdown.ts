import type { Bench, KoszulRun, Measurement, Task } from "./bench.js";
import type { Timing } from "./process.js";

type Maybe = Timing | undefined;

const MISSING = "–";

/** Three significant digits, without exponents. */
export const figure = (x: number): string => (x >= 100 ? x.toFixed(0) : x.toPrecision(3));

export function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const rule = header.map((_, i) => (i === 0 ? "---" : "--:"));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function seconds(run: Maybe): string {
  if (run?.outcome === "failed") return "failed";
  return run ? `${run.outcome === "capped" ? "> " : ""}${figure(run.seconds)}` : MISSING;
}

export const megabytes = (run: Maybe): string => run?.megabytes?.toFixed(0) ?? MISSING;

/** The size of the basis, or the number of solutions in the algebraic closure. */
export const size = (run: Measurement): string => `${run.basisSize ?? run.degree ?? MISSING}`;

/** The geometric mean of the first times over the second; a bound if runs were capped on one side. */
function meanRatio(pairs: readonly (readonly [Maybe, Maybe])[]): string {
  const isTimed = (run: Maybe): boolean => run !== undefined && run.outcome !== "failed";
  if (pairs.length === 0 || !pairs.flat().every(isTimed)) return MISSING;
  const timed = pairs as readonly (readonly [Timing, Timing])[];
  const [isAbove, isBelow] = [0, 1].map((side) => timed.some((pair) => pair[side].outcome === "capped"));
  if (isAbove && isBelow) return MISSING;
  const logarithm = timed.reduce((sum, [a, b]) => sum + Math.log(a.seconds / b.seconds), 0) / timed.length;
  return `${isAbove ? "> " : isBelow ? "< " : ""}${figure(Math.exp(logarithm))}`;
}

/** The time of `a` over the time of `b`. */
export const ratio = (a: Maybe, b: Maybe): string => meanRatio([[a, b]]);

/** Runs Koszul and msolve on each task, and tabulates times, ratios both ways, memory and the mean. */
export async function besideMsolve(bench: Bench, tasks: readonly Task[], how?: KoszulRun): Promise<string> {
  const pairs: [Measurement, Measurement | undefined][] = [];
  for (const task of tasks) pairs.push(await Promise.all([bench.koszul(task, how), bench.msolve(task)]));
  const rows = pairs.map(([ours, theirs], i) => [
    `${tasks[i].goal} ${tasks[i].system}`,
    ...[size(ours), ours.method ?? MISSING, seconds(ours), seconds(theirs)],
    ...[ratio(ours, theirs), ratio(theirs, ours), megabytes(ours), megabytes(theirs)],
  ]);
  const means = [meanRatio(pairs), meanRatio(pairs.map(([ours, theirs]) => [theirs, ours]))];
  if (rows.length > 1) rows.push(["**geometric mean**", "", "", "", "", ...means, "", ""]);
  const header = [
    "task",
    "size",
    "method",
    "Koszul s",
    "msolve s",
    "time ratio",
    "speed-up",
    "Koszul MB",
    "msolve MB",
  ];
  return table(header, rows);
}
