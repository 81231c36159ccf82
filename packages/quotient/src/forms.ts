import { isFiniteField } from "@koszul/field";
import { univariateRing } from "@koszul/univariate";
import type { Spectrum } from "./spectrum.js";

/** The coefficients of a linear form: integers, or elements of an extension field. */
export type Form<E> = readonly (number | E)[];

/** A field with at most this many forms has them all tried. */
const FEW_FORMS = 64n;
/** The random forms that are tried where the field is too small to promise one. */
const ATTEMPTS = 24;
/** Up to this many points a failed attempt costs next to nothing, so the search starts with tiny coefficients. */
export const FEW_POINTS = 100;

/** Whether all coordinates lie in a field with fewer elements than there are points, which no form separates. */
function isCrowded<E>(spectrum: Spectrum<E>, size: bigint, distinct: number): boolean {
  const { field, action } = spectrum.algebra;
  const ring = univariateRing(field);
  for (let q = size; q < distinct; q *= size) {
    const liesInField = (variable: number): boolean => {
      const residues = ring.modulo(spectrum.values(variable), { run: spectrum.run });
      return ring.equals(residues.power(ring.x, q), residues.reduce(ring.x));
    };
    if (action.generating.every(liesInField)) return true;
  }
  return false;
}

/**
 * Forms in several variables that may separate the points, the smallest first: over Q each bit of a form
 * adds about one bit for each point to the parametrization's coefficients.
 *
 * A form with coefficients drawn from a set S fails on a given pair of points with probability at most 1/|S|.
 * So once the field has distinct² elements the search never gives up, and ends after a few attempts.
 */
export function* candidateForms<E>(spectrum: Spectrum<E>, distinct: number): Generator<Form<E>> {
  const { field, variables, action } = spectrum.algebra;
  const { random } = spectrum.run;
  const count = action.generating.length;
  const form = (coefficient: (rank: number) => number | E): Form<E> => {
    const coefficients = new Array<number | E>(variables.length).fill(0);
    for (let rank = 0; rank < count; rank++)
      coefficients[action.generating[count - 1 - rank]] = coefficient(rank);
    return coefficients;
  };
  const pairs = distinct ** 2;
  if (isFiniteField(field)) {
    const { size } = field;
    if (isCrowded(spectrum, size, distinct)) return;
    const element = (index: bigint): number | E => (field.degree > 1 ? field.element(index) : Number(index));
    if (size ** BigInt(count) <= FEW_FORMS) {
      for (let n = 1n; n < size ** BigInt(count); n++)
        yield form((rank) => element((n / size ** BigInt(rank)) % size));
      return;
    }
    if (field.degree > 1 || size < 2 * distinct) {
      for (let i = 0; i < ATTEMPTS || size >= pairs; i++) yield form(() => element(random.bigBelow(size)));
      return;
    }
  }
  if (distinct <= FEW_POINTS) yield form((rank) => rank + 1);
  // Distinct subset sums tell apart the points that permute two values, as symmetric systems have.
  if (2 ** count <= Math.min(pairs, 2 ** 20)) yield form((rank) => 2 ** rank);
  const largest = Math.min(2 ** 50, Number((field.size ?? 2n ** 51n) / 2n));
  let bound = distinct <= FEW_POINTS ? 2 * count : distinct;
  for (let i = 0; i < ATTEMPTS || (field.size ?? pairs) >= pairs; i++, bound *= 4) {
    bound = Math.min(bound, largest);
    yield form(() => random.below(2 * bound + 1) - bound);
  }
}
