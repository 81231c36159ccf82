import type { Run } from "@koszul/core";
import {
  bitLength,
  type FiniteField,
  inverseModulo,
  Q,
  type Rational,
  rational,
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

/** Newton's step from a simple root modulo q to one modulo a divisor of q². */
function liftRoot(f: IntegerPolynomial, root: bigint, q: bigint, next: bigint): bigint {
  let [value, slope] = [0n, 0n];
  for (let i = f.length - 1; i >= 0; i--) {
    slope = (slope * root + value) % q;
    value = (value * root + f[i]) % next;
  }
  return (root - value * (inverseModulo(slope, q) as bigint)) % next;
}

/** The residue of least magnitude. */
function balanced(value: bigint, modulus: bigint): bigint {
  const remainder = ((value % modulus) + modulus) % modulus;
  return 2n * remainder > modulus ? remainder - modulus : remainder;
}

function isSeparable(field: FiniteField<number>, f: IntegerPolynomial, run: Run): boolean {
  const reduced = image(field, f);
  return euclideanGcd(field, reduced, derivative(field, reduced), run).length === 1;
}

/** All roots are below 2^bound in modulus (Fujiwara), given the bit lengths from the leading coefficient down. */
export function rootBound(lengths: Float64Array): number {
  const slope = (length: number, i: number): number =>
    i === 0 ? Number.NEGATIVE_INFINITY : (length - lengths[0] + 1) / i;
  return Math.ceil(lengths.map(slope).reduce((a, b) => Math.max(a, b))) + 1;
}

/** The exponents 1, …, `last` of the moduli in a lifting, halved from the goal so that no step is longer than needed. */
function exponentsUpTo(last: number): number[] {
  return last <= 1 ? [1] : [...exponentsUpTo(Math.ceil(last / 2)), last];
}

/**
 * All rational roots of a square-free polynomial, and what is left without them. A rational root times the leading
 * coefficient is an integer of bounded size, so lifting the roots modulo p beyond twice that bound finds every one
 * (Loos); small roots are found, and proven by division, on the way.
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
  if (pending.length === 0) return { roots, rest };
  const leading = rest[rest.length - 1];
  const lengths = Float64Array.from(rest, (c) => bitLength(c) || Number.NEGATIVE_INFINITY).reverse();
  const bits = bitLength(leading) + Math.max(0, rootBound(lengths)) + 1;
  const exponents = exponentsUpTo(Math.ceil(bits / (bitLength(field.size) - 1)));
  for (let [step, q] = [1, field.size]; pending.length > 0; step++) {
    const isLast = step === exponents.length;
    pending = pending.filter((residue) => {
      run.checkpoint();
      const root = isLast
        ? rational(balanced(residue * leading, q), leading)
        : rationalReconstruction(residue, q);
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
    const next = field.size ** BigInt(exponents[step]);
    const reduced = rest.map((c) => c % next);
    pending = pending.map((residue) => {
      run.checkpoint();
      return liftRoot(reduced, residue, q, next);
    });
    q = next;
  }
  return { roots, rest };
}
