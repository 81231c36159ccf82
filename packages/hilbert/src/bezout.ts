import { checkInteger, LimitError, Run, type RunOptions } from "@koszul/core";
import { checkMultidegrees } from "./bounds.js";
import { ascending, checkIntegers, sum } from "./counting.js";

type Multidegree = readonly number[];

/** The product of the n highest degrees, which bounds the number of isolated solutions in n variables. */
export function bezoutNumber(variableCount: number, degrees: readonly number[]): bigint {
  checkInteger(variableCount, "the number of variables");
  const highest = ascending(checkIntegers(degrees, "the degrees")).reverse().slice(0, variableCount);
  return highest.reduce((product, d) => product * BigInt(d), 1n);
}

export interface BezoutOptions extends RunOptions {
  /** The most partial products to form before a `LimitError`. With blocks of size 1 this is a permanent. */
  maxSteps?: number;
}

/** Puts equations in the same blocks next to each other, so that few blocks are in use at a time. */
function byFirstBlocks(a: Multidegree, b: Multidegree): number {
  const differing = a.findIndex((d, j) => d !== b[j]);
  return differing < 0 ? 0 : b[differing] - a[differing];
}

/** The multidegrees of n generic combinations f_i + Σ_{j>i} λ_ij f_j, which keep every isolated solution isolated. */
function squaredUp(multidegrees: readonly Multidegree[], n: number): Multidegree[] {
  const rows = multidegrees.toSorted((a, b) => sum(b) - sum(a) || byFirstBlocks(a, b));
  for (let i = rows.length - 2; i >= 0; i--) rows[i] = rows[i].map((d, j) => Math.max(d, rows[i + 1][j]));
  return rows.slice(0, n);
}

/** A term of a partial product. */
interface PartialTerm {
  coefficient: bigint;
  /** How far the exponents of the finished blocks fell short of their dimensions. */
  readonly shortfall: number;
}

function accumulate(
  terms: Map<bigint, PartialTerm>,
  key: bigint,
  coefficient: bigint,
  shortfall: number,
): void {
  const term = terms.get(key);
  if (term) term.coefficient += coefficient;
  else terms.set(key, { coefficient, shortfall });
}

/**
 * The coefficient of ∏ a_j^(n_j) in ∏_i Σ_j d_ij a_j, which bounds the number of isolated solutions in a
 * product of affine or projective spaces of dimensions n_j (Morgan and Sommese).
 *
 * With more equations than variables it is taken for a square system of generic combinations. With fewer it is
 * the sum of the coefficients of the divisors of that monomial, which bounds the total degree of the affine
 * components of the expected dimension (van der Waerden).
 */
export function multihomogeneousBezoutNumber(
  dimensions: readonly number[],
  multidegrees: readonly Multidegree[],
  options: BezoutOptions = {},
): bigint {
  const run = new Run(options);
  checkMultidegrees(dimensions, multidegrees);
  const maxSteps = checkInteger(options.maxSteps ?? 2 ** 24, "maxSteps");
  const n = sum(dimensions);
  const rows = (multidegrees.length > n ? squaredUp(multidegrees, n) : multidegrees).toSorted(byFirstBlocks);
  const lastUse = dimensions.map((_, j) => rows.findLastIndex((row) => row[j] > 0));
  const slack = n - rows.length - sum(dimensions.filter((_, j) => lastUse[j] < 0));
  if (slack < 0) return 0n;

  // A key packs the exponents of the blocks in use. They take turns in its fields, so that it stays short.
  const width = BigInt(32 - Math.clz32(dimensions.reduce((max, size) => Math.max(max, size), 0)));
  const fieldMask = (1n << width) - 1n;
  const offsets = new Map<number, bigint>();
  const vacant: bigint[] = [];
  let terms = new Map<bigint, PartialTerm>([[0n, { coefficient: 1n, shortfall: 0 }]]);
  let steps = 0;
  for (const [i, row] of rows.entries()) {
    const used = [...row.keys()].filter((j) => row[j] > 0);
    steps += terms.size * used.length;
    if (steps > maxSteps) throw new LimitError(`size limit: this Bézout number takes over ${maxSteps} steps`);
    let next = new Map<bigint, PartialTerm>();
    for (const j of used) {
      run.checkpoint();
      const offset = offsets.get(j) ?? vacant.pop() ?? width * BigInt(offsets.size);
      offsets.set(j, offset);
      const [unit, field, full] = [1n, fieldMask, BigInt(dimensions[j])].map((value) => value << offset);
      const degree = BigInt(row[j]);
      for (const [key, { coefficient, shortfall }] of terms) {
        if ((key & field) !== full) accumulate(next, key + unit, coefficient * degree, shortfall);
      }
    }
    for (const j of used.filter((block) => lastUse[block] === i)) {
      const offset = offsets.get(j) as bigint;
      const open = next;
      next = new Map();
      for (const [key, term] of open) {
        const exponent = (key >> offset) & fieldMask;
        const shortfall = term.shortfall + dimensions[j] - Number(exponent);
        if (shortfall <= slack) accumulate(next, key - (exponent << offset), term.coefficient, shortfall);
      }
      offsets.delete(j);
      vacant.push(offset);
    }
    terms = next;
  }
  return terms.get(0n)?.coefficient ?? 0n;
}
