import { InputError, NotApplicableError, Run, type RunOptions } from "@koszul/core";
import {
  checkField,
  clearDenominators,
  type Field,
  power,
  Q,
  type Rational,
  type Vector,
} from "@koszul/field";
import { type Dense, dense, derivative, monic, mul } from "./dense.js";
import { divide } from "./division.js";
import { euclideanGcd } from "./euclid.js";
import { integerGcd } from "./integer/gcd.js";
import {
  type IntegerPolynomial,
  image,
  integerDerivative,
  integerProduct,
  integerQuotient,
  primitivePart,
} from "./integer/polynomial.js";
import { isRationals } from "./integer/rationals.js";
import type { Coefficients } from "./ring.js";

export interface SquareFreeFactor<E> {
  factor: Vector<E>;
  multiplicity: number;
}

/** The g with g^p = f, for f' = 0. In GF(q) the p-th root of a is a^(q/p). */
function pthRoot<E>(field: Field<E>, f: Dense<E>): Dense<E> {
  if (field.size === undefined) throw new NotApplicableError(`cannot take p-th roots in ${field.name}`);
  const p = Number(field.characteristic);
  const root = field.vector((f.length - 1) / p + 1);
  for (let i = 0; i < root.length; i++) root[i] = power(field, f[i * p], field.size / field.characteristic);
  return root;
}

/** What Musser's algorithm needs of a ring of polynomials. */
interface GcdDomain<P> {
  gcd(f: P, g: P): P;
  mul(f: P, g: P): P;
  exactQuotient(f: P, g: P): P;
}

/** Musser's algorithm. The `rest` has only multiplicities divisible by the characteristic. */
function musser<P extends { length: number }>(
  f: P,
  slope: P,
  domain: GcdDomain<P>,
): { factors: { factor: P; multiplicity: number }[]; rest: P } {
  const factors: { factor: P; multiplicity: number }[] = [];
  let rest = domain.gcd(f, slope);
  let radical = domain.exactQuotient(f, rest);
  for (let multiplicity = 1; radical.length > 1; multiplicity++) {
    const repeated = domain.gcd(rest, radical);
    if (repeated.length < radical.length)
      factors.push({ factor: domain.exactQuotient(radical, repeated), multiplicity });
    const isPlateau = repeated.length === radical.length;
    [radical, rest] = [repeated, domain.exactQuotient(rest, repeated)];
    // Where no factor ends, the multiplicities may be far apart, and doubling steps cross the gap.
    for (let power = radical, step = 1; isPlateau && 2 * power.length <= rest.length; step *= 2) {
      if (domain.gcd(rest, power).length < power.length) break;
      rest = domain.exactQuotient(rest, power);
      multiplicity += step;
      power = domain.mul(power, power);
    }
  }
  return { factors, rest };
}

function checkNonzero<P extends { length: number }>(f: P): P {
  if (f.length > 0) return f;
  throw new InputError("expected a nonzero polynomial, not the zero polynomial");
}

/** The decomposition of a caller's polynomial over Q into primitive integer factors. */
export function integerDecomposition(
  f: Coefficients<Rational>,
  run: Run,
): { factor: IntegerPolynomial; multiplicity: number }[] {
  const primitive = checkNonzero(primitivePart(clearDenominators(dense(Q, f)).integers));
  return musser<IntegerPolynomial>(primitive, integerDerivative(primitive), {
    gcd: (g, h) => integerGcd(g, h, run),
    mul: integerProduct,
    exactQuotient: (g, h) => integerQuotient(g, h) as IntegerPolynomial,
  }).factors;
}

function decompose<E>(field: Field<E>, f: Dense<E>, run: Run): SquareFreeFactor<E>[] {
  const { factors, rest } = musser(f, derivative(field, f), {
    gcd: (g, h) => euclideanGcd(field, g, h, run),
    mul: (g, h) => mul(field, g, h),
    exactQuotient: (g, h) => divide(field, g, h).quotient,
  });
  if (rest.length === 1) return factors;
  for (const { factor, multiplicity } of decompose(field, pthRoot(field, rest), run)) {
    factors.push({ factor, multiplicity: multiplicity * Number(field.characteristic) });
  }
  return factors.sort((a, b) => a.multiplicity - b.multiplicity);
}

/**
 * The monic, square-free, pairwise coprime factors whose powers multiply to f up to a constant, by increasing
 * multiplicity. It is right in every characteristic.
 */
export function squareFreeDecomposition<E>(
  field: Field<E>,
  f: Coefficients<E>,
  options?: RunOptions,
): SquareFreeFactor<E>[] {
  const run = new Run(options);
  if (!isRationals(checkField(field)))
    return decompose(field, monic(field, checkNonzero(dense(field, f))), run);
  return integerDecomposition(f as Coefficients<Rational>, run).map(({ factor, multiplicity }) => ({
    factor: monic(field, image(field, factor)),
    multiplicity,
  }));
}

/** The monic polynomial that has each root of f once. */
export function squareFreePart<E>(field: Field<E>, f: Coefficients<E>, options?: RunOptions): Vector<E> {
  return squareFreeDecomposition(field, f, options).reduce(
    (product, { factor }) => mul(field, product, factor),
    dense(field, [field.one]),
  );
}
