import type { Polynomial } from "@koszul/polynomial";
import { range } from "../subsets.js";

/** Variables y and the equations that contain them, each of degree 1 in y. Both are given by index. */
export interface LinearBlock {
  variables: number[];
  equations: number[];
}

/** A way to see a system as linear in some blocks, no two of which meet in an equation. */
export interface Split {
  blocks: LinearBlock[];
  /** The variables outside the blocks; at least one. */
  kept: number[];
  /** The equations in the kept variables alone. */
  others: number[];
}

/** Which variables share a term (a variable that is squared shares one with itself), and those of each equation. */
function incidence<E>(system: readonly Polynomial<E>[]): { clashes: Set<number>[]; used: Set<number>[] } {
  const { monomials, variables } = system[0].ring;
  const clashes = variables.map(() => new Set<number>());
  const factorsOf = new Map<number, number[]>();
  const used = system.map(({ support }) => {
    const found = new Set<number>();
    for (const m of support) {
      let factors = factorsOf.get(m);
      if (!factors) {
        const exponents = monomials.exponents(m);
        factors = range(variables.length).filter((v) => exponents[v] > 0);
        for (const v of factors) for (const w of factors) if (v !== w || exponents[v] > 1) clashes[v].add(w);
        factorsOf.set(m, factors);
      }
      for (const v of factors) found.add(v);
    }
    return found;
  });
  return { clashes, used };
}

/** Groups linear variables by the equations that link them. Blocks with too few equations stay uneliminated. */
function splitBy(linear: readonly number[], used: readonly Set<number>[], variableCount: number): Split {
  let blocks: LinearBlock[] = linear.map((v) => ({ variables: [v], equations: [] }));
  used.forEach((variables, i) => {
    const met = blocks.filter((block) => block.variables.some((v) => variables.has(v)));
    if (met.length === 0) return;
    blocks = blocks.filter((block) => !met.includes(block));
    blocks.push({
      variables: met.flatMap((block) => block.variables).sort((a, b) => a - b),
      equations: [...met.flatMap((block) => block.equations), i].sort((a, b) => a - b),
    });
  });
  blocks = blocks.filter(({ variables, equations }) => equations.length >= variables.length);
  return {
    blocks,
    kept: range(variableCount).filter((v) => !blocks.some((block) => block.variables.includes(v))),
    others: range(used.length).filter((i) => !blocks.some((block) => block.equations.includes(i))),
  };
}

/**
 * Splits of a system. Each comes from a maximal set of variables of which no term has two, grown greedily from
 * one of the `hints`, or from a variable that no earlier set holds.
 */
export function findSplits<E>(
  system: readonly Polynomial<E>[],
  hints: readonly (readonly number[])[],
): Split[] {
  const { clashes, used } = incidence(system);
  const all = range(clashes.length);
  const splits = new Map<string, Split>();
  const covered = new Set<number>();
  for (const seed of [...hints, ...all.map((v) => [v]).reverse()]) {
    if (seed.length === 1 && covered.has(seed[0])) continue;
    const linear: number[] = [];
    for (const v of new Set([...seed, ...all])) {
      const fits = !clashes[v].has(v) && !linear.some((w) => clashes[v].has(w));
      if (fits && linear.length < all.length - 1) linear.push(v);
    }
    for (const v of linear) covered.add(v);
    const split = splitBy(linear, used, all.length);
    if (split.blocks.length > 0) splits.set(`${split.kept}`, split);
  }
  return [...splits.values()];
}
