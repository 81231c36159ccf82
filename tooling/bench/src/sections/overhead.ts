import { connectCluster } from "@koszul/cluster";
import { solve } from "@koszul/solver";
import { hasRedis } from "../../../testkit/src/redis.js";
import type { Section } from "../bench.js";
import { figure, table } from "../markdown.js";
import { NO_REDIS, withWorkers } from "../workers.js";

export const overhead: Section = {
  name: "overhead",
  title: "The overhead of a job on a cluster",
  async run(bench) {
    if (!hasRedis()) return [NO_REDIS];
    const rows: (string | number)[][] = [];
    for (const exponent of bench.cases([20_000], [1000])) {
      const equation = `x = 3^${exponent}`;
      const { jobs, spanMs, workerMs, waitMs } = await withWorkers(bench.settings.bin, 1, async (url) => {
        const executor = await connectCluster(url);
        await solve(equation, { executor }).finally(executor.close);
        return executor.stats;
      });
      const perJob = [spanMs, workerMs, spanMs - workerMs, spanMs - waitMs].map((ms) => figure(ms / jobs));
      rows.push([`solve \`${equation}\``, jobs, ...perJob]);
    }
    return [
      "One worker on loopback, and primes that take next to no time. The overhead is what the worker does not compute.",
      table(["task", "jobs", "ms per job", "computing ms", "overhead ms", "client ms"], rows),
    ];
  },
};
