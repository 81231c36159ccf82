import { Run, type RunOptions } from "@koszul/core";
import { type Field, type Vector, vectorOf } from "@koszul/field";
import { type Dense, monic, reversed, trim } from "./dense.js";
import { remaindersBelow } from "./euclid.js";
import type { Coefficients } from "./ring.js";
import { addMultiple, dot } from "./slices.js";

/** From this many terms on, the half-gcd is faster. */
const EUCLID_LENGTH = 400;

/** Massey's shift-register synthesis. */
export function synthesize<E>(field: Field<E>, backwards: Vector<E>, run: Run): Dense<E> {
  const count = backwards.length;
  const connection = field.vector(count + 1);
  connection[0] = field.one;
  let [order, previous, previousUnit, gap] = [0, connection.slice(0, 1), field.one, 1];
  for (let i = 0; i < count; i++, gap++) {
    if (i % 64 === 0) run.checkpoint();
    const discrepancy = dot(field, connection, backwards, count - 1 - i, order + 1);
    if (field.isZero(discrepancy)) continue;
    const before = 2 * order <= i ? connection.slice(0, order + 1) : undefined;
    const multiplier = field.neg(field.mul(discrepancy, previousUnit));
    addMultiple(field, connection, gap, multiplier, previous, previous.length);
    if (before) [order, previous, previousUnit, gap] = [i + 1 - order, before, field.inv(discrepancy), 0];
  }
  return reversed(connection.slice(0, order + 1));
}

/**
 * The same iteration as Euclid's algorithm on x^count and the terms (Dornstetter): the answer is the first
 * cofactor whose degree exceeds that of its remainder.
 */
function synthesizeByEuclid<E>(field: Field<E>, backwards: Vector<E>, run: Run): Dense<E> {
  const [count, terms] = [backwards.length, trim(field, backwards)];
  const power = field.vector(count + 1);
  power[count] = field.one;
  for (let degree = count >> 1; ; ) {
    const { remainders, v } = remaindersBelow(field, power, terms, degree, run);
    if (remainders[1].length < v[1].length) return monic(field, v[1]);
    degree = remainders[1].length - 1;
  }
}

/**
 * A monic m of least degree with Σ m[j]·sequence[i + j] = 0 wherever the sum fits. If the terms begin a
 * recurrent sequence of order at most half their number, m is its minimal polynomial.
 */
export function berlekampMassey<E>(
  field: Field<E>,
  sequence: Coefficients<E>,
  options?: RunOptions,
): Vector<E> {
  const backwards = reversed(vectorOf(field, sequence));
  const isLong = backwards.length >= EUCLID_LENGTH && field.size !== undefined;
  return (isLong ? synthesizeByEuclid : synthesize)(field, backwards, new Run(options));
}
