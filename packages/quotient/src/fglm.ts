import { Run, type RunOptions } from "@koszul/core";
import type { Vector } from "@koszul/field";
import { iterateMap, type Matrix, solve, zeros } from "@koszul/linalg";
import {
  type Monomial,
  type MonomialOrder,
  type Polynomial,
  type PolynomialRing,
  polynomialRing,
} from "@koszul/polynomial";
import { checkAlgebra, type QuotientAlgebra } from "./algebra.js";
import { hasStaircase } from "./groebner.js";
import { Spectrum } from "./spectrum.js";
import { actingAlgebra, Subspace } from "./submodule.js";

/** The bounds on the monomials that are tested together. */
const MIN_BATCH = 16;
const MAX_BATCH = 256;

/**
 * The reduced Gröbner basis, for any order, of the polynomials that vanish in an algebra (Faugère, Gianni,
 * Lazard and Mora). It is monic and sorted by increasing leading monomial.
 */
export function fglm<E>(
  algebra: QuotientAlgebra<E>,
  order: MonomialOrder,
  options?: RunOptions,
): Polynomial<E>[] {
  const { field, variables, degree, action } = checkAlgebra(algebra);
  const ring = hasStaircase(algebra)
    ? algebra.ring.withOrder(order)
    : polynomialRing(field, variables, order);
  if (degree === 0) return [ring.one];
  const run = new Run(options);
  const spectrum = new Spectrum(algebra, run);
  return (
    shapeBasis(spectrum, ring) ??
    walk(action.isCyclic ? algebra : actingAlgebra(algebra, spectrum.generators(), run), ring, run)
  );
}

/** lead − Σ cᵢ·stairs[i], for increasing monomials. Those past the lead have the coefficient 0. */
function relation<E>(
  ring: PolynomialRing<E>,
  lead: Monomial,
  stairs: readonly Monomial[],
  c: Vector<E>,
): Polynomial<E> {
  const { field } = ring;
  const coefficients = field.vector(stairs.length + 1);
  coefficients[0] = field.one;
  for (let i = 0; i < stairs.length; i++) coefficients[stairs.length - i] = field.neg(c[i]);
  return ring.fromSorted(Int32Array.from([...stairs, lead]).reverse(), coefficients);
}

/** The basis f(t), xᵢ − gᵢ(t), if the powers of the least variable t span and are below the other variables. */
function shapeBasis<E>(spectrum: Spectrum<E>, ring: PolynomialRing<E>): Polynomial<E>[] | undefined {
  const { field, monomials } = ring;
  const { degree } = spectrum.algebra;
  const x = (variable: number, exponent: number = 1): Monomial => monomials.variable(variable, exponent);
  const [least, ...others] = ring.variables.map((_, i) => i).sort((i, j) => monomials.compare(x(i), x(j)));
  if (least === undefined || others.some((i) => monomials.compare(x(i), x(least, degree)) < 0))
    return undefined;
  const { minimalPolynomial, coordinates } = spectrum.sequenceOfVariable(least);
  if (!coordinates) return undefined;
  const stairs = Array.from({ length: degree }, (_, e) => x(least, e));
  const tail = Array.from(minimalPolynomial, (c) => field.neg(c));
  return [
    relation(ring, x(least, degree), stairs, tail),
    ...others.map((i) => relation(ring, x(i), stairs, coordinates[i])),
  ];
}

/** A monomial to be tested, as the product of a variable and a smaller monomial. */
interface Candidate {
  readonly monomial: Monomial;
  readonly variable: number;
  readonly parent: Monomial;
}

/**
 * The next monomials that no known lead divides, in increasing order, supposing that each will join the
 * staircase. Where one does not, its multiples are dependent as well, so the guess costs time only.
 */
function nextCandidates<E>(
  ring: PolynomialRing<E>,
  border: readonly Candidate[],
  leads: readonly Monomial[],
  count: number,
): Candidate[] {
  const queue = border.slice(-count);
  const batch: Candidate[] = [];
  while (batch.length < count && queue.length > 0) {
    batch.push(queue.pop() as Candidate);
    addMultiples(ring, queue, batch[batch.length - 1].monomial, leads);
  }
  return batch;
}

