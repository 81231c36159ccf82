import {
  checkChoice,
  checkInteger,
  InputError,
  isKoszulError,
  type Json,
  Run,
  type RunOptions,
  type Stats,
} from "@koszul/core";
import type { Rational } from "@koszul/field";
import {
  type ParametrizationImage,
  type PolynomialsImage,
  parametrizationImage,
  polynomialsImage,
  reduceModulo,
  type Visit,
} from "@koszul/modular";
import type { Polynomial, PolynomialRing } from "@koszul/polynomial";
import { type Lesson, type Pass, Planner } from "../planner.js";
import { Problem, type Settings } from "../problem.js";
import { POLYNOMIAL_QUESTIONS } from "../questions/polynomials.js";
import { parametrizationOf } from "../questions/solutions.js";
import { checkSettings } from "../request.js";
import { checkList, decodeSystem, type EncodedSystem } from "./encoding.js";

/** A question over Q. The system lists the input, and then `operands` more polynomials. */
export type Subject = {
  question: string;
  system: EncodedSystem;
  operands: number;
  settings: Settings;
  seed: number;
};

/** What the first prime passes on. */
export type Guide = { lessons: readonly Lesson[]; form: readonly number[] | null };

export type PrimeShared = { subject: Subject; guide: Guide };

export type PrimeResult = {
  /** Null if the prime is unfit, or does not follow the guide. */
  image: { shape: string; residues: number[] } | null;
  work: Omit<Stats, "steps">;
};

export type Answer = (PolynomialsImage | ParametrizationImage) & {
  ring: PolynomialRing<number>;
  method: string;
  guide: Guide;
};

/** A subject as this thread has read it, with the last problem, whose structure serves the next prime too. */
const readings = new WeakMap<Subject, { system: Polynomial<Rational>[]; last?: Problem<number> }>();

function read(subject: Subject): Polynomial<Rational>[] {
  checkChoice(subject?.question, "the question", ["solutions", ...Object.keys(POLYNOMIAL_QUESTIONS)]);
  checkSettings(subject.settings);
  checkInteger(subject.seed, "the seed", 0, 2 ** 52);
  const system = decodeSystem(subject.system) as Polynomial<Rational>[];
  checkInteger(subject.operands, "the number of operands", 0, system.length - 1);
  return system;
}

/** Answers a question modulo a prime; undefined if the prime divides a coefficient. */
export function answerModulo(
  subject: Subject,
  prime: number,
  pass: Pass,
  run: Run,
  guide?: Guide,
): Answer | undefined {
  const reading = readings.get(subject) ?? { system: read(subject) };
  readings.set(subject, reading);
  const input = reduceModulo(reading.system, prime);
  if (!input) return undefined;
  const operands = input.splice(input.length - subject.operands);
  const seeded = new Run({ run, seed: subject.seed + prime });
  const problem = reading.last?.modulo(input, seeded) ?? new Problem(input, subject.settings, seeded);
  reading.last = problem;
  const planner = new Planner(seeded, pass, guide?.lessons);
  const taught = (form: Guide["form"] = null): Pick<Answer, "method" | "guide"> => ({
    method: planner.method,
    guide: { lessons: planner.lessons, form },
  });
  if (subject.question !== "solutions") {
    const { ring, polynomials } = POLYNOMIAL_QUESTIONS[subject.question](problem, operands, planner);
    return { ...polynomialsImage(polynomials), ring, ...taught() };
  }
  const { ring } = problem;
  const found = parametrizationOf(problem, operands, planner, guide?.form ?? undefined);
  if (Array.isArray(found)) return { ...polynomialsImage(found), ring, ...taught() };
  return { ...parametrizationImage(found), ring, ...taught(found.form) };
}

/** The task `prime`: its input is the prime and the pass. */
export function runPrime(shared: Json, input: Json, options: RunOptions): PrimeResult {
  const { subject, guide } = (shared ?? {}) as PrimeShared;
  const { prime, pass } = (input ?? {}) as Visit;
  checkChoice(pass, "the pass", ["replay", "confirm"]);
  if (!checkList(guide?.lessons, "the lessons").every((lesson) => typeof lesson?.method === "string"))
    throw new InputError("each lesson must name a method");
  if (guide.form !== null)
    for (const c of checkList(guide.form, "the form")) checkInteger(c, "the form", -(2 ** 31), 2 ** 31);
  const run = new Run(options);
  let answer: Answer | undefined;
  try {
    answer = answerModulo(subject, prime, pass, run, guide);
  } catch (error) {
    if (!isKoszulError(error, "not-applicable")) throw error;
  }
  const { backend, multiplications, zeroReductions } = run.stats;
  return {
    image: answer ? { shape: answer.shape, residues: Array.from(answer.residues) } : null,
    work: { backend, multiplications, zeroReductions },
  };
}
