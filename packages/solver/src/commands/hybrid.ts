import { checkInteger, InputError, type Job, type Run } from "@koszul/core";
import { isFiniteField } from "@koszul/field";
import { withLowExponents } from "@koszul/hybrid";
import { checkSolutionCount } from "../hybrid/limits.js";
import { chooseStrategy } from "../hybrid/strategy.js";
import { encodeSystem } from "../jobs/encoding.js";
import { threadExecutor } from "../jobs/executors.js";
import type { GuessInput, GuessResult, GuessShared } from "../jobs/guess.js";
import { JOB_VERSION } from "../jobs/run-job.js";
import { Problem } from "../problem.js";
import { type Request, readProblem } from "../request.js";
import type { HybridResult } from "../results.js";
import { byVariable, header } from "./common.js";

/** The predicted time of the first jobs: long beside a trip through Redis, short beside a person's patience. */
const JOB_MS = 100;
/** In a long search the jobs grow by their first size every so many jobs, up to `MAX_GROWTH` times it. */
const GROWTH_PERIOD = 256;
const MAX_GROWTH = 32;

/** The ranges depend on the system alone, so that a search that is run again asks for the same jobs. */
function* jobsOf(shared: GuessShared, total: bigint, guessMs: number): Generator<Job> {
  for (let start = 0n, made = 0; start < total; made++) {
    const size = Math.ceil((JOB_MS / guessMs) * Math.min(1 + made / GROWTH_PERIOD, MAX_GROWTH)) || 1;
    const input: GuessInput = { start: String(start), count: Math.min(size, Number(total - start)) };
    yield { version: JOB_VERSION, task: "guess", shared, input };
    start += BigInt(input.count);
  }
}

/** `solve` by the hybrid method: tries every value of the first variables, and solves for the others. */
export async function hybrid(request: Request, run: Run): Promise<HybridResult> {
  const { guess: asked = "auto", first = false, executor = threadExecutor, complex } = request.options;
  const given = readProblem(request, "system", "solutions", run);
  const { field, variables } = given.ring;
  if (!isFiniteField(field))
    throw new InputError(`guess and first need a finite field, and the field is ${field.name}`);
  if (complex) throw new InputError(`complex solutions exist over Q only, and the field is ${field.name}`);
  if (asked !== "auto") checkInteger(asked, "the number of variables to guess", 0, variables.length);

  const problem = new Problem(given.input.map(withLowExponents), given.settings, run);
  const { guess, fieldEquations, ms } = chooseStrategy(problem, asked, run);
  const guessed = variables.slice(0, guess);
  const blocks = given.settings.blocks
    ?.map((block) => block.filter((name) => !guessed.includes(name)))
    .filter((block) => block.length > 0);
  const shared: GuessShared = {
    system: encodeSystem(problem.polynomials),
    ...{ guess, fieldEquations, first },
    settings: JSON.parse(JSON.stringify({ ...given.settings, blocks })),
    seed: run.random.below(2 ** 52),
  };

  const total = field.size ** BigInt(guess);
  const points: string[][] = [];
  let [tried, replayed] = [0, 0];
  for await (const json of executor.run(jobsOf(shared, total, ms), { run })) {
    const result = json as unknown as GuessResult;
    for (const point of result.points) checkSolutionCount(points.push(point));
    tried += result.tried;
    replayed += result.replayed;
    for (const step of result.work.steps) run.step(step);
    run.count(result.work.multiplications, result.work.backend);
    run.stats.zeroReductions += result.work.zeroReductions;
    if (first && points.length > 0) break;
    run.progress({ phase: "guesses", done: tried, total: Number(total) });
  }

  const solutions = points.map((point) => {
    const values = byVariable(variables, (v) => field.format(field.element(BigInt(point[v]))));
    return { values, numbers: byVariable(variables, (v) => Number(point[v])), exact: { ...values } };
  });
  return {
    ...header(given.ring),
    solutions,
    complete: !first || points.length === 0,
    closure: "unknown",
    ...{ guessed, guesses: String(total), tried, fieldEquations },
    method: "hybrid",
    stats: { ...run.stats, replayed },
  };
}
