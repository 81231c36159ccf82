import { checkInteger, InputError } from "@koszul/core";
import { checkField, coerce, type Field, type Vector, vectorOf, weight } from "@koszul/field";
import { PolynomialBuilder } from "./builder.js";
import { type Monomial, MonomialTable } from "./monomials.js";
import { type MonomialOrder, resolveOrder } from "./order.js";
import { Polynomial, type Term } from "./polynomial.js";
import { parsePolynomial } from "./text/parse.js";

/** A ring of polynomials over a field, with named variables and a monomial order. */
export class PolynomialRing<E> {
  readonly field: Field<E>;
  readonly variables: readonly string[];
  readonly order: MonomialOrder;
  /** The order's canonical spelling, such as `grevlex` or `elim:2`. */
  readonly orderName: string;
  readonly monomials: MonomialTable;
  readonly zero: Polynomial<E>;
  readonly one: Polynomial<E>;
  private readonly indices = new Map<string, number>();

  /** @internal */
  constructor(
    field: Field<E>,
    variables: readonly string[],
    order: MonomialOrder,
    monomials?: MonomialTable,
  ) {
    this.field = checkField(field);
    if (!Array.isArray(variables)) throw new InputError("the variables must be a list of names");
    for (const name of variables) {
      if (typeof name !== "string" || name === "") throw new InputError("a variable's name must be text");
      if (this.indices.has(name)) throw new InputError(`the variable ${name} is listed twice`);
      if (name === field.generator?.name) throw new InputError(`${name} already names the field's generator`);
      this.indices.set(name, this.indices.size);
    }
    const resolved = resolveOrder(order, variables.length);
    this.variables = [...variables];
    this.order = typeof order === "string" ? order : structuredClone(order);
    this.orderName = resolved.name;
    this.monomials = monomials ?? new MonomialTable(variables.length, resolved);
    this.zero = new Polynomial(this, new Int32Array(0), field.vector(0));
    this.one = this.constant(field.one);
  }

  /** The same variables over another field. Both rings share their monomials, and so their supports. */
  withField<F>(field: Field<F>): PolynomialRing<F> {
    return new PolynomialRing(field, this.variables, this.order, this.monomials);
  }

  /** The same field and variables under another order; `convert` carries polynomials over. */
  withOrder(order: MonomialOrder): PolynomialRing<E> {
    const isSame = resolveOrder(order, this.variables.length).name === this.orderName;
    return isSame ? this : new PolynomialRing(this.field, this.variables, order);
  }

  /** The position of a variable given by name or index. */
  indexOf(variable: string | number): number {
    if (typeof variable === "number")
      return checkInteger(variable, "a variable's index", 0, this.indices.size - 1);
    const index = this.indices.get(variable);
    if (index === undefined) throw new InputError(`${String(variable)} is not a variable of ${this}`);
    return index;
  }

  /** A name like `wanted` that the ring does not use yet. */
  freshName(wanted: string): string {
    let name = wanted;
    for (let i = 1; this.indices.has(name) || name === this.field.generator?.name; i++)
      name = `${wanted}${i}`;
    return name;
  }

  variable(variable: string | number): Polynomial<E> {
    return this.term(this.field.one, this.monomials.variable(this.indexOf(variable)));
  }

  constant(value: E | number | bigint): Polynomial<E> {
    return this.term(value, this.monomials.one);
  }

  term(coefficient: E | number | bigint, monomial: Monomial): Polynomial<E> {
    checkInteger(monomial, "a monomial", 0, this.monomials.size - 1);
    return this.fromSorted(Int32Array.of(monomial), vectorOf(this.field, [coefficient]));
  }

  /** The sum of terms in any order; a monomial may repeat. */
  fromTerms(terms: Iterable<Term<E | number | bigint>>): Polynomial<E> {
    if (typeof terms?.[Symbol.iterator] !== "function") throw new InputError("expected a list of terms");
    const sum = this.builder();
    for (const term of terms) {
      sum.add(coerce(this.field, term?.coefficient), this.monomials.fromExponents(term.exponents));
    }
    return sum.build();
  }

  /**
   * The fast way in for algorithms: zero coefficients are dropped, the remaining monomials are trusted to
   * decrease strictly, and the arrays are kept rather than copied.
   */
  fromSorted(support: Int32Array, coefficients: Vector<E>): Polynomial<E> {
    const { field } = this;
    if (!ArrayBuffer.isView(support) || support.length !== coefficients?.length)
      throw new InputError("each monomial needs one coefficient");
    const length = weight(field, coefficients);
    if (length === support.length) return new Polynomial(this, support, coefficients);
    const f = new Polynomial(this, new Int32Array(length), field.vector(length));
    for (let i = 0, k = 0; k < length; i++) {
      if (field.isZero(coefficients[i])) continue;
      f.support[k] = support[i];
      f.coefficients[k++] = coefficients[i];
    }
    return f;
  }

