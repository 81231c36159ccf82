import type {
  ComplexSolution,
  HybridResult,
  Interval,
  RationalParametrization,
  Solution,
  SolveResult,
} from "@koszul/solver";
import { count, monomial, sum, table } from "./layout.js";

const LINE_WIDTH = 100;
/** A longer name of a field is not repeated within a line. */
const SHORT_NAME = 16;

/** A solution as its equations, and what else there is to say of it. */
interface Entry {
  coordinates: string[];
  remarks: string[];
}

const isPoint = ([low, high]: Interval): boolean => low === high;
const equation = (name: string, value: string, isExact: boolean): string =>
  `${name} ${isExact ? "=" : "≈"} ${value}`;
const multiplicityOf = ({ multiplicity }: { multiplicity: number }): string[] =>
  multiplicity > 1 ? [`multiplicity ${multiplicity}`] : [];

function entryOf(solution: Solution, variables: string[]): Entry {
  const { values, exact, objective } = solution;
  const isObjectiveExact = !objective?.interval || isPoint(objective.interval);
  return {
    coordinates: variables.map((v) => equation(v, values[v], exact[v] !== null)),
    remarks: [
      ...(objective ? [equation("objective", objective.value, isObjectiveExact)] : []),
      ...multiplicityOf(solution),
    ],
  };
}

function complexEntryOf(solution: ComplexSolution, variables: string[]): Entry {
  const { values, box } = solution;
  return {
    coordinates: variables.map((v) => equation(v, values[v], isPoint(box[v].re) && isPoint(box[v].im))),
    remarks: multiplicityOf(solution),
  };
}

/** One line for each solution where that fits, and otherwise one for each coordinate. */
function* printEntries(entries: Entry[], first: number): Iterable<string> {
  if (!entries[0]?.coordinates.length) return;
  const remark = ({ remarks }: Entry): string => (remarks.length > 0 ? `(${remarks.join(", ")})` : "");
  const lines = table(entries.map((entry, i) => [`${first + i}.`, ...entry.coordinates, remark(entry)]));
  if (lines.every((line) => line.length <= LINE_WIDTH)) {
    yield "\n";
    yield* lines;
    return;
  }
  for (const [i, entry] of entries.entries()) {
    yield `\n${`${first + i}. ${remark(entry)}`.trimEnd()}\n`;
    for (const coordinate of entry.coordinates) yield `  ${coordinate}\n`;
  }
}

function* printParametrization(form: RationalParametrization, variables: string[]): Iterable<string> {
  let t = "t";
  while (variables.includes(t)) t += "_";
  const inT = (coefficients: string[]): string =>
    sum(coefficients.map((c, degree) => [c, monomial([t], [degree])] as const).reverse());
  yield `\nOne point for each root of f, where ${t} = ${sum(variables.map((v) => [form.form[v], v]))}:\n`;
  yield `  f(${t}) = ${inT(form.polynomial)}\n  d(${t}) = ${inT(form.denominator)}\n`;
  for (const v of variables) yield `  ${v} = (${inT(form.numerators[v])}) / d(${t})\n`;
}

function headline(result: SolveResult, noun: string): string {
  const { dimension, degree, distinct, field, freeVariables, solutions } = result;
  const closure = result.characteristic === "0" ? "the complex numbers" : `the algebraic closure of ${field}`;
  if (dimension < 0) return `No ${noun} over ${closure}.`;
  if (result.variables.length === 0) return "The equations hold, and have no variables.";
  if (distinct === null) {
    const set = `dimension ${dimension}, degree ${degree}`;
    return `Infinitely many ${noun}s over ${closure}: ${set}.\nFree variables: ${freeVariables.join(", ")}.`;
  }
  const repeated = degree > distinct ? ` (${degree} with multiplicity)` : "";
  const again = field.length > SHORT_NAME ? "the field itself" : field;
  const listed = `${solutions.length || "none"} ${result.characteristic === "0" ? "real" : `in ${again}`}`;
  return `${count(distinct, noun)} over ${closure}${repeated}, ${listed}.`;
}

/** The answer of the hybrid method, for a person. */
export function* printGuessed(result: HybridResult): Iterable<string> {
  const { variables, field, solutions, complete, guessed, guesses, tried } = result;
  const found = solutions.length === 0 ? "No solution" : count(solutions.length, "solution");
  yield `${found} in ${field}${complete ? "" : "; there may be more"}.\n`;
  yield* printEntries(
    solutions.map(({ values }) => ({
      coordinates: variables.map((v) => equation(v, values[v], true)),
      remarks: [],
    })),
    1,
  );
  yield guessed.length > 0
    ? `\nGuessed ${guessed.join(", ")}: tried ${tried} of ${guesses} values.\n`
    : "\nGuessed no variable.\n";
  yield "Not known: multiplicities, and how many solutions the algebraic closure holds.\n";
}

/** The answer for a person. `noun` is what one solution is called. */
export function* printSolutions(
  result: SolveResult,
  noun: string,
  flags: { parametrization?: boolean },
): Iterable<string> {
  const { variables, solutions, complexSolutions = [], parametrization } = result;
  yield `${headline(result, noun)}\n`;
  yield* printEntries(
    solutions.map((solution) => entryOf(solution, variables)),
    1,
  );
  yield* printEntries(
    complexSolutions.filter(({ real }) => !real).map((solution) => complexEntryOf(solution, variables)),
    solutions.length + 1,
  );
  if (flags.parametrization && result.dimension === 0) {
    if (parametrization) yield* printParametrization(parametrization, variables);
    else yield `\nNo linear form over ${result.field} separates them, so there is no parametrization.\n`;
  }
  if (result.certified !== undefined) {
    yield result.certified
      ? "\nCertified: the parametrization satisfies the input exactly.\n"
      : "\nNot certified: there is no parametrization to substitute.\n";
  }
}
