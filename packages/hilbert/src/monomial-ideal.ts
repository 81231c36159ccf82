import { checkInteger, InputError } from "@koszul/core";
import type { Monomial, Polynomial, PolynomialRing } from "@koszul/polynomial";

/** A monomial by its variables alone, so that work on it does not grow with the ring. */
export interface PowerProduct {
  /** Increasing. */
  readonly variables: readonly number[];
  /** Positive, one for each of `variables`. */
  readonly exponents: readonly number[];
  /** If a divides b, every bit of a's mask is set in b's. */
  readonly mask: number;
}

/** The generators of a monomial ideal: monomials, or polynomials that stand for their leading monomials. */
export type Generators<E> = readonly (Polynomial<E> | Monomial)[] | Int32Array;

export function powerProduct(variables: readonly number[], exponents: readonly number[]): PowerProduct {
  let mask = 0;
  for (let i = 0; i < variables.length; i++) {
    mask |= 1 << (variables[i] & 31);
    if (exponents[i] > 1) mask |= 1 << (~variables[i] & 31);
  }
  return { variables, exponents, mask };
}

export function exponentOf(m: PowerProduct, variable: number): number {
  const position = m.variables.indexOf(variable);
  return position < 0 ? 0 : m.exponents[position];
}

function divides(a: PowerProduct, b: PowerProduct): boolean {
  for (let i = 0, j = 0; i < a.variables.length; i++, j++) {
    while (j < b.variables.length && b.variables[j] < a.variables[i]) j++;
    if (j === b.variables.length || b.variables[j] !== a.variables[i]) return false;
    if (b.exponents[j] < a.exponents[i]) return false;
  }
  return true;
}

/** Whether one of the first `count` generators divides `m`. */
function isMultiple(m: PowerProduct, generators: readonly PowerProduct[], count: number): boolean {
  const absent = ~m.mask;
  for (let i = count - 1; i >= 0; i--) {
    if ((generators[i].mask & absent) === 0 && divides(generators[i], m)) return true;
  }
  return false;
}

/** Drops the multiples in groups of distinct monomials, where only an earlier group can hold a divisor. */
function sieve(groups: Map<number, PowerProduct[]>): PowerProduct[] {
  const kept: PowerProduct[] = [];
  for (const [, group] of [...groups].sort(([a], [b]) => a - b)) {
    const count = kept.length;
    for (const m of group) if (!isMultiple(m, kept, count)) kept.push(m);
  }
  return kept;
}

export function addTo<T>(groups: Map<number, T[]>, key: number, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** The minimal generators of a monomial ideal, or of its radical. */
export function minimalGenerators<E>(
  ring: PolynomialRing<E>,
  generators: Generators<E>,
  of: "ideal" | "radical" = "ideal",
): PowerProduct[] {
  if (ring?.monomials === undefined) throw new InputError("the first argument must be a polynomial ring");
  if (!Array.isArray(generators) && !ArrayBuffer.isView(generators)) {
    throw new InputError("expected a list of polynomials or monomials");
  }
  const { monomials } = ring;
  const seen = new Set<Monomial | string>();
  const byDegree = new Map<number, PowerProduct[]>();
  for (const generator of generators) {
    const m: Monomial | undefined =
      typeof generator === "number"
        ? checkInteger(generator, "a monomial", 0, monomials.size - 1)
        : ring.accept(generator).support[0];
    if (m === undefined) continue;
    const variables: number[] = [];
    for (let v = 0; v < monomials.variableCount; v++) if (monomials.exponent(m, v) > 0) variables.push(v);
    const key = of === "ideal" ? m : `${variables}`;
    if (seen.has(key)) continue;
    seen.add(key);
    const exponents = variables.map((v) => (of === "ideal" ? monomials.exponent(m, v) : 1));
    addTo(
      byDegree,
      of === "ideal" ? monomials.degree(m) : variables.length,
      powerProduct(variables, exponents),
    );
  }
  return sieve(byDegree);
}

/** The minimal generators of I : x^e, from those of I. */
export function colonByPower(ideal: readonly PowerProduct[], x: number, e: number): PowerProduct[] {
  // One quotient can divide another only if it has lost x altogether, and has lost more of it.
  const byLoss = new Map<number, PowerProduct[]>();
  const keepingX: PowerProduct[] = [];
  for (const m of ideal) {
    const i = m.variables.indexOf(x);
    if (i < 0) addTo(byLoss, 0, m);
    else if (m.exponents[i] > e)
      keepingX.push(powerProduct(m.variables, m.exponents.with(i, m.exponents[i] - e)));
    else
      addTo(byLoss, -m.exponents[i], powerProduct(m.variables.toSpliced(i, 1), m.exponents.toSpliced(i, 1)));
  }
  return sieve(byLoss).concat(keepingX);
}
