import { InputError, type Run } from "@koszul/core";
import { integerGcd } from "../integer/gcd.js";
import {
  checkedIntegers,
  type IntegerPolynomial,
  integerDerivative,
  integerProduct,
  primitivePart,
} from "../integer/polynomial.js";

/** v(t)/(c·w'(t)) if the denominator is an integer c, and v(t)/d(t) if it is a polynomial d. */
export interface RationalFunction {
  readonly numerator: ArrayLike<number | bigint>;
  readonly denominator: number | bigint | ArrayLike<number | bigint>;
}

/** A finite set of points, one for each root t of a polynomial. All coefficients are integers, lowest first. */
export interface IntegerParametrization {
  /** The square-free polynomial w. */
  readonly polynomial: ArrayLike<number | bigint>;
  /** They must take different roots to different points. */
  readonly coordinates: readonly RationalFunction[];
  /** Further functions to evaluate at each point. */
  readonly functions?: readonly RationalFunction[];
  /** Polynomials whose product is w up to a constant, such as one for each multiplicity. */
  readonly factors?: readonly ArrayLike<number | bigint>[];
}

/** numerator/(constant·denominator). Functions over w' share one `denominator` object, and so its values. */
export interface Quotient {
  readonly numerator: IntegerPolynomial;
  readonly constant: bigint;
  readonly denominator: IntegerPolynomial;
}

export interface CheckedParametrization {
  readonly polynomial: IntegerPolynomial;
  readonly factors: readonly IntegerPolynomial[];
  /** The coordinates, then the further functions. */
  readonly quotients: readonly Quotient[];
  readonly coordinateCount: number;
}

function checkedList<T>(list: readonly T[], what: string): readonly T[] {
  if (Array.isArray(list)) return list;
  throw new InputError(`${what} must be a list, not ${String(list)}`);
}

function areProportional(f: IntegerPolynomial, g: IntegerPolynomial): boolean {
  const [a, b] = [primitivePart(f), primitivePart(g)];
  return a.length === b.length && a.every((c, i) => c === b[i]);
}

export function checkParametrization(input: IntegerParametrization, run: Run): CheckedParametrization {
  const w = checkedIntegers(input?.polynomial, "the polynomial");
  if (w.length === 0) throw new InputError("the polynomial must not be zero");
  const slope = integerDerivative(w);
  if (integerGcd(w, slope, run).length > 1) throw new InputError("the polynomial must be square-free");

  function quotient(given: RationalFunction, what: string): Quotient {
    const numerator = checkedIntegers(given?.numerator, `the numerator of ${what}`);
    const d = given.denominator;
    const denominator = checkedIntegers(typeof d === "object" ? d : [d], `the denominator of ${what}`);
    if (denominator.length === 0) throw new InputError(`the denominator of ${what} is zero`);
    if (typeof d !== "object") return { numerator, constant: denominator[0], denominator: slope };
    if (integerGcd(w, denominator, run).length === 1) return { numerator, constant: 1n, denominator };
    throw new InputError(`the denominator of ${what} vanishes at a root of the polynomial`);
  }

  const coordinates = checkedList(input.coordinates, "coordinates").map((x, i) =>
    quotient(x, `coordinate ${i}`),
  );
  const functions = checkedList(input.functions ?? [], "functions").map((g, i) =>
    quotient(g, `function ${i}`),
  );
  const factors = checkedList(input.factors ?? [w], "factors").map((f, i) =>
    checkedIntegers(f, `factor ${i}`),
  );
  const product = factors.reduce((f, g) => integerProduct(f, g), [1n]);
  if (!areProportional(product, w)) {
    throw new InputError("the factors must multiply to the polynomial, up to a constant");
  }
  return {
    polynomial: w,
    factors: factors.map(primitivePart),
    quotients: [...coordinates, ...functions],
    coordinateCount: coordinates.length,
  };
}
