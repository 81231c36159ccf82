import { checkInteger, InputError, LimitError } from "@koszul/core";
import type { Monomial } from "./monomials.js";
import type { Polynomial } from "./polynomial.js";
import { checkRing, type PolynomialRing } from "./ring.js";

const MAX_LISTED = 2 ** 25;

/** A grading of a ring by blocks of variables: a monomial has one degree in each block. */
export class Grading<E> {
  readonly ring: PolynomialRing<E>;
  /** The indices of each block's variables. */
  readonly blocks: readonly (readonly number[])[];

  /** @internal */
  constructor(ring: PolynomialRing<E>, blocks: readonly (readonly (string | number)[])[]) {
    if (!Array.isArray(blocks) || !blocks.every(Array.isArray)) {
      throw new InputError("the blocks must be a list of lists of variables");
    }
    this.ring = checkRing(ring);
    this.blocks = blocks.map((block) => block.map((variable) => ring.indexOf(variable)));
    const uses = ring.variables.map(() => 0);
    for (const variable of this.blocks.flat()) uses[variable]++;
    const wrong = uses.findIndex((count) => count !== 1);
    if (wrong >= 0) {
      throw new InputError(
        `the variable ${ring.variables[wrong]} must be in one block, but is in ${uses[wrong]}`,
      );
    }
  }

  multidegree(m: Monomial): number[] {
    checkInteger(m, "a monomial", 0, this.ring.monomials.size - 1);
    return this.blocks.map((block) => block.reduce((sum, v) => sum + this.ring.monomials.exponent(m, v), 0));
  }

  /** The degree of `f` in each block; all 0 for the zero polynomial. */
  degrees(f: Polynomial<E>): number[] {
    const degrees = this.blocks.map(() => 0);
    for (const m of this.ring.accept(f).support) {
      this.multidegree(m).forEach((degree, b) => {
        degrees[b] = Math.max(degrees[b], degree);
      });
    }
    return degrees;
  }

  /** Whether all the terms of `f` have one multidegree. */
  isHomogeneous(f: Polynomial<E>): boolean {
    const total = this.degrees(f).reduce((sum, degree) => sum + degree, 0);
    return f.isZero() || (f.degree === total && f.isHomogeneous());
  }

  /** Every monomial of a multidegree, from the largest down; none if a degree is negative. */
  monomials(multidegree: readonly number[]): Int32Array {
    if (multidegree?.length !== this.blocks.length) {
      throw new InputError(`a multidegree needs ${this.blocks.length} degrees, one for each block`);
    }
    const table = this.ring.monomials;
    let count = 1;
    this.blocks.forEach((block, b) => {
      const degree = checkInteger(multidegree[b], "a degree", Number.MIN_SAFE_INTEGER);
      if (degree < 0 || (degree > 0 && block.length === 0)) count = 0;
      for (let i = 1; i < block.length; i++) count *= (degree + i) / i;
    });
    if (count > MAX_LISTED) {
      throw new LimitError(
        `degree ${multidegree} has ${count.toPrecision(3)} monomials; the limit is ${MAX_LISTED}`,
      );
    }
    const found: Monomial[] = [];
    const exponents = new Int32Array(table.variableCount);
    const fill = (b: number, position: number, left: number): void => {
      const block = this.blocks[b];
      if (block === undefined) found.push(table.fromExponents(exponents));
      else if (left === 0) fill(b + 1, 0, multidegree[b + 1]);
      else {
        for (let i = block.length - 1; i >= position; i--) {
          for (let e = i === block.length - 1 ? left : 1; e <= left; e++) {
            exponents[block[i]] = e;
            fill(b, i + 1, left - e);
          }
          exponents[block[i]] = 0;
        }
      }
    };
    if (count > 0) fill(0, 0, multidegree[0]);
    return Int32Array.from(found.sort((a, b) => table.compare(b, a)));
  }
}

/** The grading by blocks of variables, named or indexed, which partition the ring's; by default, one block. */
export function grading<E>(
  ring: PolynomialRing<E>,
  blocks: readonly (readonly (string | number)[])[] = [checkRing(ring).variables],
): Grading<E> {
  return new Grading(ring, blocks);
}
