import { InputError, NotApplicableError } from "@koszul/core";
import type { Vector } from "@koszul/field";
import { commonRing, grading, type Polynomial, polynomialRing } from "@koszul/polynomial";
import type { MultiprojectiveSystem } from "@koszul/quotient";
import type { TwoBilinearType } from "./two-bilinear-type.js";

/** The blocks x, y and z of variables, named or indexed. A bilinear system may leave z out. */
export type Blocks = readonly (readonly (string | number)[])[];

/** A square 2-bilinear system, written affinely, with the equations in (x, y) first. */
export interface TwoBilinearSystem<E> extends MultiprojectiveSystem<E> {
  readonly type: TwoBilinearType;
}

export const TRILINEAR: readonly number[] = [1, 1, 1];

/** Sets the first variable of each block to 1. Every term must have degree 1 in x, and one degree in y and in z. */
function dehomogenized<E>(forms: readonly Polynomial<E>[], blocks: readonly string[][]): Polynomial<E>[] {
  const { ring } = forms[0];
  const graded = grading(ring, blocks);
  const kept = [...ring.variables.keys()].filter((v) => graded.blocks.every((block) => block[0] !== v));
  const affine = polynomialRing(
    ring.field,
    kept.map((v) => ring.variables[v]),
  );
  return forms.map((f, i) => {
    if (!graded.isHomogeneous(f)) {
      throw new NotApplicableError(`polynomial ${i + 1} is not homogeneous in each block of variables`);
    }
    return affine.fromTerms(
      f.terms().map((term) => ({ ...term, exponents: kept.map((v) => term.exponents[v]) })),
    );
  });
}

/**
 * Reads a square 2-bilinear system, after a trilinear polynomial if `extra` is 1. With three more variables than
 * equations it is one of forms, and the first variable of each block is the homogenizing one.
 */
export function readTwoBilinear<E>(
  input: readonly Polynomial<E>[],
  given: Blocks,
  extra: 0 | 1,
): { system: TwoBilinearSystem<E>; trilinear: Polynomial<E> } {
  const common = commonRing(input);
  const { variables } = common.ring;
  if (given?.length !== 2 && given?.length !== 3)
    throw new InputError("expected the blocks x, y and z of variables");
  const graded = grading(common.ring, [given[0], given[1], given[2] ?? []]);
  const names = graded.blocks.map((block) => block.map((v) => variables[v]));
  const count = input.length - extra;
  const areForms = count === variables.length - 3 && names.every((block) => block.length > 0);
  if (!areForms && count !== variables.length) {
    throw new NotApplicableError(
      `the 2-bilinear system has ${count} equations, so it needs ${count} variables, or ${count + 3} as forms, ` +
        `not ${variables.length}`,
    );
  }
  const polynomials = areForms ? dehomogenized(common.polynomials, names) : common.polynomials;
  const { ring } = polynomials[0];
  const { blocks } = grading(ring, areForms ? names.map((block) => block.slice(1)) : names);
  const [nx, ny, nz] = blocks.map((block) => block.length);

  const fits = (i: number, multidegree: readonly number[]): boolean =>
    input[i].isZero() ||
    graded.degrees(input[i]).every((d, t) => (areForms ? d === multidegree[t] : d <= multidegree[t]));
  if (extra && !fits(0, TRILINEAR)) throw new NotApplicableError("the first polynomial is not trilinear");
  const [inY, inZ, inEither]: Polynomial<E>[][] = [[], [], []];
  for (let i = extra; i < input.length; i++) {
    const [y, z] = [fits(i, [1, 1, 0]), fits(i, [1, 0, 1])];
    if (!y && !z)
      throw new NotApplicableError(`polynomial ${i + 1} is bilinear neither in x and y nor in x and z`);
    (y && z ? inEither : y ? inY : inZ).push(polynomials[i]);
  }
  inZ.push(...inEither.splice(0, Math.max(0, nz - inZ.length)));
  inY.push(...inEither);
  if (inY.length < ny || inZ.length < nz) {
    const block = names[inY.length < ny ? 1 : 2];
    throw new NotApplicableError(`too few equations hold ${block.join(", ")} for the roots to be isolated`);
  }
  const system = {
    type: { nx, ny, nz, r: inY.length, s: inZ.length },
    ring,
    blocks,
    polynomials: [...inY, ...inZ],
    multidegrees: [...inY.map(() => [1, 1, 0]), ...inZ.map(() => [1, 0, 1])],
  };
  return { system, trilinear: extra ? polynomials[0] : ring.zero };
}

/**
 * The coefficients of `f` as a multilinear form: that of x_i y_j z_k, where index 0 is the homogenizing variable,
 * has place (i, j, k) in lexicographic order. A block of degree 0 has no index.
 */
export function coefficientsOf<E>(
  { ring, blocks }: MultiprojectiveSystem<E>,
  f: Polynomial<E>,
  multidegree: readonly number[],
): Vector<E> {
  const used = blocks.filter((_, t) => multidegree[t] > 0);
  const vector = ring.field.vector(used.reduce((size, block) => size * (block.length + 1), 1));
  f.support.forEach((m, term) => {
    const place = used.reduce(
      (sum, block) =>
        sum * (block.length + 1) + block.findIndex((v) => ring.monomials.exponent(m, v) > 0) + 1,
      0,
    );
    vector[place] = f.coefficients[term];
  });
  return vector;
}

/** `coefficientsOf` each equation. */
export function equationCoefficients<E>(system: MultiprojectiveSystem<E>): Vector<E>[] {
  return system.polynomials.map((f, i) => coefficientsOf(system, f, system.multidegrees[i]));
}
