import { type Executor, isKoszulError, type Job, type Run } from "@koszul/core";
import { type Image, type Lift, lift, type Visit } from "@koszul/modular";
import type { Polynomial } from "@koszul/polynomial";
import { encodeSystem } from "./jobs/encoding.js";
import { threadsWith } from "./jobs/executors.js";
import { type Answer, answerModulo, type PrimeResult, type PrimeShared, type Subject } from "./jobs/prime.js";
import { JOB_VERSION } from "./jobs/run-job.js";
import type { Problem } from "./problem.js";

/** A named method that is refused at this many primes is refused over Q. */
const MAX_REFUSALS = 2;
/** The least work that is to be expected after the first prime, which decides how soon workers start. */
const USUAL_PRIMES = 16;
const PRODUCTS_PER_MS = 2.5e6;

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

  async function* follow(visits: Iterable<Visit>, { guide }: Answer): AsyncGenerator<Image | undefined> {
    const shared: PrimeShared = { subject, guide };
    function* jobs(): Generator<Job> {
      for (const input of visits) yield { version: JOB_VERSION, task: "prime", shared, input };
    }
    const comingMs = (USUAL_PRIMES * run.stats.multiplications) / PRODUCTS_PER_MS;
    const runner = executor ?? threadsWith(performance.now() - start + comingMs);
    for await (const result of runner.run(jobs(), { run })) {
      const { image, work } = result as PrimeResult;
      run.count(work.multiplications, work.backend);
      run.stats.zeroReductions += work.zeroReductions;
      yield image ?? undefined;
    }
  }

  return lift({ identity: JSON.stringify(subject.system), learn, follow }, { run });
}
