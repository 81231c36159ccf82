import { Run, type RunOptions } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import { checkedVector, reversed } from "./dense.js";
import { addMultiple, dot } from "./kernels.js";
import type { Coefficients } from "./ring.js";

/**
 * A monic m of least degree with Σ m[j]·sequence[i + j] = 0 wherever the sum fits. If the terms begin a
 * recurrent sequence of order at most half their number, m is its minimal polynomial.
 */
export function berlekampMassey<E>(
  field: Field<E>,
  sequence: Coefficients<E>,
  options?: RunOptions,
): Vector<E> {
  const backwards = reversed(checkedVector(field, sequence));
  const run = new Run(options);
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
