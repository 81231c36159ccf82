import type { Run } from "@koszul/core";
import { bitLength, type Field, power, Q, type Rational } from "@koszul/field";
import type { Monomial } from "../monomials.js";
import type { Polynomial } from "../polynomial.js";
import type { PolynomialRing } from "../ring.js";
import type { Cursor } from "./cursor.js";

/** Each character read pays for this many products, so that no long file of cheap terms meets the limit. */
const ALLOWANCE = 8;
/** A term that merges with no other must be stored and sorted, which takes as long as this many products. */
const NEW_TERM_COST = 4;
const WORD = 2n ** 64n;
const DIGITS_PER_WORD = 64 * Math.log10(2);

/** log2 |n| / 64, or 0 where that is under 1. */
const words = (n: bigint): number => (-WORD < n && n < WORD ? 0 : bitLength(n) / 64);

function log10(n: bigint): number {
  const size = Math.log10(Math.abs(Number(n)));
  return size === Number.POSITIVE_INFINITY ? words(n) * DIGITS_PER_WORD : size;
}

/** The reader's arithmetic. It is paid for before it is done, so that a refusal comes early. */
export class Arithmetic<E> {
  readonly ring: PolynomialRing<E>;
  readonly field: Field<E>;
  /** The text being read, and the place in it that an error blames. */
  cursor: Cursor;
  blame = 0;
  private readonly run: Run;
  private readonly isRational: boolean;
  /** The cost of one product of terms with small coefficients. */
  private readonly termCost: number;
  private readonly maxMonomials: number;
  private spent = 0;
  private ticks = 0;
  private lastSorted: readonly Monomial[] = [];

  constructor(ring: PolynomialRing<E>, cursor: Cursor, run: Run) {
    this.ring = ring;
    this.field = ring.field;
    this.cursor = cursor;
    this.run = run;
    this.isRational = ring.field.name === Q.name;
    this.termCost = 1 + ring.variables.length / 128;
    this.maxMonomials = ring.monomials.size + cursor.limits.table / ring.variables.length;
  }

  /** Goes on to the next text of one input. */
  continueIn(cursor: Cursor): void {
    this.spent = Math.max(0, this.spent - ALLOWANCE * this.cursor.at);
    this.cursor = cursor;
  }

  /** Called for each term that is made. */
  tick(): void {
    if ((++this.ticks & 0xfff) === 0) this.run.checkpoint();
    if (this.ring.monomials.size > this.maxMonomials) {
      throw this.cursor.overLimit("table", "the number of monomials times that of variables", this.blame);
    }
  }

  checkDegree(degree: number): void {
    const { cursor } = this;
    if (degree > cursor.limits.exponent)
      throw cursor.overLimit("exponent", `the degree ${degree}`, this.blame);
  }

  checkDigits(digits: number): void {
    const { cursor } = this;
    if (digits > cursor.limits.digits) {
      throw cursor.overLimit("digits", `a constant of ${Math.ceil(digits)} digits`, this.blame);
    }
  }

  add(a: E, b: E): E {
    if (this.isRational) this.payForRationals(a as Rational, b as Rational, false);
    return this.field.add(a, b);
  }

  mul(a: E, b: E): E {
    if (a === this.field.one) return b;
    if (b === this.field.one) return a;
    if (this.isRational) this.payForRationals(a as Rational, b as Rational, true);
    return this.field.mul(a, b);
  }

  /** `base` is not zero if the exponent is negative. */
  power(base: E, exponent: number): E {
    if (exponent === 1) return base;
    if (this.isRational) {
      const { numerator, denominator } = base as Rational;
      const digits = Math.max(log10(numerator), log10(denominator)) * Math.abs(exponent);
      this.checkDigits(digits);
      this.pay((4 * digits) / DIGITS_PER_WORD);
      if (exponent < 0) return this.power(this.field.inv(base), -exponent);
      // Powers of coprime integers are coprime, so no gcd is needed.
      return { numerator: numerator ** BigInt(exponent), denominator: denominator ** BigInt(exponent) } as E;
    }
    return power(this.field, base, exponent);
  }

  /** Adds `coefficient · monomial · f` to a sum. */
  addMultiple(sum: TermSum<E>, f: Polynomial<E>, coefficient: E, monomial: Monomial): void {
    const { monomials } = this.ring;
    this.pay(f.length * this.termCost);
    for (let i = 0; i < f.length; i++) {
      this.checkDegree(monomials.degree(monomial) + monomials.degree(f.support[i]));
      sum.add(this.mul(coefficient, f.coefficients[i]), monomials.multiply(monomial, f.support[i]));
    }
  }

