import { InputError, Run, type RunOptions } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { bilinearSeries, hilbertSeries } from "@koszul/hilbert";
import { type Polynomial, polynomialRing } from "@koszul/polynomial";
import { choose, range } from "../lists.js";
import { checkBilinear, JacobianMinors, type TwoBlocks } from "./criterion.js";

/**
 * Whether bilinear forms are a bi-regular sequence (Faugère, Safey El Din and Spaenlehauer, Definition 8), for
 * grevlex on each block in the order given. The Jacobian minors must have the generic leading monomials, and
 * each I_i the series of Theorem 5, which shows that I_(i−1) : f_i has no others. It takes a basis of each I_i.
 */
export function isBiRegular<E>(
  forms: readonly Polynomial<E>[],
  blocks: TwoBlocks,
  options?: RunOptions,
): boolean {
  const { polynomials, bigrading } = checkBilinear(forms, blocks);
  const run = new Run(options);
  const affine = polynomials.findIndex((f) => !f.isZero() && !(f.degree === 2 && f.isHomogeneous()));
  if (affine >= 0) throw new InputError(`polynomial ${affine + 1} is not a form of bidegree (1, 1)`);
  const names = bigrading.blocks.map((block) => block.map((v) => bigrading.ring.variables[v]));
  const [nx, ny] = names.map((block) => block.length - 1);
  if (polynomials.length > nx + ny) return false;
  const ring = polynomialRing(bigrading.ring.field, names.flat());
  const sequence = polynomials.map((f) => ring.convert(f));
  const [x, y] = names.map((block) => block.map((name) => ring.indexOf(name)));

  const hasGenericMinors = (block: number[], other: number[]): boolean => {
    const minors = new JacobianMinors(sequence, block, run);
    return range(sequence.length).every((i) => {
      const late = other.slice(Math.max(0, i - block.length + 1));
      const leading = minors.before(i);
      const areEarly = leading.every((m) => late.every((v) => ring.monomials.exponent(m, v) === 0));
      return areEarly && leading.length === choose(i, block.length);
    });
  };
  const hasGenericSeries = (count: number): boolean => {
    const { basis } = f4(sequence.slice(0, count), { exact: true, run });
    return hilbertSeries(ring, basis, { blocks: names, run }).equals(bilinearSeries(nx, ny, count));
  };
  return (
    hasGenericMinors(x, y) && hasGenericMinors(y, x) && sequence.every((_, i) => hasGenericSeries(i + 1))
  );
}
