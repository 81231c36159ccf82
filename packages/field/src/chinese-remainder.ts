import { InputError } from "@koszul/core";
import { inverseModulo, residue } from "./euclid.js";
import { exactInteger } from "./field.js";

/**
 * Chinese remaindering for fixed, pairwise coprime moduli. The product tree is built once; each
 * combination then takes O(M(n) log n) time for n bits (von zur Gathen and Gerhard, algorithm 10.22).
 */
export class ChineseRemainder {
  /** The product of the moduli. */
  readonly modulus: bigint;
  /** Level 0 holds the moduli, and each further level the products of neighbours. */
  private readonly tree: bigint[][];
  /** The inverse of modulus/m modulo m, for each m. */
  private readonly weights: bigint[];

  constructor(moduli: ArrayLike<number | bigint>) {
    if (!(moduli?.length > 0)) throw new InputError("expected a list of at least one modulus");
    const leaves = Array.from(moduli, exactInteger);
    this.tree = [leaves];
    for (let level = leaves; level.length > 1; this.tree.push(level)) {
      const below = level;
      level = Array.from(
        { length: (below.length + 1) >> 1 },
        (_, i) => below[2 * i] * (below[2 * i + 1] ?? 1n),
      );
    }
    this.modulus = this.tree[this.tree.length - 1][0];
    const cofactors = this.tree.reduceRight(
      (above, level) => level.map((m, i) => residue(above[i >> 1] * (level[i ^ 1] ?? 1n), m)),
      [1n],
    );
    this.weights = leaves.map((m, i) => {
      const weight = inverseModulo(cofactors[i], m);
      if (weight === undefined) throw new InputError(`the modulus ${m} shares a factor with another`);
      return weight;
    });
  }

  /** The integer in 0..modulus − 1 with the given residues. */
  combine(residues: ArrayLike<number | bigint>): bigint {
    const moduli = this.tree[0];
    if (residues?.length !== moduli.length) {
      throw new InputError(`expected ${moduli.length} residues, not ${residues?.length}`);
    }
    const sums = moduli.map((m, i) => (exactInteger(residues[i]) * this.weights[i]) % m);
    for (const level of this.tree) {
      for (let i = 0; i < level.length; i += 2) {
        sums[i >> 1] = i + 1 < level.length ? sums[i] * level[i + 1] + sums[i + 1] * level[i] : sums[i];
      }
    }
    return residue(sums[0], this.modulus);
  }
}
