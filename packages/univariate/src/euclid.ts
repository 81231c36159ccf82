import type { Run } from "@koszul/core";
import { copyInto, type Field, isWordField } from "@koszul/field";
import { withWorkspace } from "@koszul/linalg";
import { add, type Dense, dense, monic, mul, scale, sub, trim } from "./dense.js";
import { divide } from "./division.js";

type Pair<E> = readonly [Dense<E>, Dense<E>];

/** Two consecutive remainders of Euclid's algorithm on (f, g), with remainders[i] = u[i]·f + v[i]·g. */
export interface Remainders<E> {
  remainders: Pair<E>;
  u: Pair<E>;
  v: Pair<E>;
}

/** When the degree has to fall by less than this, single steps beat the recursion. */
function recursionDegree(field: Field<unknown>): number {
  if (field.size === undefined) return Number.POSITIVE_INFINITY;
  return isWordField(field) ? 300 : 32;
}

function step<E>(field: Field<E>, { remainders, u, v }: Remainders<E>): Remainders<E> {
  const { quotient, remainder } = divide(field, remainders[0], remainders[1]);
  const next = ([a, b]: Pair<E>): Pair<E> => [b, sub(field, a, mul(field, quotient, b))];
  return { remainders: [remainders[1], remainder], u: next(u), v: next(v) };
}

/**
 * The classical algorithm, one term of a quotient at a time and in place. Without `withCofactors`, those in the
 * result are zero.
 */
function classical<E>(
  field: Field<E>,
  [f, g]: Pair<E>,
  degree: number,
  withCofactors: boolean,
  run?: Run,
): Remainders<E> {
  // A row holds r, then u, then v.
  const room = withCofactors ? f.length - degree + 1 : 0;
  const [u, v, width] = [f.length, f.length + room, f.length + 2 * room];
  return withWorkspace(field, 2 * width, ({ data, addMultiple }) => {
    copyInto(data, 0, f);
    copyInto(data, width, g);
    if (withCofactors) data[u] = data[width + v] = field.one;
    let a = { at: 0, length: f.length };
    let b = { at: width, length: g.length };
    while (b.length > degree) {
      if (field.size === undefined) run?.checkpoint();
      const unit = field.neg(field.inv(data[b.at + b.length - 1]));
      const cofactorLength = f.length - a.length + 1;
      while (a.length >= b.length) {
        const c = field.mul(data[a.at + a.length - 1], unit);
        const to = a.at + a.length - b.length;
        addMultiple(to, c, b.at, b.length);
        if (withCofactors) {
          addMultiple(to + u, c, b.at + u, cofactorLength);
          addMultiple(to + v, c, b.at + v, cofactorLength);
        }
        while (a.length > 0 && field.isZero(data[a.at + a.length - 1])) a.length--;
      }
      [a, b] = [b, a];
    }
    const part = (start: number, length: number): Dense<E> => trim(field, data.slice(start, start + length));
    return {
      remainders: [part(a.at, a.length), part(b.at, b.length)],
      u: [part(a.at + u, room), part(b.at + u, room)],
      v: [part(a.at + v, room), part(b.at + v, room)],
    };
  });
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
    copyInto(high, shift, top.remainders[i]);
    return add(field, high, row(i, low));
  };
  const remainders: Pair<E> = [remainder(0), remainder(1)];
  const isFirst = state.u[1].length === 0;
  if (isFirst) return { ...top, remainders };
  return { remainders, u: [row(0, state.u), row(1, state.u)], v: [row(0, state.v), row(1, state.v)] };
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
  const fall = f.length - 1 - degree;
  if (g.length > degree && fall < recursionDegree(field)) return classical(field, [f, g], degree, true, run);
  const [zero, one] = [field.vector(0), dense(field, [field.one])];
  let state: Remainders<E> = { remainders: [f, g], u: [one, zero], v: [zero, one] };
  const stride = Math.min(fall >> 1, f.length >> 2);
  while (state.remainders[1].length > degree) {
    run?.checkpoint();
    const [a, b] = state.remainders;
    const k = Math.min(stride, a.length - 1 - degree);
    if (a.length - b.length > k) state = step(field, state);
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
  let [a, b] = f.length < g.length ? [g, f] : [f, g];
  while (b.length > 0) {
    run?.checkpoint();
    [a, b] = [b, divide(field, a, b).remainder];
    const isShort = b.length < 4 * recursionDegree(field);
    [a, b] = (
      isShort ? classical(field, [a, b], 0, false, run) : remaindersBelow(field, a, b, a.length >> 1, run)
    ).remainders;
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
