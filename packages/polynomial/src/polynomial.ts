import { checkInteger, InputError } from "@koszul/core";
import { coerce, power, type Vector, vectorOf } from "@koszul/field";
import type { Monomial } from "./monomials.js";
import type { PolynomialRing } from "./ring.js";
import { formatPolynomial } from "./text/print.js";

/** A term with its monomial written out. */
export interface Term<E> {
  readonly coefficient: E;
  readonly exponents: readonly number[];
}

/** An immutable polynomial. Rings make them: see `parse`, `fromTerms` and `builder`. */
export class Polynomial<E> {
  readonly ring: PolynomialRing<E>;
  /** The monomials, from the largest down. Polynomials share these arrays, so never write to them. */
  readonly support: Int32Array;
  /** The coefficients of `support`; none is zero. */
  readonly coefficients: Vector<E>;

  /** @internal */
  constructor(ring: PolynomialRing<E>, support: Int32Array, coefficients: Vector<E>) {
    this.ring = ring;
    this.support = support;
    this.coefficients = coefficients;
  }

  /** The number of terms. */
  get length(): number {
    return this.support.length;
  }

  /** Throws an `InputError` for the zero polynomial. */
  get leadingMonomial(): Monomial {
    if (this.isZero()) throw new InputError("the zero polynomial has no leading monomial");
    return this.support[0];
  }

  get leadingCoefficient(): E {
    return this.isZero() ? this.ring.field.zero : this.coefficients[0];
  }

  /** The total degree; −1 for the zero polynomial. */
  get degree(): number {
    const { monomials } = this.ring;
    if (monomials.isGraded && !this.isZero()) return monomials.degree(this.support[0]);
    return this.support.reduce((degree, m) => Math.max(degree, monomials.degree(m)), -1);
  }

  isZero(): boolean {
    return this.support.length === 0;
  }

  isConstant(): boolean {
    return this.isZero() || this.support[0] === this.ring.monomials.one;
  }

  isHomogeneous(): boolean {
    const { degree } = this;
    return this.support.every((m) => this.ring.monomials.degree(m) === degree);
  }

  equals(other: Polynomial<E>): boolean {
    const { support, coefficients } = this.ring.accept(other);
    return (
      support.length === this.length &&
      support.every(
        (m, i) => m === this.support[i] && this.ring.field.equals(coefficients[i], this.coefficients[i]),
      )
    );
  }

  coefficient(monomial: Monomial): E {
    const index = this.support.indexOf(monomial);
    return index < 0 ? this.ring.field.zero : this.coefficients[index];
  }

  terms(): Term<E>[] {
    return Array.from(this.support, (m, i) => ({
      coefficient: this.coefficients[i],
      exponents: this.ring.monomials.exponents(m),
    }));
  }

  add(other: Polynomial<E>): Polynomial<E> {
    const { field, monomials } = this.ring;
    const that = this.ring.accept(other);
    const support = new Int32Array(this.length + that.length);
    const coefficients = field.vector(support.length);
    for (let i = 0, j = 0, k = 0; i < this.length || j < that.length; k++) {
      const order =
        i === this.length ? -1 : j === that.length ? 1 : monomials.compare(this.support[i], that.support[j]);
      support[k] = order >= 0 ? this.support[i] : that.support[j];
      if (order === 0) coefficients[k] = field.add(this.coefficients[i++], that.coefficients[j++]);
      else coefficients[k] = order > 0 ? this.coefficients[i++] : that.coefficients[j++];
    }
    return this.ring.fromSorted(support, coefficients);
  }

  sub(other: Polynomial<E>): Polynomial<E> {
    return this.add(this.ring.accept(other).neg());
  }

  neg(): Polynomial<E> {
    return this.scale(this.ring.field.neg(this.ring.field.one));
  }

  /** The product with a field element or an integer. */
  scale(factor: E | number | bigint): Polynomial<E> {
    const { field } = this.ring;
    const scalar = coerce(field, factor);
    if (field.equals(scalar, field.one)) return this;
    const coefficients = field.vector(this.length);
    for (let i = 0; i < this.length; i++) coefficients[i] = field.mul(scalar, this.coefficients[i]);
    return this.ring.fromSorted(this.support, coefficients);
  }

  /** The product with a monomial. */
  shift(monomial: Monomial): Polynomial<E> {
    const { monomials } = this.ring;
    checkInteger(monomial, "a monomial", 0, monomials.size - 1);
    const support = this.support.map((m) => monomials.multiply(m, monomial));
    return new Polynomial(this.ring, support, this.coefficients);
  }

  /** The multiple with leading coefficient 1; zero stays zero. */
  monic(): Polynomial<E> {
    return this.isZero() ? this : this.scale(this.ring.field.inv(this.coefficients[0]));
  }

  mul(other: Polynomial<E>): Polynomial<E> {
    const that = this.ring.accept(other);
    const [short, long] = this.length <= that.length ? [this, that] : [that, this];
    if (short.length === 1) return long.shift(short.support[0]).scale(short.coefficients[0]);
    const sum = this.ring.builder();
    for (let i = 0; i < short.length; i++) sum.addMultiple(long, short.coefficients[i], short.support[i]);
    return sum.build();
  }

  pow(exponent: number): Polynomial<E> {
    let result = this.ring.one;
    for (const bit of checkInteger(exponent, "an exponent").toString(2)) {
      result = result.mul(result);
      if (bit === "1") result = result.mul(this);
    }
    return result;
  }

  /** The partial derivative by a variable, given by name or index. */
  derivative(variable: string | number): Polynomial<E> {
    const { field, monomials } = this.ring;
    const index = this.ring.indexOf(variable);
    const x = monomials.variable(index);
    const support = new Int32Array(this.length);
    const coefficients = field.vector(this.length);
    this.support.forEach((m, i) => {
      const exponent = monomials.exponent(m, index);
      if (exponent === 0) return;
      support[i] = monomials.divide(m, x);
      coefficients[i] = field.mul(this.coefficients[i], field.fromInteger(exponent));
    });
    return this.ring.fromSorted(support, coefficients);
  }

  /** The value at a point, given by one element or integer for each variable. */
  evaluate(point: ArrayLike<E | number | bigint>): E {
    const { field, monomials, variables } = this.ring;
    if (point?.length !== variables.length) {
      throw new InputError(`a point needs ${variables.length} coordinates, one for each variable`);
    }
    const values = vectorOf(field, point);
    let sum = field.zero;
    this.support.forEach((m, i) => {
      let term = this.coefficients[i];
      for (let v = 0; v < values.length; v++) {
        const exponent = monomials.exponent(m, v);
        if (exponent > 0)
          term = field.mul(term, exponent === 1 ? values[v] : power(field, values[v], exponent));
      }
      sum = field.add(sum, term);
    });
    return sum;
  }

  toString(): string {
    return formatPolynomial(this);
  }
}
