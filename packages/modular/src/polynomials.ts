import { checkInteger, InputError, Run, type RunOptions } from "@koszul/core";
import { GF, Q, type Rational } from "@koszul/field";
import { commonRing, isPolynomial, type Polynomial } from "@koszul/polynomial";
import { Digest } from "./digest.js";
import { checkLift, type Image, type Lift } from "./lift.js";
import { lowestTerms } from "./lowest-terms.js";

/**
 * A system over Q modulo a prime below 2^31, in a ring that shares its monomials. Undefined if the prime
 * divides a numerator or a denominator, so that the supports, and any structure read from them, are kept.
 */
export function reduceModulo(
  system: readonly Polynomial<Rational>[],
  prime: number,
): Polynomial<number>[] | undefined {
  const { ring, polynomials } = commonRing(system);
  if (ring.field.name !== Q.name) throw new InputError(`expected polynomials over Q, not ${ring.field.name}`);
  const field = GF(checkInteger(prime, "the prime", 2, 2 ** 31 - 1));
  const target = ring.withField(field);
  const images = polynomials.map((f) =>
    target.convert(f, ({ numerator, denominator }) => {
      const top = field.fromInteger(numerator);
      if (denominator === 1n) return top;
      const bottom = field.fromInteger(denominator);
      return bottom === 0 ? 0 : field.mul(top, field.inv(bottom));
    }),
  );
  return images.every((f, i) => f.length === polynomials[i].length) ? images : undefined;
}

export interface PolynomialsImage extends Image {
  readonly polynomials: readonly Polynomial<number>[];
}

/** A list of polynomials modulo a prime, such as a reduced basis, or a resultant as a constant, for `lift`. */
export function polynomialsImage(list: readonly Polynomial<number>[]): PolynomialsImage {
  const polynomials = list?.length === 0 ? [] : commonRing(list).polynomials;
  const residues = new Int32Array(polynomials.reduce((sum, f) => sum + f.length, 0));
  // Monomials are numbered differently in each thread, so the shape is made of their exponents.
  const hashes = new Map<number, number>();
  const shape = new Digest();
  let offset = 0;
  for (const { ring, support, coefficients } of polynomials) {
    residues.set(coefficients, offset);
    offset += support.length;
    shape.add(support.length);
    for (const m of support) {
      let hash = hashes.get(m);
      if (hash === undefined) {
        hash = ring.monomials.exponents(m).reduce((digest, e) => digest.add(e), new Digest()).value;
        hashes.set(m, hash);
      }
      shape.add(hash | 0).add((hash / 2 ** 32) | 0);
    }
  }
  return { shape: `polynomials ${polynomials.length} ${shape.value}`, residues, polynomials };
}

/** The polynomials over Q that a lift of `polynomialsImage`s stands for. */
export function liftedPolynomials(
  lifted: Lift<PolynomialsImage>,
  options?: RunOptions,
): Polynomial<Rational>[] {
  const { polynomials } = checkLift(lifted).learnt;
  if (!Array.isArray(polynomials) || !polynomials.every(isPolynomial))
    throw new InputError("expected the lift of a list of polynomials");
  const run = new Run(options);
  const ring = polynomials[0]?.ring.withField(Q);
  let end = 0;
  return polynomials.map((f) => {
    // The leading coefficient, which is mostly 1, would share the whole denominator.
    const [leading, ...tail] = lifted.fractions.slice(end, end + f.length);
    const coefficients = f.isZero() ? [] : [[leading], tail].flatMap((part) => lowestTerms(part, run));
    end += f.length;
    let next = 0;
    return ring.convert(f, () => coefficients[next++]);
  });
}