  builder(): PolynomialBuilder<E> {
    return new PolynomialBuilder(this);
  }

  /** Reads one polynomial, or an equation as the difference of its sides. */
  parse(text: string): Polynomial<E> {
    return parsePolynomial(this, text);
  }

  /** Whether two rings have the same field, variables and order, and so accept each other's polynomials. */
  equals(other: PolynomialRing<unknown>): boolean {
    return (
      checkRing(other).field.name === this.field.name &&
      other.orderName === this.orderName &&
      other.variables.length === this.variables.length &&
      other.variables.every((name, i) => name === this.variables[i])
    );
  }

  /** `f` as a polynomial of this very ring. Throws an `InputError` unless its ring equals this one. */
  accept(f: Polynomial<E>): Polynomial<E> {
    if (f?.ring === this) return f;
    if (!this.equals(checkPolynomial(f).ring)) {
      throw new InputError(`mixed rings: expected a polynomial of ${this}, not of ${f.ring}`);
    }
    return this.convert(f);
  }

  /**
   * The image of a polynomial from another ring: variables go by name, and coefficients through
   * `mapCoefficient`, which is needed only if the fields differ. Variables that `f` does not use may be absent.
   */
  convert<F>(f: Polynomial<F>, mapCoefficient?: (coefficient: F) => E): Polynomial<E> {
    const source = checkPolynomial(f).ring;
    if (mapCoefficient !== undefined && typeof mapCoefficient !== "function")
      throw new InputError("mapCoefficient must be a function");
    if (!mapCoefficient && source.field.name !== this.field.name) {
      throw new InputError(`mixed fields: ${source.field.name} does not map to ${this.field.name} by itself`);
    }
    let coefficients = f.coefficients as Vector<unknown> as Vector<E>;
    if (mapCoefficient) {
      coefficients = this.field.vector(f.length);
      for (let i = 0; i < f.length; i++) coefficients[i] = mapCoefficient(f.coefficients[i]);
    }
    if (source.monomials === this.monomials) return this.fromSorted(f.support, coefficients);
    const targets = source.variables.map((name) => this.indices.get(name));
    const exponents = new Int32Array(this.variables.length);
    const sum = this.builder();
    f.support.forEach((m, i) => {
      exponents.fill(0);
      for (let v = 0; v < targets.length; v++) {
        const exponent = source.monomials.exponent(m, v);
        if (exponent > 0) exponents[targets[v] ?? this.indexOf(source.variables[v])] = exponent;
      }
      sum.add(coefficients[i], this.monomials.fromExponents(exponents));
    });
    return sum.build();
  }

  toString(): string {
    const names = this.variables.length > 12 ? [...this.variables.slice(0, 12), "…"] : this.variables;
    return `${this.field.name}[${names.join(", ")}] (${this.orderName})`;
  }
}

/** The ring of polynomials in the named variables, the first of which is the largest. */
export function polynomialRing<E>(
  field: Field<E>,
  variables: readonly string[],
  order: MonomialOrder = "grevlex",
): PolynomialRing<E> {
  return new PolynomialRing(field, variables, order);
}

/** Whether a value is a polynomial, also one made by another copy of this package. */
export function isPolynomial(value: unknown): value is Polynomial<unknown> {
  const f = value as Polynomial<unknown> | undefined;
  return f?.ring?.monomials !== undefined && ArrayBuffer.isView(f.support);
}

export function checkRing<E>(ring: PolynomialRing<E>): PolynomialRing<E> {
  if (typeof ring?.accept === "function") return ring;
  throw new InputError("expected a polynomial ring, as made by polynomialRing");
}

export function checkPolynomial<E>(f: Polynomial<E>): Polynomial<E> {
  if (isPolynomial(f)) return f;
  const hint = typeof f === "string" ? "; read text with ring.parse" : "";
  throw new InputError(`expected a polynomial, not ${f === null ? "null" : typeof f}${hint}`);
}

/** Checks a non-empty list of polynomials and brings them all into the ring of the first. */
export function commonRing<E>(polynomials: readonly Polynomial<E>[]): {
  ring: PolynomialRing<E>;
  polynomials: Polynomial<E>[];
} {
  if (!Array.isArray(polynomials) || polynomials.length === 0) {
    throw new InputError("expected a list of at least one polynomial; the zero ideal is [ring.zero]");
  }
  const { ring } = checkPolynomial<E>(polynomials[0]);
  return { ring, polynomials: polynomials.map((f) => ring.accept(f)) };
}
