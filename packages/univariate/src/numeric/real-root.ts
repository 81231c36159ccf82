import type { Run } from "@koszul/core";
import { bitLength } from "@koszul/field";
import { accuracy, type Ball, type IrrationalRoot, logModulus, rescale, shorten } from "./ball.js";
import type { Cell } from "./bernstein.js";
import type { FixedPointPolynomial } from "./fixed-point.js";

/**
 * The only root in a cell, of a polynomial without rational roots. It is narrowed by Abbott's quadratic
 * interval refinement: the secant picks one of 2^k parts, two signs confirm it, and k doubles on success.
 */
export class RealRoot implements IrrationalRoot {
  readonly real = true;
  private readonly f: FixedPointPolynomial;
  private readonly run: Run;
  private cell: Cell;
  /** The values at the ends of the cell. */
  private ends: Ball[] = [];
  private stride = 4;

  constructor(f: FixedPointPolynomial, cell: Cell, run: Run) {
    this.f = f;
    this.cell = cell;
    this.run = run;
  }

  enclose(bits: number): Ball {
    while (bitLength(this.cell.index) < bits) {
      this.run.checkpoint();
      const missing = bits - bitLength(this.cell.index);
      // Halving from the goal, so that the last and dearest step is a full one.
      let k = missing;
      while (k > this.stride) k = Math.ceil(k / 2);
      this.stride = this.narrow(k, Math.min(2 * k, missing - k))
        ? Math.max(2 * k, this.stride)
        : Math.ceil(k / 2);
    }
    const { index, exponent } = this.cell;
    return shorten({ re: 2n * index + 1n, im: 0n, exponent: exponent - 1, radius: 1n }, bits + 4);
  }

  /** Tries to gain k bits, keeping values good enough to gain `next` more. It cannot fail for k = 1. */
  private narrow(k: number, next: number): boolean {
    const { f, cell } = this;
    const ends = [0, 1].map((side) => {
      const known = this.ends[side];
      if (known && accuracy(known) >= k + 2) return known;
      const point = { re: cell.index + BigInt(side), im: 0n, exponent: cell.exponent };
      return f.significantAt(point, k + 2, known && logModulus(known));
    });
    this.ends = ends;
    const unit = Math.min(ends[0].exponent, ends[1].exponent);
    const [a, b] = ends.map((end) => rescale(end, unit).re);
    const parts = 1n << BigInt(k);
    const secant = ((a << BigInt(k + 1)) / (a - b) + 1n) >> 1n;
    const guess = secant < 1n ? 1n : secant >= parts ? parts - 1n : secant;

    const [start, exponent] = [cell.index << BigInt(k), cell.exponent - k];
    const expected = bitLength(a - b) + unit - k;
    const valueAt = (part: bigint): Ball =>
      part === 0n || part === parts
        ? ends[part === 0n ? 0 : 1]
        : f.significantAt({ re: start + part, im: 0n, exponent }, next + 2, expected);
    const value = valueAt(guess);
    const isAbove = value.re > 0n === a > 0n;
    const neighbour = valueAt(isAbove ? guess + 1n : guess - 1n);
    if (neighbour.re > 0n === value.re > 0n) return false;
    this.cell = { index: start + (isAbove ? guess : guess - 1n), exponent };
    this.ends = isAbove ? [value, neighbour] : [neighbour, value];
    return true;
  }
}
