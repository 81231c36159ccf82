import { checkInteger, InputError, Run, type RunOptions } from "@koszul/core";
import { BinaryResidueRing } from "./binary-residue-ring.js";
import type { Field, FiniteField } from "./field.js";
import { GF } from "./gf.js";
import { power } from "./operations.js";
import { DigitResidueRing, formatDigits, type ResidueRing } from "./residue-ring.js";
import { TableField } from "./table-field.js";

/**
 * In a field of at most 2^20 elements, the number whose base-p digits are the coefficients. In a larger one,
 * that as a bigint if p = 2, and otherwise the array of the k coefficients, lowest first.
 */
export type ExtensionElement = number | bigint | readonly (number | bigint)[];

/** GF(p^k), as GF(p)[a] modulo an irreducible polynomial. */
export interface ExtensionField<E = ExtensionElement> extends FiniteField<E> {
  readonly generator: { readonly name: string; readonly value: E };
  /** The minimal polynomial of the generator: k + 1 coefficients in 0..p − 1, lowest first. */
  readonly modulus: readonly bigint[];
}

export interface ExtensionOptions extends RunOptions {
  /** How the generator is read and printed. The default is `a`. */
  name?: string;
  /** An irreducible polynomial of degree k, lowest coefficient first. */
  modulus?: readonly (number | bigint)[];
}

/** Tables take up to 20 bytes an element. */
const LARGEST_TABLE = 2n ** 20n;
const LARGEST_DEGREE = 1024;

/** Narrows a field to one made by `extensionField`. */
export function isExtensionField<E>(field: Field<E>): field is ExtensionField<E> {
  return Array.isArray((field as ExtensionField<E>)?.modulus);
}

/** Undefined for a reducible modulus, which shares a factor with a^(p^i) − a for some i ≤ k/2 (Ben-Or). */
function residueField(
  base: FiniteField<number | bigint>,
  modulus: readonly bigint[],
  name: string,
  run: Run,
): ResidueRing<ExtensionElement> | undefined {
  const ring: ResidueRing<ExtensionElement> =
    base.size === 2n ? new BinaryResidueRing(modulus, name) : new DigitResidueRing(base, modulus, name);
  const a = ring.generator.value;
  for (let i = 1, conjugate = a; 2 * i <= ring.degree; i++) {
    run.checkpoint();
    conjugate = power(ring, conjugate, base.size);
    if (ring.inverse(ring.sub(conjugate, a)) === undefined) return undefined;
  }
  return ring;
}

/**
 * The first irreducible polynomial in lexicographic order among those with small coefficients. Without the
 * bound a large p could take p steps, for x^k + c may be reducible for every c.
 */
function defaultResidues(
  base: FiniteField<number | bigint>,
  k: number,
  name: string,
  run: Run,
): ResidueRing<ExtensionElement> {
  for (let bound = 64n; ; bound *= 2n) {
    const radix = bound < base.size ? bound : base.size;
    for (let index = 0n, end = radix ** BigInt(k); index < end; index++) {
      const digits = new Array<bigint>(k).fill(0n);
      for (let i = 0, rest = index; rest > 0n; i++, rest /= radix) digits[i] = rest % radix;
      const residues = residueField(base, [...digits, 1n], name, run);
      if (residues) return residues;
    }
  }
}

function givenResidues(
  base: FiniteField<number | bigint>,
  k: number,
  name: string,
  modulus: readonly (number | bigint)[],
  run: Run,
): ResidueRing<ExtensionElement> {
  const coefficients = Array.isArray(modulus) ? modulus.map((c) => base.fromInteger(c)) : [];
  if (coefficients.length !== k + 1 || base.isZero(coefficients[k])) {
    throw new InputError(`the modulus must list the ${k + 1} coefficients of a polynomial of degree ${k}`);
  }
  const unit = base.inv(coefficients[k]);
  const monic = coefficients.map((c) => BigInt(base.mul(c, unit)));
  const residues = residueField(base, monic, name, run);
  if (residues) return residues;
  throw new InputError(`the modulus ${formatDigits(monic, name)} is reducible over ${base.name}`);
}

/**
 * The field with p^k elements. The default modulus is the lexicographically first irreducible polynomial
 * with coefficients below 64; for GF(2^8) that is the one of AES.
 */
export function extensionField(
  p: number | bigint,
  k: number,
  options: ExtensionOptions = {},
): ExtensionField {
  const base = GF(p);
  checkInteger(k, "the degree of the extension", 1, LARGEST_DEGREE);
  if (typeof options !== "object" || options === null) throw new InputError("options must be an object");
  const { name = "a", modulus } = options;
  if (typeof name !== "string" || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) {
    throw new InputError(`the generator needs a name such as a, not "${String(name)}"`);
  }
  const run = new Run(options);
  const residues =
    modulus === undefined ? defaultResidues(base, k, name, run) : givenResidues(base, k, name, modulus, run);
  return residues.size <= LARGEST_TABLE ? new TableField(residues) : residues;
}
