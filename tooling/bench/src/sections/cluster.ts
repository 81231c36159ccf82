import { hasRedis } from "../../../testkit/src/redis.js";
import type { Measurement, Section, Task } from "../bench.js";
import { estimate } from "../estimate.js";
import { ratio, seconds, table } from "../markdown.js";
import { NO_REDIS } from "../workers.js";

export const cluster: Section = {
  name: "cluster",
  title: "Two workers against one",
  async run(bench) {
    if (!hasRedis()) return [NO_REDIS];
    const blocks = ["Redis, the client and the workers share this machine. Each worker has one thread."];
    for (const systems of bench.cases([["katsura-10", "katsura-9"]], [["katsura-6", "katsura-5"]])) {
      const [task, earlier] = systems.map((system): Task => ({ system, goal: "solve", characteristic: 0 }));
      const ways = [undefined, earlier].flatMap((after) => [1, 2].map((workers) => ({ workers, after })));
      const [local, one, two, ...used] = await Promise.all(
        [{}, ...ways].map((way) => bench.koszul(task, way)),
      );
      const row = (workers: string, [a, b]: Measurement[]): string[] => [
        ...[`solve ${task.system} over Q`, workers],
        ...[seconds(local), seconds(a), seconds(b), ratio(a, b)],
      ];
      blocks.push(
        table(
          ["task", "workers", "no cluster s", "one worker s", "two workers s", "speed-up"],
          [row("just started", [one, two]), row(`have solved ${earlier.system}`, used)],
        ),
        ...estimate(one),
      );
    }
    return blocks;
  },
};
