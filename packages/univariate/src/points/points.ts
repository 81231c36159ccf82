import { checkInteger, InputError, Run, type RunOptions } from "@koszul/core";
import type { IntegerPolynomial } from "../integer/polynomial.js";
import { compareRationals, splitRationalRoots } from "../integer/rational-roots.js";
import { nonRealRoots } from "../numeric/aberth.js";
import { FixedPointPolynomial } from "../numeric/fixed-point.js";
import { isolate } from "../numeric/isolation.js";
import { RealRoot } from "../numeric/real-root.js";
import { Evaluator, valueAtRational } from "./evaluation.js";
import { checkParametrization, type IntegerParametrization, type Quotient } from "./parametrization.js";
import { separatesRoots } from "./reductions.js";
import { type ComplexValue, exactValue, type RealValue } from "./values.js";

export interface PrecisionOptions extends RunOptions {
  /** The relative precision in bits. The default is 64. */
  precision?: number;
}

export interface RealPoint {
  readonly coordinates: RealValue[];
  readonly functions: RealValue[];
  /** The index in `factors` of the one that vanishes here. */
  readonly factor: number;
}

export interface ComplexPoint {
  /** Whether the root t is real, which is proven either way. */
  readonly real: boolean;
  readonly coordinates: ComplexValue[];
  readonly functions: ComplexValue[];
  /** The index in `factors` of the one that vanishes here. */
  readonly factor: number;
}

/** A root of the parametrizing polynomial. */
interface Source {
  readonly real: boolean;
  values(precision: number): ComplexValue[];
}

const LARGEST_PRECISION = 2 ** 24;
/** Boxes that overlap at this precision raise the question of whether the points differ at all. */
const SUSPICIOUS_PRECISION = 256;

function sourcesOf(
  f: IntegerPolynomial,
  quotients: readonly Quotient[],
  complex: boolean,
  run: Run,
): Source[] {
  const { roots, rest } = splitRationalRoots(f, run);
  const polynomial = new FixedPointPolynomial(rest);
  const real = isolate(polynomial, run).map((cell) => new RealRoot(polynomial, cell, run));
  const evaluator = new Evaluator(rest, run);
  return [
    ...roots.map((t) => ({
      real: true,
      values: (precision: number) => quotients.map((q) => exactValue(valueAtRational(q, t), precision)),
    })),
    ...[...real, ...(complex ? nonRealRoots(polynomial, real, run) : [])].map((root) => ({
      real: root.real,
      values: (precision: number) => evaluator.valuesAt(root, quotients, precision),
    })),
  ];
}

/** Zero if the intervals meet. Doubles are monotone and good to 53 bits, so they settle most cases at once. */
function compareValues(a: RealValue, b: RealValue, tolerance: number): number {
  if (Math.abs(a.value - b.value) > tolerance) return a.value < b.value ? -1 : 1;
  return compareRationals(a.upper, b.lower) < 0 ? -1 : compareRationals(b.upper, a.lower) < 0 ? 1 : 0;
}

/** The order of the first coordinates whose enclosures are apart; zero if the boxes meet. */
function compareBoxes(a: ComplexValue[], b: ComplexValue[], count: number, precision: number): number {
  const size = ({ re, im }: ComplexValue): number => Math.abs(re.value) + Math.abs(im.value);
  for (let i = 0; i < count; i++) {
    const tolerance = (size(a[i]) + size(b[i])) * 2 ** (1 - Math.min(precision, 50)) + 2 ** -1000;
    const order = compareValues(a[i].re, b[i].re, tolerance) || compareValues(a[i].im, b[i].im, tolerance);
    if (order !== 0) return order;
  }
  return 0;
}

function findPoints(
  input: IntegerParametrization,
  complex: boolean,
  options: PrecisionOptions,
): ComplexPoint[] {
  const run = new Run(options);
  const precision = checkInteger(options.precision ?? 64, "the precision", 1, LARGEST_PRECISION);
  const { polynomial, factors, quotients, coordinateCount: count } = checkParametrization(input, run);
  run.progress({ phase: "isolating roots", degree: polynomial.length - 1 });
  const points = factors
    .flatMap((f, factor) => sourcesOf(f, quotients, complex, run).map((source) => ({ source, factor })))
    .map(({ source, factor }, done, { length: total }) => {
      run.progress({ phase: "refining points", done, total });
      return { source, factor, values: source.values(precision) };
    });

  let separate = false;
  for (let [crowded, bits] = [points, precision]; crowded.length > 0; ) {
    crowded = crowded.filter((a) => {
      run.checkpoint();
      return points.some((b) => a !== b && compareBoxes(a.values, b.values, count, precision) === 0);
    });
    if (crowded.length > 0 && bits >= SUSPICIOUS_PRECISION && !separate) {
      separate = separatesRoots(polynomial, quotients.slice(0, count), run);
      if (!separate) throw new InputError("the coordinates take two roots to the same point");
    }
    bits *= 2;
    for (const point of crowded) point.values = point.source.values(bits);
  }

  return points
    .sort(
      (a, b) =>
        Number(b.source.real) - Number(a.source.real) || compareBoxes(a.values, b.values, count, precision),
    )
    .map(({ source, factor, values }) => ({
      real: source.real,
      coordinates: values.slice(0, count),
      functions: values.slice(count),
      factor,
    }));
}

/**
 * The points at the real roots, in lexicographic order, as pairwise disjoint boxes that provably hold them.
 * Every rational coordinate is exact, also at an irrational point.
 */
export function realPoints(
  parametrization: IntegerParametrization,
  options: PrecisionOptions = {},
): RealPoint[] {
  return findPoints(parametrization, false, options).map(({ coordinates, functions, factor }) => ({
    coordinates: coordinates.map(({ re }) => re),
    functions: functions.map(({ re }) => re),
    factor,
  }));
}

/** All points, the real ones first, as pairwise disjoint boxes that provably hold them. */
export function complexPoints(
  parametrization: IntegerParametrization,
  options: PrecisionOptions = {},
): ComplexPoint[] {
  return findPoints(parametrization, true, options);
}
