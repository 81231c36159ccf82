import type { Field, Vector } from "@koszul/field";
import { type Dense, derivative, reversed } from "./dense.js";
import { lowProduct } from "./product.js";
import type { Residues } from "./residues.js";
import { dot, resized } from "./slices.js";

/**
 * The traces of a^0, ..., a^n modulo f, in about 3√n products (Shoup's baby steps and giant steps).
 * The traces of b, b·x, b·x², ... are the coefficients of (b·f' mod f)/f as a series in 1/x.
 */
function powerSums<E>(residues: Residues<E>, a: Dense<E>): Vector<E> {
  const { field, modulus } = residues;
  const n = modulus.length - 1;
  const powers = [residues.power(a, 0n)];
  while (powers.length ** 2 <= 1.3 * n) powers.push(residues.mul(powers[powers.length - 1], a));
  const stride = residues.mul(powers[powers.length - 1], a);
  const sums = field.vector(n + 1);
  let weighted = derivative(field, modulus);
  for (let start = 0; start <= n; start += powers.length) {
    if (start > 0) weighted = residues.mul(weighted, stride);
    const traces = lowProduct(field, reversed(resized(field, weighted, n)), residues.reciprocal, n);
    for (const [i, b] of powers.slice(0, n + 1 - start).entries())
      sums[start + i] = dot(field, b, traces, 0, b.length);
  }
  return sums;
}

/** Newton's identities. */
function fromPowerSums<E>(field: Field<E>, sums: Vector<E>): Dense<E> {
  const n = sums.length - 1;
  const [f, rest] = [field.vector(n + 1), sums.slice(1)];
  f[n] = field.one;
  for (let k = 1; k <= n; k++) {
    f[n - k] = field.mul(dot(field, rest, f, n - k + 1, k), field.inv(field.fromInteger(-k)));
  }
  return f;
}

/** Π (X − a(t)) over the roots t of the modulus, in a characteristic above its degree. */
export function characteristicPolynomial<E>(residues: Residues<E>, a: Dense<E>): Dense<E> {
  return fromPowerSums(residues.field, powerSums(residues, a));
}
