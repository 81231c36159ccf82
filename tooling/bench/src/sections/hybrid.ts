import { hasRedis } from "../../../testkit/src/redis.js";
import type { KoszulRun, Section, Task } from "../bench.js";
import { estimate } from "../estimate.js";
import { megabytes, ratio, seconds, table } from "../markdown.js";
import { NO_REDIS } from "../workers.js";

const WAYS: KoszulRun[] = [
  {},
  { flags: ["--guess", "1"] },
  { flags: ["--guess", "2"] },
  { flags: ["--guess", "auto"] },
  { flags: ["--guess", "auto"], threads: 2 },
];

export const hybrid: Section = {
  name: "hybrid",
  title: "Planted quadrics over GF(31), with and without guessing",
  async run(bench) {
    const blocks: string[] = [];
    for (const system of bench.cases(["planted-12"], ["planted-5"])) {
      const task: Task = { system, goal: "solve", characteristic: 31 };
      const plain = await bench.koszul(task);
      const rows: (string | number)[][] = [];
      for (const way of WAYS) {
        const run = await bench.koszul(task, way);
        const { replayed = "" } = (run.stats ?? {}) as { replayed?: number };
        rows.push([
          ...[
            `solve ${system} ${way.flags?.join(" ") ?? ""}`.trim(),
            way.threads ?? 1,
            run.tried ?? "",
            replayed,
          ],
          ...[run.solutions ?? "", seconds(run), ratio(plain, run), megabytes(run)],
        ]);
      }
      blocks.push(
        table(["task", "threads", "guesses", "replayed", "solutions", "s", "speed-up", "MB"], rows),
      );
      blocks.push("On a cluster, with `--guess 2`:");
      blocks.push(
        ...(hasRedis()
          ? estimate(await bench.koszul(task, { workers: 1, flags: ["--guess", "2"] }))
          : [NO_REDIS]),
      );
    }
    return blocks;
  },
};
