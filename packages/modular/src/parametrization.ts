import { InputError } from "@koszul/core";
import { gcd, lcm } from "@koszul/field";
import type { Parametrization } from "@koszul/quotient";
import { checkLift, type Image, type Lift } from "./lift.js";
import type { Fraction } from "./reconstruction.js";

/**
 * Points over Q with integer coefficients, listed from the constant term up: at each root t of `polynomial` w,
 * a coordinate is numerator(t) / (denominator · w′(t)), and the linear form in the coordinates is t.
 */
export interface IntegerParametrization {
  form: number[];
  /** Primitive and square-free, with a positive leading coefficient. */
  polynomial: bigint[];
  coordinates: { numerator: bigint[]; denominator: bigint }[];
  /** Primitive factors whose product is w, each with the multiplicity of its points. */
  multiplicities: { factor: bigint[]; multiplicity: number }[];
  /** The number of points with multiplicity. */
  degree: number;
}

export interface ParametrizationImage extends Image {
  readonly parametrization: Parametrization<number>;
}

/** A single factor is the polynomial itself, and need not be lifted twice. */
function rowsOf(parametrization: Parametrization<number>): ArrayLike<number>[] {
  const { polynomial, numerators, multiplicities } = parametrization ?? {};
  if (Array.isArray(numerators) && Array.isArray(multiplicities)) {
    const factors = multiplicities.map((m) => m?.factor);
    const rows = [polynomial, ...numerators];
    if ([...rows, ...factors].every((row) => ArrayBuffer.isView(row)))
      return factors.length > 1 ? [...rows, ...factors] : rows;
  }
  throw new InputError("expected a parametrization modulo a prime below 2^31");
}

/** A parametrization modulo a prime, for `lift`. Every prime must use the same linear form. */
export function parametrizationImage(parametrization: Parametrization<number>): ParametrizationImage {
  const rows = rowsOf(parametrization);
  const residues = new Int32Array(rows.reduce((sum, row) => sum + row.length, 0));
  let offset = 0;
  for (const row of rows) {
    residues.set(row, offset);
    offset += row.length;
  }
  const counts = parametrization.multiplicities.map((m) => `${m.factor.length - 1}^${m.multiplicity}`);
  return { shape: `points ${counts} by ${parametrization.form}`, residues, parametrization };
}

/** `scale` times the fractions, over their least common denominator. */
function cleared(
  fractions: readonly Fraction[],
  scale: bigint,
): { numerator: bigint[]; denominator: bigint } {
  const denominators = [...new Set(fractions.map((fraction) => fraction.denominator))];
  const common = denominators.reduce(lcm, 1n);
  const shared = gcd(common, scale);
  const factors = new Map(denominators.map((d) => [d, (common / d) * (scale / shared)]));
  const numerator = fractions.map((f) => f.numerator * (factors.get(f.denominator) as bigint));
  // The denominator goes first: it is small, so that the gcds are cheap and soon 1.
  const content = numerator.reduce((g, c) => (g === 1n ? g : gcd(g, c)), common / shared);
  return { numerator: numerator.map((c) => c / content), denominator: common / shared / content };
}

/** The parametrization over Q that a lift of `parametrizationImage`s stands for. */
export function liftedParametrization(lifted: Lift<ParametrizationImage>): IntegerParametrization {
  const { parametrization } = checkLift(lifted).learnt;
  let offset = 0;
  const [monic, ...rest] = rowsOf(parametrization).map(({ length }) => {
    offset += length;
    return lifted.fractions.slice(offset - length, offset);
  });
  const { numerator: polynomial, denominator: leading } = cleared(monic, 1n);
  const factors = rest.splice(parametrization.numerators.length);
  return {
    form: [...parametrization.form],
    polynomial,
    coordinates: rest.map((row) => cleared(row, leading)),
    multiplicities: parametrization.multiplicities.map(({ multiplicity }, i) => ({
      factor: factors[i] ? cleared(factors[i], 1n).numerator : polynomial,
      multiplicity,
    })),
    degree: parametrization.degree,
  };
}
