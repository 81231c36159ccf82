import { InputError, type Run } from "@koszul/core";
import { isFiniteField, type Rational } from "@koszul/field";
import { dimensionAndDegree, independentVariables } from "@koszul/hilbert";
import { type Lift, liftedParametrization, type ParametrizationImage, satisfies } from "@koszul/modular";
import type { Polynomial, PolynomialRing } from "@koszul/polynomial";
import { variety } from "@koszul/quotient";
import { Planner } from "../planner.js";
import type { Problem } from "../problem.js";
import { algebraOf } from "../questions/solutions.js";
import { liftAnswer } from "../rationals.js";
import { type AnyOptions, type Request, readProblem } from "../request.js";
import type { Result, SolveResult } from "../results.js";
import { header } from "./common.js";
import { describeFinite } from "./finite-points.js";
import { describeRational } from "./rational-points.js";

export type Described = Omit<SolveResult, keyof Result | "method">;
type Solved = Omit<SolveResult, keyof Result>;

/** No solution or infinitely many, as the leading terms of a basis tell. */
function describeLeading<E>(ring: PolynomialRing<E>, leading: readonly Polynomial<E>[], run: Run): Described {
  const { dimension, degree } = dimensionAndDegree(ring, leading, { run });
  const free = independentVariables(ring, leading, { run }) ?? [];
  return {
    dimension,
    degree: Number(degree),
    distinct: dimension > 0 ? null : dimension + 1,
    // The dimension is 0 only for the zero ideal in no variables, whose one point has no coordinates.
    solutions: dimension === 0 ? [{ values: {}, numbers: {}, exact: {}, multiplicity: 1 }] : [],
    freeVariables: free.map((v) => ring.variables[v]),
    parametrization: null,
  };
}

function solveFinite<E>(problem: Problem<E>, objective: Polynomial<E> | undefined, run: Run): Solved {
  const planner = new Planner(run, "once");
  const algebra = algebraOf(problem, planner);
  const described = Array.isArray(algebra)
    ? describeLeading(problem.ring, algebra, run)
    : describeFinite(problem.ring, variety(algebra, { run }), objective);
  return { ...described, method: planner.method };
}

async function solveRational(
  problem: Problem<Rational>,
  objective: Polynomial<Rational> | undefined,
  options: AnyOptions,
  run: Run,
): Promise<Solved> {
  const lifted = await liftAnswer("solutions", problem, objective ? [objective] : [], run, options.executor);
  const { learnt } = lifted;
  const { method } = learnt;
  if ("polynomials" in learnt) {
    return {
      ...describeLeading(learnt.ring, learnt.polynomials, run),
      ...(options.complex && { complexSolutions: [] }),
      ...(options.certify && { certified: false }),
      method,
    };
  }
  const points = liftedParametrization(lifted as Lift<ParametrizationImage>);
  if (options.certify && !satisfies(points, problem.polynomials, { run }))
    throw new Error("the confirmed parametrization fails the exact check; another seed draws other primes");
  const described = describeRational(problem.ring.variables, points, options, run);
  return { ...described, ...(options.certify && { certified: true }), method };
}

export async function solve(
  request: Request,
  run: Run,
  presentation: "system" | "critical" = "system",
): Promise<SolveResult> {
  const { options } = request;
  const problem = readProblem(request, presentation, "solutions", run);
  const { field } = problem.ring;
  if (isFiniteField(field) && options.complex)
    throw new InputError(`complex solutions exist over Q only, and the field is ${field.name}`);
  const objective = presentation === "critical" ? problem.input[0] : undefined;
  const solved = isFiniteField(field)
    ? solveFinite(problem, objective, run)
    : await solveRational(problem as Problem<Rational>, objective as Polynomial<Rational>, options, run);
  return { ...header(problem.ring), ...solved, stats: run.stats };
}
