import { InputError, NotApplicableError, Run, type RunOptions } from "@koszul/core";
import { type Field, power, type Vector } from "@koszul/field";
import { type Dense, dense, derivative, monic, mul } from "./dense.js";
import { divide } from "./division.js";
import { gcd } from "./gcd.js";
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

/** Musser's algorithm. What it leaves has only multiplicities divisible by p, so it is a p-th power. */
function decompose<E>(field: Field<E>, f: Dense<E>, run: Run): SquareFreeFactor<E>[] {
  const factors: SquareFreeFactor<E>[] = [];
  let rest = gcd(field, f, derivative(field, f), run);
  let radical = divide(field, f, rest).quotient;
  for (let multiplicity = 1; radical.length > 1; multiplicity++) {
    run.checkpoint();
    const repeated = gcd(field, rest, radical, run);
    if (repeated.length < radical.length) {
      factors.push({ factor: divide(field, radical, repeated).quotient, multiplicity });
    }
    [radical, rest] = [repeated, divide(field, rest, repeated).quotient];
  }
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
  const polynomial = monic(field, dense(field, f));
  if (polynomial.length === 0) throw new InputError("the zero polynomial has no square-free decomposition");
  return decompose(field, polynomial, new Run(options));
}

/** The monic polynomial that has each root of f once. */
export function squareFreePart<E>(field: Field<E>, f: Coefficients<E>, options?: RunOptions): Vector<E> {
  return squareFreeDecomposition(field, f, options).reduce(
    (product, { factor }) => mul(field, product, factor),
    dense(field, [field.one]),
  );
}
