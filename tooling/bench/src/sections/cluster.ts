import { hasRedis } from "../../../testkit/src/redis.js";
import type { Section, Task } from "../bench.js";
import { estimate } from "../estimate.js";
import { ratio, seconds, table } from "../markdown.js";
import { NO_REDIS } from "../workers.js";

export const cluster: Section = {
  name: "cluster",
  title: "Two workers against one",
  async run(bench) {
    if (!hasRedis()) return [NO_REDIS];
    const blocks = ["Redis, the client and the workers share this machine. Each worker has one thread."];
    for (const system of bench.cases(["katsura-10"], ["katsura-6"])) {
      const task: Task = { system, goal: "solve", characteristic: 0 };
      const [local, one, two] = await Promise.all(
        [0, 1, 2].map((workers) => bench.koszul(task, { workers })),
      );
      const row = [`solve ${system} over Q`, seconds(local), seconds(one), seconds(two), ratio(one, two)];
      blocks.push(
        table(["task", "no cluster s", "one worker s", "two workers s", "speed-up"], [row]),
        ...estimate(one),
      );
    }
    return blocks;
  },
};
