import type { Polynomial } from "@koszul/polynomial";
import { range } from "../lists.js";

/** Each seed costs a pass over the system. One that needs more than these has only small linear blocks. */
const MAX_SEEDS = 16;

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
  const blockOf = new Map(linear.map((v): [number, LinearBlock] => [v, { variables: [v], equations: [] }]));
  used.forEach((variables, i) => {
    const met = new Set<LinearBlock>();
    for (const v of variables) if (blockOf.has(v)) met.add(blockOf.get(v) as LinearBlock);
    const [largest, ...rest] = [...met].sort((a, b) => b.variables.length - a.variables.length);
    for (const block of rest) {
      for (const v of block.variables) blockOf.set(v, largest);
      largest.variables.push(...block.variables);
      for (const equation of block.equations) largest.equations.push(equation);
    }
    largest?.equations.push(i);
  });
  const increasing = (list: number[]): number[] => list.sort((a, b) => a - b);
  const blocks = [...new Set(blockOf.values())]
    .filter(({ variables, equations }) => equations.length >= variables.length)
    .map(({ variables, equations }) => ({
      variables: increasing(variables),
      equations: increasing(equations),
    }));
  const eliminated = new Set(blocks.flatMap((block) => block.variables));
  const spent = new Set(blocks.flatMap((block) => block.equations));
  return {
    blocks,
    kept: range(variableCount).filter((v) => !eliminated.has(v)),
    others: range(used.length).filter((i) => !spent.has(i)),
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
  const unsquared = all.filter((v) => !clashes[v].has(v));
  let tried = 0;
  for (const seed of [...hints, ...unsquared.map((v) => [v]).reverse()]) {
    if (seed.length === 1 && covered.has(seed[0])) continue;
    if (++tried > hints.length + MAX_SEEDS) break;
    const linear: number[] = [];
    const barred = new Set<number>();
    for (const v of new Set([...seed, ...unsquared])) {
      if (clashes[v].has(v) || barred.has(v) || linear.length === all.length - 1) continue;
      linear.push(v);
      for (const w of clashes[v]) barred.add(w);
    }
    for (const v of linear) covered.add(v);
    const split = splitBy(linear, used, all.length);
    if (split.blocks.length > 0) splits.set(`${split.kept}`, split);
  }
  return [...splits.values()];
}
