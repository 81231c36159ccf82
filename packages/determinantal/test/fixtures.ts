import { Random } from "@koszul/core";
import { type Field, GF } from "@koszul/field";
import { type Polynomial, type PolynomialRing, polynomialRing } from "@koszul/polynomial";
import { names, randomDense, randomForm } from "@koszul/testkit";
import fc from "fast-check";
import { type PolynomialMatrix, polynomialMatrix } from "../src/index.js";
import { range } from "../src/lists.js";

export const LARGE: Field<number> = GF(1073741827);
export const FIELDS: Field<number>[] = [GF(2), GF(3), GF(7), GF(65521)];

export const texts = (polynomials: readonly Polynomial<unknown>[]): string[] => polynomials.map(String);

/** Keeps each term with the given chance, in percent. */
function thinned<E>(f: Polynomial<E>, percent: number, random: Random): Polynomial<E> {
  return f.ring.fromTerms(f.terms().filter(() => random.below(100) < percent));
}

export function randomMatrix<E>(
  ring: PolynomialRing<E>,
  rows: number,
  columns: number,
  degree: number,
  { affine = false, seed = 1 }: { affine?: boolean; seed?: number } = {},
): PolynomialMatrix<E> {
  const random = new Random(seed);
  const entry = (): Polynomial<E> => (affine ? randomDense : randomForm)(ring, degree, random);
  return polynomialMatrix(range(rows).map(() => range(columns).map(entry)));
}

/** A random polynomial of degree 1 in each of some blocks. */
export function multilinear<E>(
  ring: PolynomialRing<E>,
  blocks: readonly string[][],
  affine: boolean,
  random: Random,
): Polynomial<E> {
  const linear = blocks.map((block) =>
    block.reduce((f, x) => f.add(ring.variable(x)), affine ? ring.one : ring.zero),
  );
  const terms = linear.reduce((f, g) => f.mul(g)).terms();
  return ring.fromTerms(
    terms.map(({ exponents }) => ({ exponents, coefficient: ring.field.random(random) })),
  );
}

export interface Bilinear<E> {
  system: Polynomial<E>[];
  blocks: [string[], string[]];
}

/** Random equations in blocks of the given sizes. */
export function randomBilinear<E>(
  field: Field<E>,
  sizes: [number, number],
  count: number,
  affine: boolean,
  seed: number = 1,
): Bilinear<E> {
  const blocks: [string[], string[]] = [names(sizes[0]), names(sizes[1], "y")];
  const ring = polynomialRing(field, blocks.flat());
  const random = new Random(seed);
  return { system: range(count).map(() => multilinear(ring, blocks, affine, random)), blocks };
}

const flaws = fc.record({
  field: fc.constantFrom(...FIELDS),
  percent: fc.constantFrom(100, 100, 70, 40),
  repeat: fc.constantFrom(false, false, false, true),
  affine: fc.boolean(),
  seed: fc.nat(),
});

/** Small bilinear systems, often sparse or with a repeated equation. `excess` is equations less variables. */
export function arbitraryBilinear(excess: number[], kind?: "affine"): fc.Arbitrary<Bilinear<number>> {
  const size = fc.integer({ min: 1, max: 3 });
  return fc.tuple(flaws, size, size, fc.constantFrom(...excess)).map(([flaw, nx, ny, more]) => {
    const count = Math.max(1, nx + ny + more);
    const { system, blocks } = randomBilinear(flaw.field, [nx, ny], count, !!kind || flaw.affine, flaw.seed);
    const random = new Random(flaw.seed + 1);
    const thin = system.map((f) => thinned(f, flaw.percent, random));
    if (flaw.repeat) thin[random.below(count)] = thin[0];
    return { system: thin, blocks };
  });
}

/** Small matrices of any shape, with unequal degrees, often sparse or with a repeated column. */
export const arbitraryMatrix: fc.Arbitrary<PolynomialMatrix<number>> = fc
  .tuple(
    flaws,
    fc.array(fc.constantFrom(0, 1, 1, 1, 2), { minLength: 1, maxLength: 3 }),
    fc.array(fc.constantFrom(0, 0, 0, 0, 1), { minLength: 2, maxLength: 4 }),
    fc.integer({ min: 1, max: 3 }),
  )
  .map(([{ field, percent, repeat, affine, seed }, rowDegrees, columnDegrees, n]) => {
    const ring = polynomialRing(field, names(n));
    const random = new Random(seed);
    const rows = rowDegrees.map((r) =>
      columnDegrees.map((c) =>
        thinned((affine ? randomDense : randomForm)(ring, r + c, random), percent, random),
      ),
    );
    return polynomialMatrix(repeat ? rows.map((row) => row.with(1, row[0])) : rows);
  });