  product(f: Polynomial<E>, g: Polynomial<E>): Polynomial<E> {
    this.afford(f.length * g.length * this.termCost);
    const sum = new TermSum(this);
    for (let i = 0; i < f.length; i++) {
      const before = sum.length;
      this.addMultiple(sum, g, f.coefficients[i], f.support[i]);
      this.pay(NEW_TERM_COST * (sum.length - before));
    }
    return sum.build();
  }

  /** Squares while that is cheap, and otherwise multiplies by `f`, which is less work in many variables. */
  expand(f: Polynomial<E>, exponent: number): Polynomial<E> {
    if (exponent <= 1) return exponent === 1 ? f : this.ring.one;
    this.checkDegree(f.degree * exponent);
    let result = f;
    let reached = 1;
    for (const bit of exponent.toString(2).slice(1)) {
      if (result.length > 2 * reached * f.length) break;
      result = this.product(result, result);
      if (bit === "1") result = this.product(f, result);
      reached = 2 * reached + Number(bit);
    }
    for (; reached < exponent; reached++) {
      this.afford((exponent - reached) * f.length * result.length);
      result = this.product(f, result);
    }
    return result;
  }

  /** The keys from the largest down. Equations often share their monomials, and then one sort serves them all. */
  sort(monomials: ReadonlyMap<Monomial, unknown>): readonly Monomial[] {
    if (monomials.size <= this.lastSorted.length && this.lastSorted.length <= 2 * monomials.size) {
      const shared = this.lastSorted.filter((m) => monomials.has(m));
      if (shared.length === monomials.size) return shared;
    }
    this.lastSorted = [...monomials.keys()].sort((a, b) => this.ring.monomials.compare(b, a));
    return this.lastSorted;
  }

  private afford(cost: number): void {
    const { cursor } = this;
    if (this.spent + cost > cursor.limits.expansion + ALLOWANCE * cursor.at) {
      throw cursor.overLimit("expansion", "the work of multiplying this out", this.blame);
    }
  }

  private pay(cost: number): void {
    this.afford(cost);
    this.spent += cost;
    if (cost > 1000) this.run.checkpoint();
  }

  /** Long integers cost more than one product: quadratically at first, then about linearly, and a gcd most. */
  private payForRationals(a: Rational, b: Rational, isProduct: boolean): void {
    const [aAbove, aBelow] = [words(a.numerator), words(a.denominator)];
    const [bAbove, bBelow] = [words(b.numerator), words(b.denominator)];
    const size = aAbove + aBelow + bAbove + bBelow;
    if (size === 0) return;
    this.checkDigits(DIGITS_PER_WORD * Math.max(isProduct ? aAbove + bAbove : 0, aBelow + bBelow));
    if (a.denominator !== 1n || b.denominator !== 1n) this.pay(size * (4 + Math.min(size, 3000) / 100));
    else this.pay(size * (0.125 + (isProduct ? Math.min(aAbove, bAbove, 400) / 200 : 0)));
  }
}

/** A sum of terms. While they come in decreasing order, as printed ones do, it neither hashes nor sorts. */
export class TermSum<E> {
  private readonly arithmetic: Arithmetic<E>;
  private readonly support: Monomial[] = [];
  private readonly coefficients: E[] = [];
  private positions: Map<Monomial, number> | undefined;

  constructor(arithmetic: Arithmetic<E>) {
    this.arithmetic = arithmetic;
  }

  get length(): number {
    return this.support.length;
  }

  add(coefficient: E, monomial: Monomial): void {
    const { arithmetic, support, coefficients } = this;
    arithmetic.tick();
    const count = support.length;
    if (
      !this.positions &&
      count > 0 &&
      arithmetic.ring.monomials.compare(support[count - 1], monomial) <= 0
    ) {
      this.positions = new Map();
      for (let i = 0; i < count; i++) this.positions.set(support[i], i);
    }
    const position = this.positions?.get(monomial);
    if (position !== undefined) {
      coefficients[position] = arithmetic.add(coefficients[position], coefficient);
      return;
    }
    this.positions?.set(monomial, count);
    support.push(monomial);
    coefficients.push(coefficient);
  }

  build(): Polynomial<E> {
    const { positions } = this;
    const { ring } = this.arithmetic;
    const support = positions ? this.arithmetic.sort(positions) : this.support;
    const coefficients = ring.field.vector(support.length);
    for (let i = 0; i < support.length; i++)
      coefficients[i] = this.coefficients[positions?.get(support[i]) ?? i];
    return ring.fromSorted(new Int32Array(support), coefficients);
  }
}
