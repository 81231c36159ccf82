import type { Run } from "@koszul/core";
import { ChineseRemainder, type FiniteField, GF, rationalReconstruction, wordPrimes } from "@koszul/field";
import { type Dense, monic, sub } from "../dense.js";
import { type IntegerPolynomial, image, primitivePart } from "./polynomial.js";

/** Random word-size prime fields in which f keeps its degree. */
export function* fieldsFor(f: IntegerPolynomial, run: Run): Generator<FiniteField<number>, never> {
  for (const primes = wordPrimes(run.random); ; run.checkpoint()) {
    const p = primes.next().value;
    if (f[f.length - 1] % BigInt(p) !== 0n) yield GF(p);
  }
}

interface Images {
  primes: bigint[];
  polynomials: Dense<number>[];
  /** The number of primes at which to try next. It grows geometrically, so all tries cost a few times the last. */
  nextTry: number;
  candidate?: IntegerPolynomial;
  confirmations: number;
}

function reconstruct({ primes, polynomials }: Images): IntegerPolynomial | undefined {
  const crt = new ChineseRemainder(primes);
  const lifted: { value: bigint; over: bigint }[] = [];
  let denominator = 1n;
  for (let i = 0; i < polynomials[0].length; i++) {
    const fraction = rationalReconstruction(
      crt.combine(polynomials.map((f) => f[i])) * denominator,
      crt.modulus,
    );
    if (!fraction) return undefined;
    denominator *= fraction.denominator;
    if (denominator > crt.modulus) return undefined;
    lifted.push({ value: fraction.numerator, over: denominator });
  }
  return primitivePart(lifted.map(({ value, over }) => value * (denominator / over)));
}

/** Recovers a monic polynomial over Q from its images. Those of different degrees are kept apart. */
export class Lifting {
  private readonly byLength = new Map<number, Images>();
  private readonly guesses: readonly IntegerPolynomial[];

  /** A guess that fits an image becomes the candidate, and is confirmed like any other. */
  constructor(guesses: readonly IntegerPolynomial[] = []) {
    this.guesses = guesses;
  }

  /** Returns the primitive integer multiple once `confirmations` fresh primes have agreed with it. */
  add(field: FiniteField<number>, f: Dense<number>, confirmations: number): IntegerPolynomial | undefined {
    const images = this.byLength.get(f.length) ?? {
      primes: [],
      polynomials: [],
      nextTry: 1,
      confirmations: 0,
    };
    this.byLength.set(f.length, images);
    images.primes.push(field.size);
    images.polynomials.push(f);
    const { candidate } = images;
    const fits = (g: IntegerPolynomial): boolean => sub(field, monic(field, image(field, g)), f).length === 0;
    if (candidate && fits(candidate)) {
      return ++images.confirmations >= confirmations ? candidate : undefined;
    }
    [images.candidate, images.confirmations] = [this.guesses.find(fits), 0];
    if (!images.candidate && images.primes.length >= images.nextTry) {
      images.candidate = reconstruct(images);
      images.nextTry = images.primes.length * 1.25;
    }
    return undefined;
  }
}
