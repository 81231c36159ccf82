import type { Random } from "@koszul/core";
import { type Field, type FiniteField, GF } from "@koszul/field";
import {
  grading,
  type MonomialOrder,
  type Polynomial,
  type PolynomialRing,
  polynomialRing,
} from "@koszul/polynomial";
import fc from "fast-check";

/** The smallest field, a small one, the largest 16-bit prime and the largest word prime. */
export const PRIME_FIELDS: readonly FiniteField<number>[] = [2, 7, 65521, 2 ** 31 - 1].map((p) => GF(p));

/** The names `x1`, …, `xn`. */
export function names(count: number, letter: string = "x"): string[] {
  return Array.from({ length: count }, (_, i) => `${letter}${i + 1}`);
}

/** A polynomial with a random coefficient on each of the monomials. */
export function randomOn<E>(
  ring: PolynomialRing<E>,
  support: Iterable<number>,
  random: Random,
): Polynomial<E> {
  const sum = ring.builder();
  for (const monomial of support) sum.add(ring.field.random(random), monomial);
  return sum.build();
}

/** A random form of the given degree. */
export function randomForm<E>(ring: PolynomialRing<E>, degree: number, random: Random): Polynomial<E> {
  return randomOn(ring, grading(ring).monomials([degree]), random);
}

/** A random polynomial with every monomial up to the given degree. */
export function randomDense<E>(ring: PolynomialRing<E>, degree: number, random: Random): Polynomial<E> {
  const forms = Array.from({ length: degree + 1 }, (_, d) => randomForm(ring, d, random));
  return forms.reduce((sum, form) => sum.add(form));
}

export interface Shape {
  maxDegree?: number;
  maxTerms?: number;
  homogeneous?: boolean;
}

/** Sparse polynomials, zero and constants among them. */
export function arbitraryPolynomial<E>(
  ring: PolynomialRing<E>,
  { maxDegree = 3, maxTerms = 4, homogeneous = false }: Shape = {},
): fc.Arbitrary<Polynomial<E>> {
  const variable = fc.nat(ring.variables.length - 1);
  return fc.integer({ min: 1, max: maxDegree }).chain((degree) => {
    const factors = fc.array(variable, { minLength: homogeneous ? degree : 0, maxLength: degree });
    const term = fc.record({
      coefficient: fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer()),
      exponents: factors.map((chosen) => ring.variables.map((_, v) => chosen.filter((w) => w === v).length)),
    });
    return fc
      .array(term, { minLength: 1, maxLength: maxTerms, size: "max" })
      .map((terms) => ring.fromTerms(terms));
  });
}

export interface SystemShape<E> extends Shape {
  fields: readonly Field<E>[];
  /** Given the number of variables, the orders to draw from. The default is grevlex. */
  orders?: (variableCount: number) => MonomialOrder[];
  maxVariables?: number;
  maxEquations?: number;
}

/** Small systems of every dimension, degenerate ones included. */
export function arbitrarySystem<E>(shape: SystemShape<E>): fc.Arbitrary<Polynomial<E>[]> {
  const { fields, orders, maxVariables = 3, maxEquations = 4 } = shape;
  return fc
    .tuple(fc.constantFrom(...fields), fc.integer({ min: 1, max: maxVariables }), fc.nat())
    .chain(([field, count, pick]) => {
      const choices = orders?.(count) ?? ["grevlex"];
      const ring = polynomialRing(field, names(count), choices[pick % choices.length]);
      return fc.array(arbitraryPolynomial(ring, shape), { minLength: 1, maxLength: maxEquations });
    });
}

/** One order of each kind. */
export function everyOrder(variableCount: number): MonomialOrder[] {
  const weights = Array.from({ length: variableCount }, (_, i) => 1 + ((2 * i + 1) % 3));
  return ["grevlex", "grlex", "lex", "elim:1", { weights }];
}

/** The common zeros in a tiny field, found by trying every point, in lexicographic order. */
export function enumerateZeros<E>(system: readonly Polynomial<E>[]): E[][] {
  const { variables } = system[0].ring;
  const field = system[0].ring.field as FiniteField<E>;
  const elements = Array.from({ length: Number(field.size) }, (_, i) => field.element(BigInt(i)));
  const points = variables.reduce<E[][]>(
    (all) => all.flatMap((point) => elements.map((a) => [...point, a])),
    [[]],
  );
  return points.filter((point) => system.every((f) => field.isZero(f.evaluate(point))));
}
