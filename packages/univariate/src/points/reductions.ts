import type { Run } from "@koszul/core";
import type { FiniteField } from "@koszul/field";
import { characteristicPolynomial } from "../characteristic.js";
import { add, type Dense, derivative, scale } from "../dense.js";
import { euclideanGcd } from "../euclid.js";
import { fieldsFor } from "../integer/lifting.js";
import { type IntegerPolynomial, image } from "../integer/polynomial.js";
import { Residues } from "../residues.js";
import type { Quotient } from "./parametrization.js";

/** Q[t]/(f) modulo a prime. */
export class Reduction {
  readonly field: FiniteField<number>;
  readonly residues: Residues<number>;
  private readonly inverses = new Map<IntegerPolynomial, Dense<number> | undefined>();

  constructor(field: FiniteField<number>, f: IntegerPolynomial, run: Run) {
    this.field = field;
    this.residues = new Residues(field, image(field, f), run);
  }

  /** The image of a function; undefined if its denominator is no unit at this prime. */
  element({ numerator, constant, denominator }: Quotient): Dense<number> | undefined {
    const { field, residues, inverses } = this;
    if (!inverses.has(denominator)) inverses.set(denominator, residues.inverse(image(field, denominator)));
    const [inverse, c] = [inverses.get(denominator), field.fromInteger(constant)];
    if (!inverse || c === 0) return undefined;
    return scale(field, residues.mul(residues.reduce(image(field, numerator)), inverse), field.inv(c));
  }
}

/** A prime fails to show that n distinct points are distinct with probability about n²/2^31. */
const SEPARATION_TRIES = 24;

/** Whether the functions tell the roots of f apart. A yes is certain. */
export function separatesRoots(f: IntegerPolynomial, quotients: readonly Quotient[], run: Run): boolean {
  const fields = fieldsFor(f, run);
  for (let i = 0; i < SEPARATION_TRIES; i++) {
    const reduction = new Reduction(fields.next().value, f, run);
    const { field, residues } = reduction;
    const elements = quotients.map((quotient) => reduction.element(quotient));
    if (!elements.every((a) => a !== undefined)) continue;
    const form = elements.reduce(
      (sum, a) => add(field, sum, scale(field, a, field.random(run.random))),
      field.vector(0),
    );
    const values = characteristicPolynomial(residues, form);
    if (euclideanGcd(field, values, derivative(field, values), run).length === 1) return true;
  }
  return false;
}
