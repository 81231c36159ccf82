import type { Run } from "@koszul/core";
import { type FiniteField, vectorOf } from "@koszul/field";
import { add, type Dense, dense, sub } from "./dense.js";
import { divide } from "./division.js";
import { euclideanGcd } from "./euclid.js";
import { evaluateMany } from "./multipoint.js";
import { Residues } from "./residues.js";

/** Where one element in this many is a root, evaluating at all of them beats splitting. */
const CROWDING = 6;

/**
 * A polynomial that vanishes on a random half of the field: (x + c)^((q − 1)/2) − 1 (Rabin), or in
 * characteristic 2 the trace of c·x (Berlekamp).
 */
function randomHalf<E>(field: FiniteField<E>, residues: Residues<E>, run: Run): Dense<E> {
  const c = field.random(run.random);
  if (field.characteristic !== 2n) {
    const character = residues.power(dense(field, [c, field.one]), field.size >> 1n);
    return sub(field, character, dense(field, [field.one]));
  }
  const multiple = dense(field, [field.zero, c]);
  let trace = multiple;
  for (let i = 1; i < field.degree; i++) trace = add(field, residues.mul(trace, trace), multiple);
  return trace;
}

/** The roots of a monic product of distinct linear factors. */
function splitRoots<E>(field: FiniteField<E>, f: Dense<E>, run: Run): E[] {
  if (f.length <= 2) return f.length === 2 ? [field.neg(f[0])] : [];
  if (field.size <= CROWDING * (f.length - 1)) {
    const elements = vectorOf(
      field,
      Array.from({ length: Number(field.size) }, (_, i) => field.element(BigInt(i))),
    );
    const values = evaluateMany(field, f, elements, run);
    return Array.from(elements).filter((_, i) => field.isZero(values[i]));
  }
  const residues = new Residues(field, f, run);
  for (;;) {
    const factor = euclideanGcd(field, f, randomHalf(field, residues, run), run);
    if (factor.length === 1 || factor.length === f.length) continue;
    return [factor, divide(field, f, factor).quotient].flatMap((part) => splitRoots(field, part, run));
  }
}

/** The distinct roots of a nonzero polynomial, which are those of its gcd with x^q − x. */
export function finiteFieldRoots<E>(field: FiniteField<E>, f: Dense<E>, run: Run): E[] {
  if (f.length === 2) return [field.neg(field.mul(f[0], field.inv(f[1])))];
  const x = dense(field, [field.zero, field.one]);
  const frobenius = new Residues(field, f, run).power(x, field.size);
  return splitRoots(field, euclideanGcd(field, f, sub(field, frobenius, x), run), run);
}
