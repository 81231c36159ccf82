import { Run, type RunOptions } from "@koszul/core";
import { grading, type Monomial, type PolynomialRing } from "@koszul/polynomial";
import { dimensionAndDegree } from "./dimension.js";
import { type Generators, minimalGenerators, type PowerProduct } from "./monomial-ideal.js";
import { checkTermCount, koszulNumerator, type Numerator, numeratorRing } from "./numerator.js";
import { type Invariant, PivotRecursion } from "./pivot.js";
import { HilbertSeries } from "./series.js";

const LONG = 256;

export interface HilbertOptions extends RunOptions {
  /** Blocks of variables, named or indexed, which partition the ring's. The default is one block. */
  blocks?: readonly (readonly (string | number)[])[];
}

/**
 * The Hilbert series of the quotient by the leading monomials of `generators`. For a Gröbner basis its
 * dimension is that of the ideal, and so is its degree if the order is graded or the dimension is 0.
 */
export function hilbertSeries<E>(
  ring: PolynomialRing<E>,
  generators: Generators<E>,
  options: HilbertOptions = {},
): HilbertSeries {
  const run = new Run(options);
  const ideal = minimalGenerators(ring, generators);
  const { blocks } = grading(ring, options.blocks);
  const blockOf = new Int32Array(ring.variables.length);
  blocks.forEach((block, b) => {
    for (const variable of block) blockOf[variable] = b;
  });

  const target = numeratorRing(blocks.length);
  const degrees = blocks.map(() => 0);
  const multidegree = ({ variables, exponents }: PowerProduct): Monomial => {
    degrees.fill(0);
    for (let i = 0; i < variables.length; i++) degrees[blockOf[variables[i]]] += exponents[i];
    return target.monomials.fromExponents(degrees);
  };
  const bounded = (numerator: Numerator): Numerator => {
    checkTermCount(numerator.length);
    if (numerator.length > LONG) run.checkpoint();
    return numerator;
  };
  const numerator: Invariant<Numerator> = {
    coprime: (parts) => koszulNumerator(target, parts.map(multidegree)),
    product: (a, b) => bounded(a.mul(b)),
    extension: (withPivot, colon, pivot) => bounded(withPivot.add(colon.shift(multidegree(pivot)))),
  };
  const result = new PivotRecursion(blockOf.length, numerator, run).evaluate(ideal);
  // Expanding a long numerator at 1 takes huge binomials; a second recursion is cheaper.
  const pole = result.length > LONG ? dimensionAndDegree(ring, generators, { run }) : undefined;
  return new HilbertSeries(
    blocks.map((block) => block.length),
    result,
    pole,
  );
}
