import { InputError, Run, type RunOptions } from "@koszul/core";
import { checkField, coerce, type Field, type Vector, vectorOf } from "@koszul/field";
import { add, dense, derivative, evaluate, monic, mul, scale, sub } from "./dense.js";
import { divide } from "./division.js";
import { extendedGcd } from "./euclid.js";
import { gcd } from "./gcd.js";
import { evaluateMany } from "./multipoint.js";
import { Residues } from "./residues.js";

/** A polynomial as an argument: field elements or integers, lowest first. Zeros at the end are ignored. */
export type Coefficients<E> = ArrayLike<E | number | bigint>;

/** K[x] modulo a fixed polynomial. Results are reduced. */
export interface ResidueRing<E> {
  readonly modulus: Vector<E>;
  reduce(f: Coefficients<E>): Vector<E>;
  mul(f: Coefficients<E>, g: Coefficients<E>): Vector<E>;
  power(f: Coefficients<E>, exponent: number | bigint): Vector<E>;
  /** Undefined if f shares a factor with the modulus. */
  inverse(f: Coefficients<E>): Vector<E> | undefined;
}

/** K[x]. Results are coefficient vectors, lowest first, with no zero at the end; arguments are never changed. */
export interface UnivariateRing<E> {
  readonly field: Field<E>;
  readonly zero: Vector<E>;
  readonly one: Vector<E>;
  readonly x: Vector<E>;
  from(f: Coefficients<E>): Vector<E>;
  /** −1 for the zero polynomial. */
  degree(f: Coefficients<E>): number;
  equals(f: Coefficients<E>, g: Coefficients<E>): boolean;
  add(f: Coefficients<E>, g: Coefficients<E>): Vector<E>;
  sub(f: Coefficients<E>, g: Coefficients<E>): Vector<E>;
  neg(f: Coefficients<E>): Vector<E>;
  scale(f: Coefficients<E>, c: E | number | bigint): Vector<E>;
  /** Zero stays zero. */
  monic(f: Coefficients<E>): Vector<E>;
  mul(f: Coefficients<E>, g: Coefficients<E>): Vector<E>;
  divide(f: Coefficients<E>, g: Coefficients<E>): { quotient: Vector<E>; remainder: Vector<E> };
  remainder(f: Coefficients<E>, g: Coefficients<E>): Vector<E>;
  /** Monic, or zero for two zeros. */
  gcd(f: Coefficients<E>, g: Coefficients<E>, options?: RunOptions): Vector<E>;
  /** The monic gcd as u·f + v·g, with u and v of least degree. */
  extendedGcd(
    f: Coefficients<E>,
    g: Coefficients<E>,
    options?: RunOptions,
  ): { gcd: Vector<E>; u: Vector<E>; v: Vector<E> };
  derivative(f: Coefficients<E>): Vector<E>;
  evaluate(f: Coefficients<E>, point: E | number | bigint): E;
  evaluateMany(f: Coefficients<E>, points: ArrayLike<E | number | bigint>, options?: RunOptions): Vector<E>;
  /** Keep the result: it holds what makes reduction fast. */
  modulo(modulus: Coefficients<E>, options?: RunOptions): ResidueRing<E>;
  /** Highest term first, as in `x^2-3*x+1/2`. */
  format(f: Coefficients<E>, variable?: string): string;
}

function format<E>(field: Field<E>, f: Vector<E>, variable: string): string {
  const terms = Array.from(f).flatMap((c, i) => {
    if (field.isZero(c)) return [];
    const [text, monomial] = [field.format(c), i === 1 ? variable : `${variable}^${i}`];
    if (i === 0) return text;
    if (text === "1" || text === "-1") return text.replace("1", "") + monomial;
    return `${text.includes("+") ? `(${text})` : text}*${monomial}`;
  });
  return terms.reverse().join("+").replaceAll("+-", "-") || "0";
}

function residueRing<E>(residues: Residues<E>): ResidueRing<E> {
  const from = (f: Coefficients<E>): Vector<E> => dense(residues.field, f);
  return {
    modulus: residues.modulus,
    reduce: (f) => residues.reduce(from(f)),
    mul: (f, g) => residues.mul(from(f), from(g)),
    inverse: (f) => residues.inverse(from(f)),
    power(f, exponent) {
      if (!((typeof exponent === "bigint" || Number.isSafeInteger(exponent)) && exponent >= 0)) {
        throw new InputError(`the exponent must be a non-negative integer, not ${String(exponent)}`);
      }
      return residues.power(from(f), BigInt(exponent));
    },
  };
}

/** The ring of polynomials in one variable over a field. */
export function univariateRing<E>(field: Field<E>): UnivariateRing<E> {
  checkField(field);
  const from = (f: Coefficients<E>): Vector<E> => dense(field, f);
  return {
    field,
    zero: from([]),
    one: from([field.one]),
    x: from([field.zero, field.one]),
    from,
    degree: (f) => from(f).length - 1,
    equals: (f, g) => sub(field, from(f), from(g)).length === 0,
    add: (f, g) => add(field, from(f), from(g)),
    sub: (f, g) => sub(field, from(f), from(g)),
    neg: (f) => sub(field, from([]), from(f)),
    scale: (f, c) => scale(field, from(f), coerce(field, c)),
    monic: (f) => monic(field, from(f)),
    mul: (f, g) => mul(field, from(f), from(g)),
    divide: (f, g) => divide(field, from(f), from(g)),
    remainder: (f, g) => divide(field, from(f), from(g)).remainder,
    gcd: (f, g, options) => gcd(field, from(f), from(g), new Run(options)),
    extendedGcd: (f, g, options) => extendedGcd(field, from(f), from(g), new Run(options)),
    derivative: (f) => derivative(field, from(f)),
    evaluate: (f, point) => evaluate(field, from(f), coerce(field, point)),
    evaluateMany: (f, points, options) =>
      evaluateMany(field, from(f), vectorOf(field, points), new Run(options)),
    modulo: (modulus, options) => residueRing(new Residues(field, from(modulus), new Run(options))),
    format: (f, variable = "x") => format(field, from(f), variable),
  };
}
