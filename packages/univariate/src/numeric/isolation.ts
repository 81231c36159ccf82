import type { Run } from "@koszul/core";
import { rootBound } from "../integer/rational-roots.js";
import { bisect, type Cell, onCell, onOctave } from "./bernstein.js";
import { FixedPointPolynomial } from "./fixed-point.js";

/** The term that outweighs all others together where |x| = 2^k, or −1 if there may be none. */
function dominantTerm(f: FixedPointPolynomial, k: number): number {
  const top = f.magnitude(k);
  const total = f.lengths.reduce((sum, length, i) => sum + 2 ** (length + i * k - top), 0);
  return total < 1.49 ? f.lengths.findIndex((length, i) => length + i * k === top) : -1;
}

/**
 * The k in low..high − 1 for which a root may have 2^k ≤ |x| ≤ 2^(k + 1). A term that dominates on two
 * circles does so between them (Pellet), so roots of very different sizes cost no long descent.
 */
function octaves(f: FixedPointPolynomial, low: number, high: number): number[] {
  const term = dominantTerm(f, low);
  if (low >= high || (term >= 0 && term === dominantTerm(f, high))) return [];
  if (high === low + 1) return [low];
  const middle = (low + high) >> 1;
  return [...octaves(f, low, middle), ...octaves(f, middle, high)];
}

/** The sign changes among the certain signs, and whether no choice of the others could add any. */
function signChanges(signs: Int8Array): { changes: number; unknown: number; certain: boolean } {
  let [changes, unknown, last] = [0, 0, 0];
  let certain = true;
  for (const [i, sign] of signs.entries()) {
    if (sign === 0) {
      unknown++;
      certain &&= signs[i - 1] * signs[i + 1] === -1;
    } else {
      if (sign === -last) changes++;
      last = sign;
    }
  }
  return { changes, unknown, certain };
}

/** The octaves over which f changes sign, if they are as many as the sign changes of its coefficients allow. */
function evidentCells(f: FixedPointPolynomial, exponents: number[]): Cell[] | undefined {
  const { changes } = signChanges(Int8Array.from(f.coefficients, (c) => Math.sign(Number(c))));
  if (changes > exponents.length) return undefined;
  const isPositive = (exponent: number): boolean => f.significantAt({ re: 1n, im: 0n, exponent }, 1).re > 0n;
  const found = exponents.filter((exponent) => isPositive(exponent) !== isPositive(exponent + 1));
  return found.length === changes ? found.map((exponent) => ({ index: 1n, exponent })) : undefined;
}

/**
 * Descartes' method in the Bernstein basis: the sign changes of the coefficients bound the roots in a cell and
 * have their parity. Bisection runs in doubles with error bounds, and only a cell whose signs are lost goes
 * back to the integer polynomial.
 */
function positiveCells(f: FixedPointPolynomial, exponents: number[], run: Run): Cell[] {
  const evident = evidentCells(f, exponents);
  if (evident) return evident;
  const cells: Cell[] = [];
  for (const exponent of exponents) {
    const stack = [onOctave(f, exponent)];
    for (let cell = stack.pop(); cell; cell = stack.pop()) {
      run.checkpoint();
      const { changes, unknown, certain } = signChanges(cell.signs);
      if (certain && changes <= 1) {
        if (changes === 1) cells.push({ index: cell.index, exponent: cell.exponent });
      } else if (cell.fresh || certain || (changes > 1 && unknown <= 2))
        stack.push(...bisect(cell).reverse());
      else stack.push(onCell(f, cell, run));
    }
  }
  return cells;
}

/** One cell for each real root, in increasing order, of a square-free polynomial without rational roots. */
export function isolate(f: FixedPointPolynomial, run: Run): Cell[] {
  if (f.degree === 0) return [];
  const exponents = octaves(f, -rootBound(f.lengths), rootBound(f.lengths.toReversed()));
  const mirrored = new FixedPointPolynomial(f.coefficients.map((c, i) => (i % 2 === 0 ? c : -c)));
  const negative = positiveCells(mirrored, exponents, run).map((cell) => ({
    ...cell,
    index: -cell.index - 1n,
  }));
  return [...negative.reverse(), ...positiveCells(f, exponents, run)];
}
