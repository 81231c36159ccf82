import { type Executor, isKoszulError, type Job, type Run } from "@koszul/core";
import { type Image, type Lift, lift } from "@koszul/modular";
import type { Polynomial } from "@koszul/polynomial";
import { encodeSystem } from "./jobs/encoding.js";
import { threadsAfter } from "./jobs/executors.js";
import {
  type Answer,
  answerModulo,
  type Guide,
  type PrimeResult,
  type PrimeShared,
  type Subject,
} from "./jobs/prime.js";
import { JOB_VERSION } from "./jobs/run-job.js";
import type { Problem } from "./problem.js";

/** A named method that is refused at this many primes is refused over Q. */
const MAX_REFUSALS = 2;

/** Answers a question over Q: this thread learns at the first prime, and the executor does the others. */
export function liftAnswer<E>(
  question: string,
  problem: Problem<E>,
  operands: readonly Polynomial<E>[],
  run: Run,
  executor?: Executor,
): Promise<Lift<Answer>> {
  const subject: Subject = {
    question,
    system: encodeSystem([...problem.input, ...operands]),
    operands: operands.length,
    settings: JSON.parse(JSON.stringify(problem.settings)),
    seed: run.random.below(2 ** 52),
  };
  const start = performance.now();
  let refusals = 0;

  function learn(prime: number): Answer | undefined {
    try {
      return answerModulo(subject, prime, "learn", run);
    } catch (error) {
      if (isKoszulError(error, "not-applicable") && ++refusals < MAX_REFUSALS) return undefined;
      throw error;
    }
  }

  async function* images(
    primes: Iterable<number>,
    pass: PrimeShared["pass"],
    guide: Guide,
  ): AsyncGenerator<Image | undefined> {
    const shared: PrimeShared = { subject, guide, pass };
    function* jobs(): Generator<Job> {
      for (const prime of primes) yield { version: JOB_VERSION, task: "prime", shared, input: prime };
    }
    const runner = executor ?? threadsAfter(performance.now() - start);
    for await (const result of runner.run(jobs(), { run })) {
      const { image, work } = result as PrimeResult;
      run.count(work.multiplications, work.backend);
      run.stats.zeroReductions += work.zeroReductions;
      yield image ?? undefined;
    }
  }

  return lift(
    {
      identity: JSON.stringify(subject.system),
      learn,
      replay: (primes, { guide }) => images(primes, "replay", guide),
      confirm: (primes, { guide: { lessons, form } }) =>
        images(primes, "confirm", {
          lessons: lessons.map(({ method }) => ({ method, recording: null })),
          form,
        }),
    },
    { run },
  );
}
