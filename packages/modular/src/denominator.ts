import type { Random } from "@koszul/core";
import { addMultiple, combine, dot, identity, reduceLattice, type SmallMatrix } from "./lattice.js";
import type { Sample } from "./reconstruction.js";

/** With k probes, fractions of h bits over h bits take a modulus of (1 + 1/k)·h bits instead of 2h. */
const PROBES = 6;
const SIZE = PROBES + 1;
/** A vector this much shorter than the others is no accident: by volume, the odds are about GAP^-SIZE. */
const GAP = 2 ** 8;
/** The size to which the basis is scaled for doubles. */
const FRAME_BITS = 80;

const product = (a: SmallMatrix, b: SmallMatrix): SmallMatrix =>
  a.map((row) => combine(new Float64Array(SIZE), row, b));

const isExact = (matrix: SmallMatrix): boolean => matrix.every((row) => row.every(Number.isSafeInteger));

/**
 * Finds the common denominator of many fractions from their residues, by simultaneous rational reconstruction
 * (Bright and Storjohann). For random combinations r_j of the fractions, the vectors (d, n_1, …, n_k) with
 * n_j ≡ d·r_j form a lattice in which the denominator and numerators are unusually short. Each prime cuts out
 * a sublattice of small index, so a reduced basis is kept up with doubles.
 *
 * What it finds is only a hint: a wrong one, or none, costs primes but never the result.
 */
export class DenominatorSearch {
  private readonly probes: Uint8Array[];
  private basis: bigint[][] | undefined = identity(SIZE).map((row) => Array.from(row, BigInt));
  private shift = 0;

  constructor(length: number, random: Random) {
    this.probes = Array.from({ length: PROBES }, () => new Uint8Array(length).map(() => random.uint32()));
  }

  /** Takes in one more prime. Returns the denominator once, when it shows; the search then ends. */
  add({ field, residues }: Sample): bigint | undefined {
    const { basis } = this;
    if (!basis) return undefined;
    this.basis = undefined;
    const prime = Number(field.size);
    const [modulus, shift] = [field.size, BigInt(this.shift)];
    const reduced = basis.map((row) => row.map((entry) => field.fromInteger(Number(entry % modulus))));
    let frame: SmallMatrix = basis.map((row) => Float64Array.from(row, (entry) => Number(entry >> shift)));
    let change = identity(SIZE);
    for (let j = 1; j < SIZE; j++) {
      const value = probe(this.probes[j - 1], residues, prime);
      const errors = reduced.map((row) => field.sub(field.mul(row[0], value), row[j]));
      const defects = change.map((row) =>
        row.reduce((sum, weight, i) => field.add(sum, field.mul(field.fromInteger(weight), errors[i])), 0),
      );
      const pivot = defects.findIndex((defect) => defect !== 0);
      if (pivot < 0) continue;
      const inverse = field.inv(defects[pivot]);
      const weights = identity(SIZE);
      for (let i = pivot + 1; i < SIZE; i++)
        addMultiple(weights[i], -field.mul(defects[i], inverse), weights[pivot]);
      weights[pivot][pivot] = prime;
      if (!reduceLattice(weights, frame)) return undefined;
      frame = product(weights, frame);
      change = product(weights, change);
      if (!isExact(change)) return undefined;
      if (GAP ** 2 * dot(frame[0], frame[0]) < dot(frame[1], frame[1])) {
        const d = basis.reduce((sum, row, i) => sum + BigInt(change[0][i]) * row[0], 0n);
        if (d !== 0n) return d < 0n ? -d : d;
      }
    }
    this.basis = change.map((row) => {
      const weights = Array.from(row, BigInt);
      return weights.map((_, c) => weights.reduce((sum, weight, i) => sum + weight * basis[i][c], 0n));
    });
    this.shift = Math.max(0, this.shift + Math.floor(Math.log2(dot(frame[0], frame[0])) / 2) - FRAME_BITS);
    return undefined;
  }
}

function probe(weights: Uint8Array, residues: ArrayLike<number>, prime: number): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) {
    sum += weights[i] * residues[i];
    // 2^13 products below 2^39 stay exact in a double.
    if ((i & 0x1fff) === 0x1fff) sum %= prime;
  }
  return sum % prime;
}
