import { InputError, Random, Run, type RunOptions } from "@koszul/core";
import { GF, lcm, Q, type Rational, type Vector, wordPrimes } from "@koszul/field";
import { commonRing, type Polynomial } from "@koszul/polynomial";
import { integerProduct, integerQuotient, univariateRing } from "@koszul/univariate";
import type { IntegerParametrization } from "./parametrization.js";

/** Above this degree an equation is evaluated modulo w, which brings in fractions but keeps the degrees low. */
const MAX_EXPANDED_DEGREE = 32;

/** A form with integer coefficients. */
type Form = { coefficient: bigint; exponents: readonly number[] }[];

interface Arithmetic<T> {
  integer(n: bigint): T;
  add(a: T, b: T): T;
  mul(a: T, b: T): T;
}

const INTEGER_POLYNOMIALS: Arithmetic<bigint[]> = {
  integer: (n) => [n],
  add: (f, g) => Array.from({ length: Math.max(f.length, g.length) }, (_, i) => (f[i] ?? 0n) + (g[i] ?? 0n)),
  mul: integerProduct,
};

function evaluate<T>(form: Form, point: readonly T[], { integer, add, mul }: Arithmetic<T>, run: Run): T {
  const powers = point.map((value) => new Map([[1, value]]));
  const power = (v: number, e: number): T => {
    const known = powers[v].get(e) ?? mul(power(v, e >> 1), power(v, e - (e >> 1)));
    powers[v].set(e, known);
    return known;
  };
  // Terms with the same power of a variable share one product by it.
  const sum = (terms: Form, from: number): T => {
    let v = from;
    while (v < point.length && terms.every(({ exponents }) => exponents[v] === 0)) v++;
    if (v === point.length) return integer(terms.reduce((total, term) => total + term.coefficient, 0n));
    const parts = [...new Set(terms.map(({ exponents }) => exponents[v]))].map((e) => {
      const rest = sum(
        terms.filter(({ exponents }) => exponents[v] === e),
        v + 1,
      );
      run.checkpoint();
      return e === 0 ? rest : mul(rest, power(v, e));
    });
    return parts.reduce(add);
  };
  return sum(form, 0);
}

/** Whether the primitive w divides form(point) in Z[t], which by Gauss's lemma is the same as in Q[t]. */
function divides(w: bigint[], form: Form, point: bigint[][], run: Run): boolean {
  if (form[0].exponents.reduce((a, b) => a + b) <= MAX_EXPANDED_DEGREE)
    return integerQuotient(evaluate(form, point, INTEGER_POLYNOMIALS, run), w) !== undefined;
  const ring = univariateRing(Q);
  const { mul, reduce } = ring.modulo(w, { run });
  const residues: Arithmetic<Vector<Rational>> = { integer: (n) => ring.from([n]), add: ring.add, mul };
  return evaluate(form, point.map(reduce), residues, run).length === 0;
}

/** One prime that keeps the degree and leaves w square-free proves it square-free over Q. */
function isSquareFree(w: bigint[], run: Run): boolean {
  const primes = wordPrimes(new Random(run.random.seed()));
  return Array.from({ length: 4 }).some(() => {
    const ring = univariateRing(GF(primes.next().value));
    return ring.degree(w) === w.length - 1 && ring.gcd(w, ring.derivative(w), { run }).length === 1;
  });
}

function checkPoints(points: IntegerParametrization, variables: number): void {
  const { form, polynomial: w, coordinates } = points ?? {};
  const areIntegers = (f: unknown): boolean => Array.isArray(f) && f.every((c) => typeof c === "bigint");
  if (!Array.isArray(coordinates) || coordinates.length < variables)
    throw new InputError(`expected a parametrization of ${variables} variables`);
  if (!areIntegers(w) || !w.at(-1)) throw new InputError("the polynomial must be bigints, the last not zero");
  if (!Array.isArray(form) || form.length !== coordinates.length || !form.every(Number.isSafeInteger))
    throw new InputError("the form must have an integer for each coordinate");
  coordinates.forEach((x, i) => {
    if (areIntegers(x?.numerator) && x.numerator.length <= w.length && x.denominator > 0n) return;
    throw new InputError(`coordinate ${i} needs at most ${w.length} bigints over a positive denominator`);
  });
}

/**
 * Substitutes a parametrization into a system, exactly. True proves that its roots give as many distinct
 * solutions of the system; it does not prove that there are no others. Coordinates beyond the ring's variables
 * are ignored.
 */
export function satisfies(
  points: IntegerParametrization,
  system: readonly Polynomial<Rational>[],
  options?: RunOptions,
): boolean {
  const run = new Run(options);
  const { ring, polynomials } = commonRing(system);
  const n = ring.variables.length;
  if (ring.field.name !== Q.name) throw new InputError(`expected polynomials over Q, not ${ring.field.name}`);
  checkPoints(points, n);
  const { polynomial: w, coordinates } = points;
  const common = coordinates.reduce((d, { denominator }) => lcm(d, denominator), 1n);
  const denominator = w.slice(1).map((c, i) => common * c * BigInt(i + 1));
  const numerators = coordinates.map((x) => x.numerator.map((c) => c * (common / x.denominator)));

  // The form takes the value t at the point of t, so distinct roots give distinct points.
  const difference = [0n, ...denominator].map((c, k) =>
    numerators.reduce((rest, v, i) => rest - BigInt(points.form[i]) * (v[k] ?? 0n), c),
  );
  const top = w.length - 1;
  if (difference.some((c, k) => c * w[top] !== difference[top] * w[k]) || !isSquareFree(w, run)) return false;

  return polynomials.every((f, done) => {
    run.progress({ phase: "certificate", done, total: polynomials.length });
    if (f.isConstant()) return f.isZero();
    const { degree } = f;
    const terms = f.terms();
    const scale = terms.reduce((d, { coefficient }) => lcm(d, coefficient.denominator), 1n);
    const form = terms.map(({ coefficient, exponents }) => ({
      coefficient: coefficient.numerator * (scale / coefficient.denominator),
      exponents: [degree - exponents.reduce((a, b) => a + b), ...exponents],
    }));
    return divides(w, form, [denominator, ...numerators.slice(0, n)], run);
  });
}
