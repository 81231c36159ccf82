import { isKoszulError } from "@koszul/core";
import type { Rational } from "@koszul/field";
import { type ParseError, type Polynomial, readSystem } from "@koszul/polynomial";
import { analyze, solve } from "@koszul/solver";
import type { Answer, Failure, Pattern, Question, Report } from "../messages.js";
import { curvesOf } from "./curves.js";
import { shrink } from "./patterns.js";
import { study } from "./study.js";

const MAX_PATTERNS = 200;
/** Complex solutions are enclosed only if the Bézout bound promises at most so many. */
const MAX_COMPLEX = 1024;
/** About twelve digits, so that two columns fit on a phone. */
const PRECISION = 36;
const PROGRESS_MS = 50;

const send = (report: Report): void => postMessage(report);

function failureOf(error: unknown): Failure {
  if (!isKoszulError(error)) return { reason: `Koszul met a fault of its own: ${error}` };
  if (!("line" in error)) return { reason: error.message };
  const { reason, fix, line, column, offset, source, caret } = error as ParseError;
  return { reason, fix, place: { line, column, offset, source, caret } };
}

async function answerTo({ equations, field, variables, method }: Question): Promise<void> {
  const { ring, polynomials } = readSystem(equations, {
    field: field || undefined,
    variables: variables || undefined,
  });
  const isRational = ring.field.characteristic === 0n;
  const analysis = await analyze(polynomials);
  const patterns: Pattern[] = [];
  let matrixCount = 0;
  let reportedAt = Number.NEGATIVE_INFINITY;
  const started = performance.now();
  const result = await solve(polynomials, {
    method,
    precision: PRECISION,
    complex: isRational && Number(analysis.bezout) <= MAX_COMPLEX,
    onProgress(progress) {
      // A matrix may take long, so its announcement is never dropped.
      if (progress.elapsedMs - reportedAt < PROGRESS_MS && (progress.rows ?? 0) < 1000) return;
      reportedAt = progress.elapsedMs;
      send({ kind: "progress", progress });
    },
    onMatrix(matrix) {
      if (matrix.rows > 0 && matrix.columns > 0 && ++matrixCount <= MAX_PATTERNS)
        patterns.push(shrink(matrix));
    },
  });
  const ms = performance.now() - started;
  const curves =
    isRational && ring.variables.length === 2 ? curvesOf(polynomials as Polynomial<Rational>[]) : [];
  const answer: Answer = { result, analysis, ms, curves, patterns, matrixCount };
  send({ kind: "answer", answer });
  send({ kind: "study", ...(await study(polynomials, answer)) });
}

addEventListener("message", ({ data }: MessageEvent<Question>) => {
  answerTo(data).catch((error) => send({ kind: "failure", failure: failureOf(error) }));
});
