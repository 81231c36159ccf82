import { checkInteger, InputError, type Run } from "@koszul/core";
import {
  criticalIdeal,
  type DeterminantalIdeal,
  determinantalIdeal,
  eagonNorthcottCriterion,
  genericBasis,
  genericRankCriterion,
  polynomialMatrix,
} from "@koszul/determinantal";
import type { Criterion } from "@koszul/f5";
import { f4Method } from "../methods/f4.js";
import type { Problem } from "../problem.js";
import type { Presentation } from "./presentation.js";

type IdealOf = <E>(problem: Problem<E>, run: Run) => DeterminantalIdeal<E>;

/** A presentation by maximal minors. `auto` takes F4, driven by the generic Hilbert series while that fits. */
function byMinors(define: IdealOf): Presentation {
  const ideals = new WeakMap<object, unknown>();
  const idealOf = <E>(problem: Problem<E>, run: Run): DeterminantalIdeal<E> => {
    if (!ideals.has(problem)) ideals.set(problem, define(problem, run));
    return ideals.get(problem) as DeterminantalIdeal<E>;
  };
  return {
    generators: (problem, run) => idealOf(problem, run).generators,
    criteria<E>(problem: Problem<E>, run: Run): Criterion[] {
      const ideal = idealOf(problem, run);
      return [eagonNorthcottCriterion(ideal, { run }), genericRankCriterion(ideal)];
    },
    preferred: "f4",
    methods: [
      {
        ...f4Method,
        run(problem, run, record) {
          const { criteria, maxDegree } = problem.settings;
          const basis =
            criteria === "all" ? genericBasis(idealOf(problem, run), { maxDegree, run }) : undefined;
          // Over many primes, F4's replays reduce as few rows and build no matrix. Monomials need few primes.
          const replayPays = record && maxDegree === undefined && basis?.some((f) => f.length > 1);
          return basis && !replayPays ? { basis } : f4Method.run(problem, run, record);
        },
      },
    ],
  };
}

/** The input lists a matrix row by row. */
export const minorsPresentation: Presentation = byMinors(({ input, settings }, run) => {
  const rows = checkInteger(settings.rows, "the number of rows", 1);
  const columns = input.length / rows;
  if (!Number.isInteger(columns)) {
    throw new InputError(`${input.length} entries do not fill a matrix of ${rows} rows`);
  }
  const entries = Array.from({ length: rows }, (_, i) => input.slice(i * columns, (i + 1) * columns));
  return determinantalIdeal(polynomialMatrix(entries), [], { run });
});

/** The input is an objective and then the constraints. */
export const criticalPresentation: Presentation = byMinors(({ input: [objective, ...constraints] }, run) =>
  criticalIdeal(objective, constraints, { run }),
);
