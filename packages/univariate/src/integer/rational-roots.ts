import type { Run } from "@koszul/core";
import {
  abs,
  bitLength,
  type FiniteField,
  inverseModulo,
  Q,
  type Rational,
  rationalReconstruction,
} from "@koszul/field";
import { derivative } from "../dense.js";
import { euclideanGcd } from "../euclid.js";
import { finiteFieldRoots } from "../finite-roots.js";
import { fieldsFor } from "./lifting.js";
import { type IntegerPolynomial, image, integerQuotient } from "./polynomial.js";

/** For each so many bits, one more lifting step costs about as much as asking another prime for roots. */
const BITS_PER_TRY = 240;

export function compareRationals(a: Rational, b: Rational): number {
  const difference = a.numerator * b.denominator - b.numerator * a.denominator;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

/** Newton's step from a simple root modulo q to one modulo q². */
function liftRoot(f: IntegerPolynomial, root: bigint, q: bigint, square: bigint): bigint {
  let [value, slope] = [0n, 0n];
  for (let i = f.length - 1; i >= 0; i--) {
    slope = (slope * root + value) % q;
    value = (value * root + f[i]) % square;
  }
  return (root - value * (inverseModulo(slope, q) as bigint)) % square;
}

function isSeparable(field: FiniteField<number>, f: IntegerPolynomial, run: Run): boolean {
  const reduced = image(field, f);
  return euclideanGcd(field, reduced, derivative(field, reduced), run).length === 1;
}

/**
 * All rational roots of a square-free polynomial, and what is left without them. A root n/d has n dividing
 * the constant and d the leading coefficient, so lifting the roots modulo p beyond twice their product finds
 * every one (Loos); small roots are found, and proven by division, on the way.
 */
export function splitRationalRoots(
  f: IntegerPolynomial,
  run: Run,
): { roots: Rational[]; rest: IntegerPolynomial } {
  const roots = f[0] === 0n ? [Q.zero] : [];
  let rest: IntegerPolynomial = f.slice(roots.length);
  const fields = fieldsFor(f, run);
  let field = fields.next().value;
  while (!isSeparable(field, rest, run)) field = fields.next().value;
  let pending = finiteFieldRoots(field, image(field, rest), run).map(BigInt);
  for (let q = field.size; pending.length > 0; ) {
    const isLast = q > 2n * abs(rest[0] * rest[rest.length - 1]);
    const bounds = isLast ? { numeratorBound: abs(rest[0]) } : {};
    pending = pending.filter((residue) => {
      run.checkpoint();
      const root = rationalReconstruction(residue, q, bounds);
      if (!root?.numerator || rest[0] % root.numerator !== 0n) return true;
      const quotient = integerQuotient(rest, [-root.numerator, root.denominator]);
      if (!quotient) return true;
      roots.push(root);
      rest = quotient;
      return false;
    });
    if (isLast) break;
    // Without a rational root, about one prime in three shows no root at all.
    const hasNoRoot = (other: FiniteField<number>): boolean =>
      finiteFieldRoots(other, image(other, rest), run).length === 0;
    let tries = pending.length > 0 ? Math.min(8, Math.floor(bitLength(q) / BITS_PER_TRY)) : 0;
    while (tries > 0 && !hasNoRoot(fields.next().value)) tries--;
    if (tries > 0) break;
    const square = q * q;
    const reduced = rest.map((c) => c % square);
    pending = pending.map((residue) => {
      run.checkpoint();
      return liftRoot(reduced, residue, q, square);
    });
    q = square;
  }
  return { roots, rest };
}
