import { checkInteger, InputError, Run, type RunOptions } from "@koszul/core";
import {
  checkField,
  coerce,
  type ExtensionElement,
  type ExtensionField,
  extensionField,
  type FiniteField,
  isExtensionField,
  isFiniteField,
  power,
} from "@koszul/field";
import { dense, derivative, evaluate, scale } from "./dense.js";
import { divide } from "./division.js";
import { roots } from "./roots.js";

/** A finite field inside a larger one. */
export interface FieldExtension<E> {
  readonly field: ExtensionField;
  /** A homomorphism into `field`. */
  embed(a: E): ExtensionElement;
  /** The inverse of `embed`; undefined outside its image. */
  restrict(b: ExtensionElement): E | undefined;
}

/** GF(q^degree) together with an embedding of the given GF(q). */
export function extendField<E>(
  base: FiniteField<E>,
  degree: number,
  options?: RunOptions,
): FieldExtension<E> {
  if (!isFiniteField(checkField(base))) throw new InputError("expected a finite field to extend");
  const { characteristic: p, degree: k } = base;
  const run = new Run(options);
  const field = extensionField(p, k * checkInteger(degree, "the degree of the extension", 1), { run });
  const modulus = dense(field, isExtensionField(base) ? base.modulus : [0n, 1n]);
  const [{ root }] = roots(field, modulus, { run });
  // Euler: under the trace, the coefficients of m(x)/((x − α)·m'(α)) are the basis dual to the powers of α.
  const dualBasis = scale(
    field,
    divide(field, modulus, dense(field, [field.neg(root), field.one])).quotient,
    field.inv(evaluate(field, derivative(field, modulus), root)),
  );

  function trace(b: ExtensionElement): bigint {
    let sum = b;
    for (let i = 1; i < k; i++) sum = field.add(power(field, sum, p), b);
    return field.indexOf(sum);
  }

  function embed(a: E): ExtensionElement {
    const index = base.indexOf(coerce(base, a));
    const digits = Array.from({ length: k }, (_, i) => field.fromInteger(index / p ** BigInt(i)));
    return evaluate(field, digits, root);
  }

  function restrict(value: ExtensionElement): E | undefined {
    const b = coerce(field, value);
    const digits = Array.from(dualBasis, (dual) => trace(field.mul(b, dual)));
    if (digits.some((digit) => digit >= p)) return undefined;
    const a = base.element(digits.reduceRight((index, digit) => index * p + digit, 0n));
    return field.equals(embed(a), b) ? a : undefined;
  }

  return { field, embed, restrict };
}
