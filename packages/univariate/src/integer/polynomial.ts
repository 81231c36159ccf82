import { InputError } from "@koszul/core";
import { abs, type Field, gcd, type Rational } from "@koszul/field";
import { type Dense, trim } from "../dense.js";
import { height, kroneckerProduct, LARGEST_PACKED_BITS, pack, unpack } from "./kronecker.js";

/** Integer coefficients, lowest first. */
export type IntegerPolynomial = readonly bigint[];

function trimmed(f: IntegerPolynomial): IntegerPolynomial {
  return f.slice(0, f.findLastIndex((c) => c !== 0n) + 1);
}

/** Checks a caller's list of integers and drops the zeros at its end. */
export function checkedIntegers(f: ArrayLike<number | bigint>, what: string): IntegerPolynomial {
  if (typeof f !== "object" || !Number.isInteger(f?.length)) {
    throw new InputError(`${what} must be a list of integers, not ${String(f)}`);
  }
  return trimmed(
    Array.from(f, (c, i) => {
      if (typeof c === "bigint" || Number.isSafeInteger(c)) return BigInt(c);
      throw new InputError(`coefficient ${i} of ${what} must be an integer, not ${String(c)}`);
    }),
  );
}

/** f without the common factor of its coefficients, and with a positive leading one. */
export function primitivePart(f: IntegerPolynomial): IntegerPolynomial {
  const content = f.reduceRight((common, c) => (common === 1n ? common : gcd(c, common)), 0n);
  const divisor = f[f.length - 1] < 0n ? -content : content;
  return divisor === 1n ? f : f.map((c) => c / divisor);
}

/** The image of f in a field. */
export function image<E>(field: Field<E>, f: IntegerPolynomial): Dense<E> {
  const result = field.vector(f.length);
  for (let i = 0; i < f.length; i++) result[i] = field.fromInteger(f[i]);
  return trim(field, result);
}

export function integerDerivative(f: IntegerPolynomial): IntegerPolynomial {
  return f.slice(1).map((c, i) => c * BigInt(i + 1));
}

/** a·f − b·g. */
export function crossDifference(
  a: bigint,
  f: IntegerPolynomial,
  b: bigint,
  g: IntegerPolynomial,
): IntegerPolynomial {
  const length = Math.max(f.length, g.length);
  return trimmed(Array.from({ length }, (_, i) => a * (f[i] ?? 0n) - b * (g[i] ?? 0n)));
}

/** f(n/d)·d^degree, for a degree of at least that of f. */
export function homogeneousValue(f: IntegerPolynomial, point: Rational, degree: number): bigint {
  let [value, scale] = [0n, 1n];
  for (let i = degree; i >= 0; i--, scale *= point.denominator)
    value = value * point.numerator + (f[i] ?? 0n) * scale;
  return value;
}

/** The product in Z[x], in nearly linear time. */
export function integerProduct(f: ArrayLike<number | bigint>, g: ArrayLike<number | bigint>): bigint[] {
  const [a, b] = [checkedIntegers(f, "the first factor"), checkedIntegers(g, "the second factor")];
  return a.length === 0 || b.length === 0 ? [] : kroneckerProduct(a, b);
}

function longQuotient(f: IntegerPolynomial, g: IntegerPolynomial, bits: number): bigint[] | undefined {
  const degree = g.length - 1;
  const [rest, quotient, bound] = [[...f], new Array<bigint>(f.length - degree), 1n << BigInt(bits)];
  for (let i = quotient.length - 1; i >= 0; i--) {
    quotient[i] = rest[i + degree] / g[degree];
    for (let j = 0; j <= degree; j++) rest[i + j] -= quotient[i] * g[j];
    if (rest[i + degree] !== 0n || abs(quotient[i]) > bound) return undefined;
  }
  return rest.every((c) => c === 0n) ? quotient : undefined;
}

/** f/g in Z[x], or undefined if g does not divide f there. For a primitive g that is the same as in Q[x]. */
export function integerQuotient(
  dividend: ArrayLike<number | bigint>,
  divisor: ArrayLike<number | bigint>,
): bigint[] | undefined {
  const [f, g] = [checkedIntegers(dividend, "the dividend"), checkedIntegers(divisor, "the divisor")];
  if (g.length === 0) throw new InputError("division by the zero polynomial");
  if (f.length < g.length) return f.length === 0 ? [] : undefined;
  const count = f.length - g.length + 1;
  // Mignotte: the coefficients of a factor of degree d are at most 2^d times the Euclidean norm of f.
  const bits = height(f) + count + Math.ceil(Math.log2(f.length));
  const width = Math.max(bits, height(g)) + 2;
  if (Math.min(count, g.length) < 48 || width * f.length > LARGEST_PACKED_BITS)
    return longQuotient(f, g, bits);
  const quotient = unpack(pack(f, width) / pack(g, width), width, count);
  return kroneckerProduct(quotient, g).every((c, i) => c === f[i]) ? quotient : undefined;
}
