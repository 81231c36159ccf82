import { InputError, type Run } from "@koszul/core";
import { hilbertSeries } from "@koszul/hilbert";
import { type Lift, liftedPolynomials, type PolynomialsImage } from "@koszul/modular";
import type { Polynomial } from "@koszul/polynomial";
import { Planner } from "../planner.js";
import type { PresentationName } from "../presentations/index.js";
import type { Problem } from "../problem.js";
import { POLYNOMIAL_QUESTIONS, type Polynomials } from "../questions/polynomials.js";
import { liftAnswer } from "../rationals.js";
import { type Request, readInto, readProblem } from "../request.js";
import type { BasisResult, HilbertResult, ReduceResult } from "../results.js";
import { header } from "./common.js";

/** Answers one of `POLYNOMIAL_QUESTIONS` over any field. */
export async function ask(
  question: string,
  problem: Problem<unknown>,
  operands: Polynomial<unknown>[],
  { options }: Request,
  run: Run,
): Promise<Polynomials<unknown> & { method: string }> {
  const { field } = problem.ring;
  if (field.characteristic !== 0n) {
    const planner = new Planner(run, "once");
    return { ...POLYNOMIAL_QUESTIONS[question](problem, operands, planner), method: planner.method };
  }
  const lifted = await liftAnswer(question, problem, operands, run, options.executor);
  const ring = lifted.learnt.ring.withField(field);
  const polynomials = liftedPolynomials(lifted as Lift<PolynomialsImage>, { run }).map((f) => ring.accept(f));
  return { ring, polynomials, method: lifted.learnt.method };
}

function basisResult({ ring, polynomials, method }: Awaited<ReturnType<typeof ask>>, run: Run): BasisResult {
  return { ...header(ring), ring, order: ring.orderName, basis: polynomials, method, stats: run.stats };
}

/** Reads a problem for a command that has no meaning on a truncated basis. */
function readWhole(request: Request, run: Run): Problem<unknown> {
  if (request.options.maxDegree !== undefined)
    throw new InputError(`maxDegree does not apply: ${request.command} needs the whole basis`);
  return readProblem(request, "system", "basis", run);
}

export async function basis(
  request: Request,
  run: Run,
  presentation: PresentationName = "system",
): Promise<BasisResult> {
  const problem = readProblem(request, presentation, "basis", run);
  return basisResult(await ask("basis", problem, [], request, run), run);
}

export async function reduce(request: Request, run: Run): Promise<ReduceResult> {
  const problem = readWhole(request, run);
  const operands = readInto(problem.ring, request.operands ?? [], request.options, run);
  const { ring, polynomials, method } = await ask("reduce", problem, operands, request, run);
  return { ...header(ring), ring, order: ring.orderName, normalForms: polynomials, method, stats: run.stats };
}

export async function eliminate(request: Request, run: Run): Promise<BasisResult> {
  const names = request.operands;
  if (!Array.isArray(names) || names.some((name) => typeof name !== "string"))
    throw new InputError("the variables to eliminate must be a list of names");
  const problem = readWhole(request, run);
  const operands = names.map((name) => problem.ring.variable(name));
  return basisResult(await ask("eliminate", problem, operands, request, run), run);
}

export async function saturate(request: Request, run: Run): Promise<BasisResult> {
  const problem = readWhole(request, run);
  const operands = readInto(problem.ring, request.operands ?? [], request.options, run);
  if (operands.length !== 1) throw new InputError(`saturate takes one polynomial, not ${operands.length}`);
  return basisResult(await ask("saturate", problem, operands, request, run), run);
}

export async function hilbert(request: Request, run: Run): Promise<HilbertResult> {
  const problem = readWhole(request, run);
  const { ring, polynomials, method } = await ask("leading", problem, [], request, run);
  const blocks = (problem.settings.blocks ?? [ring.variables]).map((block) => [...block]);
  const { numerator, dimension, degree } = hilbertSeries(ring, polynomials, { blocks, run });
  return {
    ...header(ring),
    blocks,
    numerator: numerator.map((term) => ({
      exponents: [...term.exponents],
      coefficient: String(term.coefficient),
    })),
    dimension,
    degree: Number(degree),
    method,
    stats: run.stats,
  };
}
