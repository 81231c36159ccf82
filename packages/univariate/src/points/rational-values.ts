import type { Run } from "@koszul/core";
import { abs, type FiniteField, Q, type Rational, rationalReconstruction } from "@koszul/field";
import { characteristicPolynomial } from "../characteristic.js";
import { type Dense, derivative } from "../dense.js";
import { euclideanGcd } from "../euclid.js";
import { fieldsFor, Lifting } from "../integer/lifting.js";
import { crossDifference, type IntegerPolynomial } from "../integer/polynomial.js";
import { splitRationalRoots } from "../integer/rational-roots.js";
import { roots } from "../roots.js";
import { squareFreePart } from "../square-free.js";
import { type Fibre, fibreOf } from "./fibre.js";
import type { Quotient } from "./parametrization.js";
import { Reduction } from "./reductions.js";

/** The roots at which a function takes a rational value. */
export interface RationalFibre extends Fibre {
  readonly value: Rational;
}

/** Fresh primes that must agree with a lifted polynomial before its roots are taken to be all candidates. */
const CONFIRMATIONS = 3;

/**
 * Finds the rational values that functions take at the roots of a square-free f without rational roots.
 *
 * Conjugate roots share such a value, so it is a multiple root of the function's characteristic polynomial,
 * also modulo a prime. Generic input has no multiple root at the first prime, which proves every value
 * irrational. Otherwise each candidate is proven by a gcd over Z, until some prime shows that none is left,
 * or until the polynomial of the repeated values has been lifted to Q.
 */
export class RationalValues {
  private readonly f: IntegerPolynomial;
  private readonly run: Run;
  private readonly fields: Generator<FiniteField<number>, never>;
  private readonly reductions: Reduction[] = [];
  private readonly found = new Map<Quotient, RationalFibre[]>();
  /** The coordinates of a symmetric system all repeat the same values, so one lifting serves them all. */
  private readonly lifted: IntegerPolynomial[] = [];

  constructor(f: IntegerPolynomial, run: Run) {
    this.f = f;
    this.run = run;
    this.fields = fieldsFor(f, run);
  }

  fibres(quotient: Quotient): RationalFibre[] {
    const fibres = this.found.get(quotient) ?? this.search(quotient);
    this.found.set(quotient, fibres);
    return fibres;
  }

  private search(quotient: Quotient): RationalFibre[] {
    const { f, run } = this;
    const isLinear = quotient.numerator.length === 2 && quotient.denominator.length === 1;
    if (isLinear) return [];
    const fibres: RationalFibre[] = [];
    const prove = (value: Rational): void => {
      if (fibres.some((fibre) => Q.equals(fibre.value, value))) return;
      const { numerator, constant, denominator } = quotient;
      const equation = crossDifference(value.denominator, numerator, value.numerator * constant, denominator);
      const fibre = fibreOf(f, equation, run);
      if (fibre.inside.degree > 0) fibres.push({ ...fibre, value });
    };

    // Most residues are the image of some fraction, so only a very short or a recurring one is worth a gcd.
    const seen = new Set<string>();
    const isPlausible = (value: Rational): boolean => {
      const recurs = seen.has(Q.format(value));
      seen.add(Q.format(value));
      return recurs || abs(value.numerator) * value.denominator < 2n ** 20n;
    };

    const lifting = new Lifting(this.lifted);
    for (let i = 0; ; i++) {
      this.reductions[i] ??= new Reduction(this.fields.next().value, f, run);
      const { field } = this.reductions[i];
      const repeated = this.repeatedValues(this.reductions[i], quotient);
      if (!repeated) continue;
      const unexplained = roots(field, repeated, { run }).filter(({ root, multiplicity }) => {
        const candidate = rationalReconstruction(BigInt(root), field.size);
        if (candidate && isPlausible(candidate)) prove(candidate);
        const explained = fibres
          .filter(({ value }) => field.fromInteger(value.numerator - BigInt(root) * value.denominator) === 0)
          .reduce((count, { inside }) => count + inside.degree, 0);
        return multiplicity + 1 - explained >= 2;
      });
      if (unexplained.length === 0) return fibres;
      const lifted = lifting.add(field, squareFreePart(field, repeated, { run }), CONFIRMATIONS);
      if (!lifted) continue;
      this.lifted.push(lifted);
      splitRationalRoots(lifted, run).roots.forEach(prove);
      return fibres;
    }
  }

  /** The polynomial that has each value once less often than the function takes it. */
  private repeatedValues(reduction: Reduction, quotient: Quotient): Dense<number> | undefined {
    const { field, residues } = reduction;
    const element = reduction.element(quotient);
    if (!element) return undefined;
    const values = characteristicPolynomial(residues, element);
    return euclideanGcd(field, values, derivative(field, values), this.run);
  }
}
