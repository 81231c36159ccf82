import type { Bench, Measurement, Section, Task } from "../bench.js";
import { megabytes, ratio, seconds, size, table } from "../markdown.js";

/** The types of Table 1 of Bender, Faugère, Mantzaflaris and Tsigaridas, "Bilinear systems with two supports". */
const TABLE_1 = ["10-1-1-10-2", "2-6-4-7-5", "5-5-2-6-6", "6-4-2-5-7", "4-4-4-6-6", "5-5-2-9-3", "6-3-3-6-6"];

/** Past this many seconds, a bound on the slower program says enough. */
const CAP = 10;

/** Whether `ours` is the faster by more than the noise of a run. */
const beats = (ours: Measurement, theirs: Measurement | undefined): boolean =>
  ours.outcome === "finished" &&
  theirs !== undefined &&
  theirs.outcome !== "failed" &&
  1.25 * ours.seconds < theirs.seconds;

/** Solves each system by a method, by F4 and by msolve, and names those on which the method wins. */
async function compare(bench: Bench, method: string, systems: readonly string[]): Promise<string[]> {
  const rows: (string | number)[][] = [];
  const wins = { F4: [] as string[], msolve: [] as string[] };
  for (const system of systems) {
    const task: Task = { system, goal: "solve" };
    const ours = await bench.koszul(task, { method, cap: CAP });
    const [f4, msolve] = [await bench.koszul(task, { method: "f4", cap: CAP }), await bench.msolve(task)];
    if (beats(ours, f4)) wins.F4.push(system);
    if (beats(ours, msolve)) wins.msolve.push(system);
    const largest = ours.stats?.steps.reduce((a, b) => (a.rows * a.columns > b.rows * b.columns ? a : b));
    rows.push([
      ...[
        system,
        size(ours),
        largest ? `${largest.rows} x ${largest.columns}` : "–",
        ours.stats?.zeroReductions ?? "–",
      ],
      ...[seconds(ours), seconds(f4), seconds(msolve), ratio(ours, f4), ratio(ours, msolve), megabytes(ours)],
    ]);
  }
  const header = [
    "system",
    "solutions",
    "largest matrix",
    "zero reductions",
    `${method} s`,
    "F4 s",
    "msolve s",
    "time / F4",
    "time / msolve",
    "MB",
  ];
  const verdicts = Object.entries(wins)
    .filter(([peer]) => peer === "F4" || bench.versions.msolve !== undefined)
    .map(
      ([peer, won]) =>
        `\`${method}\` is at least 1.25 times as fast as ${peer} on ${won.join(", ") || "none of these"}.`,
    );
  return [table(header, rows), verdicts.join(" ")];
}

export const koszulMatrices: Section = {
  name: "koszul",
  title: "2-bilinear systems by their Koszul matrices",
  run: async (bench) => [
    "Every row of Table 1 of Bender, Faugère, Mantzaflaris and Tsigaridas, then growing systems with few x. The targets are 2 GB on every row of the table, and 10 times msolve's time on the 7000 x 7000 matrix.",
    ...(await compare(
      bench,
      "koszul",
      bench
        .cases([...TABLE_1, "2-10-8-11-9", "2-14-12-15-13"], ["2-2-2-3-3"])
        .map((type) => `twobilinear-${type}`),
    )),
  ],
};

export const m3h: Section = {
  name: "m3h",
  title: "Multihomogeneous systems by M3H",
  run: async (bench) => [
    "Growing systems of unbalanced bidegree, whose total degree is far above what their blocks need, then a balanced one and a game.",
    ...(await compare(
      bench,
      "m3h",
      bench.cases(
        [
          "bihom-1-2-10-2",
          "bihom-1-2-20-2",
          "bihom-1-2-40-2",
          "bihom-1-3-20-1",
          "bihom-1-1-100-2",
          "bihom-2-2-2-2",
          "game-5-2",
        ],
        ["bihom-1-2-3-1"],
      ),
    )),
  ],
};

export const m2: Section = {
  name: "sparse",
  title: "Mixed sparse systems by M²",
  run: async (bench) => [
    "Square systems in which each equation has its own few monomials.",
    ...(await compare(
      bench,
      "sparse",
      bench.cases(
        ["mixed-2-5-5", "mixed-2-5-10", "mixed-3-5-3", "mixed-3-5-5", "mixed-4-5-3"],
        ["mixed-2-3-3"],
      ),
    )),
  ],
};
