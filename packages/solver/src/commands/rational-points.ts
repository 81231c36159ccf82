import type { Run } from "@koszul/core";
import { lcm, Q, type Rational } from "@koszul/field";
import type { IntegerParametrization } from "@koszul/modular";
import { complexPoints, type RealValue, realPoints } from "@koszul/univariate";
import type { SolveOptions } from "../options.js";
import type { ComplexSolution, Interval, RationalParametrization, Solution } from "../results.js";
import { byVariable } from "./common.js";
import type { Described } from "./solve.js";

const interval = ({ lower, upper }: RealValue): Interval => [Q.format(lower), Q.format(upper)];
const text = ({ exact, decimal }: RealValue): string => (exact ? Q.format(exact) : decimal);
const isBelow = (a: Rational, b: Rational): boolean =>
  a.numerator * b.denominator < b.numerator * a.denominator;

/** Lexicographic order, in which values whose enclosures meet count as equal. */
function compare(a: readonly RealValue[], b: readonly RealValue[]): number {
  for (let i = 0; i < a.length; i++) {
    if (isBelow(a[i].upper, b[i].lower)) return -1;
    if (isBelow(b[i].upper, a[i].lower)) return 1;
  }
  return 0;
}

function complexText({ re, im }: { re: RealValue; im: RealValue }): string {
  const [real, imaginary] = [text(re), text(im)];
  if (imaginary === "0") return real;
  const term = /^-?1$/.test(imaginary) ? imaginary.replace("1", "i") : `${imaginary}*i`;
  return real === "0" ? term : `${real}${term.startsWith("-") ? "" : "+"}${term}`;
}

function describeParametrization(
  variables: readonly string[],
  points: IntegerParametrization,
): RationalParametrization {
  const coordinates = points.coordinates.slice(0, variables.length);
  const common = coordinates.reduce((d, { denominator }) => lcm(d, denominator), 1n);
  return {
    form: byVariable(variables, (v) => String(points.form[v])),
    polynomial: points.polynomial.map(String),
    denominator: points.polynomial.slice(1).map((c, i) => String(common * c * BigInt(i + 1))),
    numerators: byVariable(variables, (v) => {
      const scale = common / coordinates[v].denominator;
      return coordinates[v].numerator.map((c) => String(c * scale));
    }),
  };
}

/** Encloses and writes out the finitely many solutions over Q. A coordinate past the variables is the objective. */
export function describeRational(
  variables: readonly string[],
  points: IntegerParametrization,
  { precision, complex }: SolveOptions,
  run: Run,
): Described {
  const { polynomial, multiplicities, degree } = points;
  const coordinates = points.coordinates.slice(0, variables.length);
  const functions = points.coordinates.slice(variables.length);
  const factors = multiplicities.map(({ factor }) => factor);

  const solutions = realPoints({ polynomial, coordinates, functions, factors }, { precision, run })
    .sort((a, b) => compare(a.functions, b.functions) || compare(a.coordinates, b.coordinates))
    .map(
      ({ coordinates: x, functions: [f], factor }): Solution => ({
        values: byVariable(variables, (v) => text(x[v])),
        numbers: byVariable(variables, (v) => x[v].value),
        exact: byVariable(variables, (v) => (x[v].exact ? text(x[v]) : null)),
        decimals: byVariable(variables, (v) => x[v].decimal),
        box: byVariable(variables, (v) => interval(x[v])),
        multiplicity: multiplicities[factor].multiplicity,
        ...(f && { objective: { value: text(f), number: f.value, interval: interval(f) } }),
      }),
    );

  const complexSolutions = (): ComplexSolution[] =>
    complexPoints({ polynomial, coordinates, factors }, { precision, run })
      .map((point) => ({ ...point, parts: point.coordinates.flatMap(({ re, im }) => [re, im]) }))
      .sort((a, b) => Number(b.real) - Number(a.real) || compare(a.parts, b.parts))
      .map(({ coordinates: z, real, factor }) => ({
        values: byVariable(variables, (v) => complexText(z[v])),
        numbers: byVariable(variables, (v) => ({ re: z[v].re.value, im: z[v].im.value })),
        box: byVariable(variables, (v) => ({ re: interval(z[v].re), im: interval(z[v].im) })),
        real,
        multiplicity: multiplicities[factor].multiplicity,
      }));

  return {
    dimension: 0,
    degree,
    distinct: polynomial.length - 1,
    solutions,
    ...(complex && { complexSolutions: complexSolutions() }),
    freeVariables: [],
    parametrization: describeParametrization(variables, points),
  };
}
