import { LimitError, Run, type RunOptions } from "@koszul/core";
import { commonRing, divide, type Polynomial } from "@koszul/polynomial";

const MAX_DEGREE = 2 ** 16;

/** The coefficients of `f` in one variable, from the leading one down. */
function coefficientsIn<E>(f: Polynomial<E>, variable: number): Polynomial<E>[] {
  const { monomials } = f.ring;
  const degree = f.support.reduce((most, m) => Math.max(most, monomials.exponent(m, variable)), -1);
  if (degree > MAX_DEGREE) throw new LimitError(`the degree ${degree} is over the limit of ${MAX_DEGREE}`);
  const sums = Array.from({ length: degree + 1 }, () => f.ring.builder());
  f.support.forEach((m, i) => {
    const exponent = monomials.exponent(m, variable);
    sums[degree - exponent].add(
      f.coefficients[i],
      monomials.divide(m, monomials.variable(variable, exponent)),
    );
  });
  return sums.map((sum) => sum.build());
}

/** The remainder of lc(b)^(deg a − deg b + 1)·a by b. */
function pseudoRemainder<E>(
  a: readonly Polynomial<E>[],
  b: readonly Polynomial<E>[],
  run: Run,
): Polynomial<E>[] {
  let rest = [...a];
  while (rest.length >= b.length) {
    const [lead, ...tail] = rest;
    rest = tail.map((c, i) => {
      run.checkpoint();
      return i + 1 < b.length ? c.mul(b[0]).sub(lead.mul(b[i + 1])) : c.mul(b[0]);
    });
  }
  const start = rest.findIndex((c) => !c.isZero());
  return start < 0 ? [] : rest.slice(start);
}

/**
 * The determinant of the Sylvester matrix of `f` and `g` in one variable, by default the first: a polynomial in the
 * others. It comes from the subresultant sequence (Collins; Brown and Traub), whose divisions are exact.
 */
export function sylvesterResultant<E>(
  f: Polynomial<E>,
  g: Polynomial<E>,
  variable: string | number = 0,
  options: RunOptions = {},
): Polynomial<E> {
  const { ring, polynomials } = commonRing([f, g]);
  const run = new Run(options);
  const over = (multiple: Polynomial<E>, divisor: Polynomial<E>): Polynomial<E> => {
    run.checkpoint();
    if (divisor.isConstant()) return multiple.scale(ring.field.inv(divisor.leadingCoefficient));
    return divide(multiple, [divisor]).quotients[0];
  };
  let [a, b] = polynomials.map((p) => coefficientsIn(p, ring.indexOf(variable)));
  const bothDegreesOdd = (): boolean => a.length % 2 === 0 && b.length % 2 === 0;
  let isNegated = a.length < b.length && bothDegreesOdd();
  if (a.length < b.length) [a, b] = [b, a];
  let [lead, subresultant] = [ring.one, ring.one];
  while (b.length > 1) {
    const gap = a.length - b.length;
    if (bothDegreesOdd()) isNegated = !isNegated;
    const divisor = lead.mul(subresultant.pow(gap));
    [a, b] = [b, pseudoRemainder(a, b, run).map((c) => over(c, divisor))];
    lead = a[0];
    if (gap > 0) subresultant = over(lead.pow(gap), subresultant.pow(gap - 1));
  }
  if (b.length === 0) return ring.zero;
  const value = a.length === 1 ? ring.one : over(b[0].pow(a.length - 1), subresultant.pow(a.length - 2));
  return isNegated ? value.neg() : value;
}
