import type { Run } from "@koszul/core";
import { binomial, type HilbertSeries } from "@koszul/hilbert";
import type { PackedPolynomial } from "@koszul/macaulay";
import type { Polynomial } from "@koszul/polynomial";
import { range } from "../lists.js";
import { type Multiple, StableBasis } from "./stable-basis.js";

/** Spare rows for a second try. They cost little, since reduction stops at the known rank. */
const SURPLUS = 8;

/** The numerator of a Hilbert series, from the constant up. */
export type Numerator = readonly bigint[];

/** The numerator for the sum of ideals that meet properly, given the series of their quotients. */
export function idealNumerator(quotients: readonly HilbertSeries[]): Numerator {
  let product = [1n];
  for (const { numerator } of quotients) {
    const next: bigint[] = [];
    for (const { coefficient, exponents } of numerator) {
      for (let k = 0; k < product.length; k++) {
        next[k + exponents[0]] = (next[k + exponents[0]] ?? 0n) + coefficient * product[k];
      }
    }
    product = Array.from(next, (c) => c ?? 0n);
  }
  return [1n - (product[0] ?? 0n), ...product.slice(1).map((c) => -c)];
}

/**
 * The S-polynomials of a degree, the cheap ones first. In a stable ideal they are the products of the previous
 * degree's rows with the variables before their classes. Those of one variable are subject to the higher
 * syzygies of the Eliahou–Kervaire resolution, so the ones beyond that count are put off to the end.
 */
function sPolynomials<E>(basis: StableBasis<E>, degree: number): Multiple<E>[] {
  const { monomials } = basis.ring;
  const rows = basis.rows.map((row) => ({
    row,
    age: degree - monomials.degree(row.lead),
    last: basis.classOf(row.lead),
  }));
  const promising: Multiple<E>[][] = [];
  const spare: Multiple<E>[][] = [];
  for (let v = basis.variables.length - 2; v >= basis.first; v--) {
    const later = rows.filter(({ age, last }) => last - v >= age);
    const products = later.filter(({ age }) => age === 1).map(({ row }) => ({ row, by: basis.variables[v] }));
    let independent = 0;
    for (const { age, last } of later)
      independent += (age % 2 ? 1 : -1) * Number(binomial(last - v - 1, age - 1));
    spare.push(products.splice(Math.max(0, independent)));
    promising.push(products);
  }
  return [...promising, ...spare].flat();
}

/** The `count` new rows of a degree, from as few candidates as possible; undefined if they do not turn up. */
function newRows<E>(
  basis: StableBasis<E>,
  candidates: readonly Multiple<E>[],
  degree: number,
  count: number,
  run: Run,
): PackedPolynomial<E>[] | undefined {
  const { monomials } = basis.ring;
  let found: PackedPolynomial<E>[] = [];
  let unused = candidates;
  for (let round = 0; found.length < count; round++) {
    const started = performance.now();
    const wanted = count - found.length;
    if (unused.length < wanted) return undefined;
    // Once neighbours have proved dependent, an even sample of the rest does better than the next in line.
    const size = Math.min(unused.length, wanted * 2 ** round + SURPLUS * round);
    const stride = round === 0 ? 1 : unused.length / size;
    const batch = new Set(range(size).map((k) => unused[Math.floor(k * stride)]));
    unused = unused.filter((candidate) => !batch.has(candidate));
    const multiples = [...found.map((row) => ({ row, by: monomials.one })), ...batch];
    const { rows, zeroReductions, pivots, columns } = basis.echelon(multiples, degree, count, run);
    const rank = pivots + rows.length;
    const shape = { degree, rows: rank + zeroReductions, columns, rank };
    const discarded = rows.length < count ? 0 : unused.length + multiples.length - count - zeroReductions;
    run.step({ ...shape, discarded, ms: performance.now() - started }, zeroReductions);
    if (rows.some(({ lead }) => monomials.degree(lead) < degree)) return undefined;
    found = rows;
  }
  return found;
}

/**
 * F4 for a grevlex ideal or submodule with a known generic Hilbert series, after Traverso: each degree reduces
 * only as many rows as the series has new leading monomials there. No input has more than generic input, so
 * finding them all proves the basis. The result is undefined if the input turns out not to be generic.
 *
 * `numerator` is over (1 − t)^n, for the n variables from `first` on, and describes the ideal itself, not the
 * quotient. Generators that are not forms count as homogenized, which leaves the numerator as it is.
 */
export function hilbertDriven<E>(
  generators: readonly Polynomial<E>[],
  numerator: Numerator,
  { first = 0, maxDegree = Number.POSITIVE_INFINITY }: { first?: number; maxDegree?: number },
  run: Run,
): StableBasis<E> | undefined {
  const { ring } = generators[0];
  const basis = new StableBasis(ring, first);
  const missing = [...numerator];
  for (let degree = 0; degree < missing.length && degree <= maxDegree; degree++) {
    if (missing[degree] === 0n) continue;
    const given = generators
      .filter((f) => f.degree === degree)
      .map((row) => ({ row, by: ring.monomials.one }));
    const rows = newRows(
      basis,
      [...given, ...sPolynomials(basis, degree)],
      degree,
      Number(missing[degree]),
      run,
    );
    if (!rows || !basis.extend(rows)) return undefined;
    // A row stands for its multiples by the variables from its class on: t^degree·(1 − t)^(the others).
    for (const { lead } of rows) {
      const others = basis.classOf(lead) - first;
      for (let k = 0; k <= others; k++) {
        missing[degree + k] = (missing[degree + k] ?? 0n) - (k % 2 ? -1n : 1n) * binomial(others, k);
      }
    }
  }
  return basis;
}
