import type { Run } from "@koszul/core";
import type { Field } from "@koszul/field";
import { add, type Dense, dense, monic, mul, scale, sub } from "./dense.js";
import { divide } from "./division.js";

type Pair<E> = readonly [Dense<E>, Dense<E>];

/** Two consecutive remainders of Euclid's algorithm on (f, g), with remainders[i] = u[i]·f + v[i]·g. */
export interface Remainders<E> {
  remainders: Pair<E>;
  u: Pair<E>;
  v: Pair<E>;
}

/** When the degree has to fall by less than this, single steps beat the recursion. */
const RECURSION_DEGREE = 32;

function step<E>(field: Field<E>, { remainders, u, v }: Remainders<E>): Remainders<E> {
  const { quotient, remainder } = divide(field, remainders[0], remainders[1]);
  const next = ([a, b]: Pair<E>): Pair<E> => [b, sub(field, a, mul(field, quotient, b))];
  return { remainders: [remainders[1], remainder], u: next(u), v: next(v) };
}

/** Continues `state` by the steps that were found from its remainders divided by x^shift. */
function continued<E>(
  field: Field<E>,
  state: Remainders<E>,
  top: Remainders<E>,
  shift: number,
): Remainders<E> {
  const row = (i: number, [a, b]: Pair<E>): Dense<E> =>
    add(field, mul(field, top.u[i], a), mul(field, top.v[i], b));
  const low: Pair<E> = [state.remainders[0].slice(0, shift), state.remainders[1].slice(0, shift)];
  const remainder = (i: number): Dense<E> => {
    const high = field.vector(shift + top.remainders[i].length);
    for (let j = shift; j < high.length; j++) high[j] = top.remainders[i][j - shift];
    return add(field, high, row(i, low));
  };
  return {
    remainders: [remainder(0), remainder(1)],
    u: [row(0, state.u), row(1, state.u)],
    v: [row(0, state.v), row(1, state.v)],
  };
}

/**
 * Runs Euclid's algorithm, for deg f ≥ deg g, up to the first remainder of degree below `degree`. This is the
 * half-gcd: the quotients by divisors of degree at least deg f − k depend only on the top 2k + 1 coefficients
 * (von zur Gathen and Gerhard, lemma 11.3).
 */
export function remaindersBelow<E>(
  field: Field<E>,
  f: Dense<E>,
  g: Dense<E>,
  degree: number,
  run?: Run,
): Remainders<E> {
  const [zero, one] = [field.vector(0), dense(field, [field.one])];
  let state: Remainders<E> = { remainders: [f, g], u: [one, zero], v: [zero, one] };
  const fall = f.length - 1 - degree;
  const stride = fall < RECURSION_DEGREE || field.size === undefined ? 0 : Math.min(fall >> 1, f.length >> 2);
  while (state.remainders[1].length > degree) {
    run?.checkpoint();
    const [a, b] = state.remainders;
    const k = Math.min(stride, a.length - 1 - degree);
    if (stride === 0 || a.length - b.length > k) state = step(field, state);
    else {
      const shift = Math.max(0, a.length - 1 - 2 * k);
      const top = remaindersBelow(field, a.slice(shift), b.slice(shift), a.length - 1 - k - shift, run);
      state = continued(field, state, top, shift);
    }
  }
  return state;
}

/** The monic greatest common divisor by Euclid's algorithm; zero for two zeros. */
export function euclideanGcd<E>(field: Field<E>, f: Dense<E>, g: Dense<E>, run?: Run): Dense<E> {
  let [a, b] = [f, g];
  while (b.length > 0) {
    [a, b] = [b, divide(field, a, b).remainder];
    if (b.length > 4 * RECURSION_DEGREE) [a, b] = remaindersBelow(field, a, b, a.length >> 1, run).remainders;
  }
  return monic(field, a);
}

/** The monic gcd as u·f + v·g, with u and v of least degree. */
export interface Bezout<E> {
  gcd: Dense<E>;
  u: Dense<E>;
  v: Dense<E>;
}

export function extendedGcd<E>(field: Field<E>, f: Dense<E>, g: Dense<E>, run?: Run): Bezout<E> {
  if (f.length < g.length) {
    const { gcd, u, v } = extendedGcd(field, g, f, run);
    return { gcd, u: v, v: u };
  }
  const { remainders, u, v } = remaindersBelow(field, f, g, 0, run);
  const [last] = remainders;
  const unit = last.length === 0 ? field.zero : field.inv(last[last.length - 1]);
  return { gcd: scale(field, last, unit), u: scale(field, u[0], unit), v: scale(field, v[0], unit) };
}