/** Inserts in a decreasing list the products of a monomial with the variables from its last one on, which reaches each monomial once. */
function addMultiples<E>(
  { monomials }: PolynomialRing<E>,
  queue: Candidate[],
  parent: Monomial,
  leads: readonly Monomial[],
): void {
  for (let variable = monomials.variableCount - 1; variable >= 0; variable--) {
    const monomial = monomials.multiply(parent, monomials.variable(variable));
    if (!leads.some((lead) => monomials.divides(lead, monomial))) {
      let [low, high] = [0, queue.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (monomials.compare(queue[middle].monomial, monomial) > 0) low = middle + 1;
        else high = middle;
      }
      queue.splice(low, 0, { monomial, variable, parent });
    }
    if (monomials.exponent(parent, variable) > 0) break;
  }
}

/** Enters the vectors of candidates in `vectors`, in as few passes over each map as their ancestry allows. */
function computeVectors<E>(
  algebra: QuotientAlgebra<E>,
  batch: readonly Candidate[],
  vectors: Map<Monomial, Vector<E>>,
  run: Run,
): void {
  const isWaiting = ({ monomial }: Candidate): boolean => !vectors.has(monomial);
  for (let waiting = batch.filter(isWaiting); waiting.length > 0; waiting = waiting.filter(isWaiting)) {
    const { variable } = waiting[0];
    const children = new Map(
      waiting.filter((c) => c.variable === variable).map((c) => [c.parent, c.monomial]),
    );
    let parents = [...children.keys()].filter((parent) => vectors.has(parent));
    const map = algebra.action.map(variable, run);
    const starts = parents.map((parent) => vectors.get(parent) as Vector<E>);
    const record = (images: Vector<E>[]): boolean => {
      parents = parents.map((parent) => children.get(parent) as Monomial);
      for (let i = 0; i < parents.length; i++) vectors.set(parents[i], images[i]);
      return !parents.every((parent) => children.has(parent));
    };
    iterateMap(map, starts, Math.ceil(children.size / parents.length), record, { run });
  }
}

/** Walks up the new staircase, testing monomials for independence in batches. */
function walk<E>(algebra: QuotientAlgebra<E>, ring: PolynomialRing<E>, run: Run): Polynomial<E>[] {
  const { field, degree } = algebra;
  const { monomials } = ring;
  const vectors = new Map([[monomials.one, algebra.one as Vector<E>]]);
  const span = new Subspace(field, degree, run);
  span.add([...vectors.values()]);
  for (let i = 0; i < ring.variables.length; i++)
    vectors.set(monomials.variable(i), algebra.action.element(i, run));
  const [stairs, leads] = [[monomials.one], [] as Monomial[]];
  let border: Candidate[] = [];
  addMultiples(ring, border, monomials.one, leads);
  for (let count = MIN_BATCH; border.length > 0; ) {
    run.progress({ phase: "change of order", done: stairs.length, total: degree });
    const room = degree - stairs.length;
    const batch =
      room > 0 ? nextCandidates(ring, border, leads, Math.min(count, room)) : [...border].reverse();
    computeVectors(algebra, batch, vectors, run);
    const independent = new Set(span.add(batch.map(({ monomial }) => vectors.get(monomial) as Vector<E>)));
    batch.forEach(({ monomial }, i) => {
      if (border.at(-1)?.monomial !== monomial) vectors.delete(monomial);
      else if (independent.has(i)) {
        border.pop();
        stairs.push(monomial);
        addMultiples(ring, border, monomial, leads);
      } else {
        leads.push(monomial);
        border = border.filter((candidate) => !monomials.divides(monomial, candidate.monomial));
      }
    });
    count = Math.min(MAX_BATCH, Math.max(MIN_BATCH, 2 * independent.size));
  }
  const columns = (list: readonly Monomial[]): Matrix<E> => {
    const A = zeros(field, degree, list.length);
    list.forEach((m, j) => {
      const vector = vectors.get(m) as Vector<E>;
      for (let i = 0; i < degree; i++) A.data[i * list.length + j] = vector[i];
    });
    return A;
  };
  const tails = (solve(columns(stairs), columns(leads), { run }) as Matrix<E>).transpose();
  return leads.map((lead, i) => relation(ring, lead, stairs, tails.row(i)));
}
