import { Random } from "@koszul/core";
import type { Polynomial } from "@koszul/polynomial";

/** The block of each node. Blocks are numbered from 0 without gaps. */
export type Partition = readonly number[];

/** A system without its coefficients. A node is a variable, or a class of variables that stay together. */
export interface Supports {
  /** How many variables each node stands for. */
  readonly weights: readonly number[];
  /** The distinct terms: term t has the entries `starts[t]..starts[t + 1] − 1` of `nodes` and `exponents`. */
  readonly starts: readonly number[];
  readonly nodes: readonly number[];
  readonly exponents: readonly number[];
  /** Lists of terms. */
  readonly lists: readonly Int32Array[];
  /** The list of each equation; dense systems have very few. */
  readonly equations: readonly number[];
  /** The number of entries that one pass over the lists reads. */
  readonly size: number;
}

function assemble(
  terms: Pick<Supports, "weights" | "starts" | "nodes" | "exponents">,
  supports: readonly Int32Array[],
): Supports {
  const lists: Int32Array[] = [];
  const byHash = new Map<number, number>();
  let size = 0;
  const equations = supports.map((support) => {
    let hash = 0;
    let entries = 0;
    for (let i = 0; i < support.length; i++) {
      hash = (Math.imul(hash, 0x9e3779b1) + support[i] + 1) | 0;
      entries += terms.starts[support[i] + 1] - terms.starts[support[i]];
    }
    const known = byHash.get(hash) ?? -1;
    if (lists[known]?.length === support.length && support.every((t, i) => t === lists[known][i]))
      return known;
    byHash.set(hash, lists.length);
    size += entries;
    return lists.push(support) - 1;
  });
  return { ...terms, lists, equations, size };
}

/** The supports of polynomials of one ring, in which each variable is a node. */
export function supportsOf<E>(variableCount: number, polynomials: readonly Polynomial<E>[]): Supports {
  const [starts, nodes, exponents]: number[][] = [[0], [], []];
  const termOf = new Int32Array(polynomials[0]?.ring.monomials.size ?? 0).fill(-1);
  const supports = polynomials.map(({ ring: { monomials }, support }) =>
    support.map((m) => {
      if (termOf[m] >= 0) return termOf[m];
      for (let v = 0, left = monomials.degree(m); left > 0; v++) {
        const exponent = monomials.exponent(m, v);
        if (exponent === 0) continue;
        nodes.push(v);
        exponents.push(exponent);
        left -= exponent;
      }
      termOf[m] = starts.push(nodes.length) - 2;
      return termOf[m];
    }),
  );
  return assemble({ weights: new Array(variableCount).fill(1), starts, nodes, exponents }, supports);
}

/** The partition into equal labels, numbered in order of first appearance. */
export function partitionBy(labels: readonly unknown[]): Partition {
  const numbers = new Map<unknown, number>();
  return labels.map((label) => {
    if (!numbers.has(label)) numbers.set(label, numbers.size);
    return numbers.get(label) as number;
  });
}

/** The number of variables in each block. */
export function blockSizes({ weights }: Supports, partition: Partition): number[] {
  const sizes: number[] = [];
  partition.forEach((block, node) => {
    sizes[block] = (sizes[block] ?? 0) + weights[node];
  });
  return sizes;
}

/** The degree of each equation in each block. */
export function multidegreesOf(supports: Supports, partition: Partition): number[][] {
  const { starts, nodes, exponents, lists, equations } = supports;
  const tally = new Int32Array(blockSizes(supports, partition).length);
  const byList = lists.map((list) => {
    const degrees = new Array<number>(tally.length).fill(0);
    for (let i = 0; i < list.length; i++) {
      const from = starts[list[i]];
      const to = starts[list[i] + 1];
      for (let k = from; k < to; k++) tally[partition[nodes[k]]] += exponents[k];
      for (let k = from; k < to; k++) {
        const block = partition[nodes[k]];
        if (tally[block] > degrees[block]) degrees[block] = tally[block];
        tally[block] = 0;
      }
    }
    return degrees;
  });
  return equations.map((list) => byList[list]);
}

/**
 * The supports with each block as one node. Terms are told apart by a 40-bit hash, so the result can guide a
 * search but proves nothing.
 */
export function contract(supports: Supports, partition: Partition): Supports {
  const weights = blockSizes(supports, partition);
  const random = new Random();
  const hashes = weights.map(() => random.below(2 ** 20) * 2 ** 20 + random.below(2 ** 20));
  const [starts, nodes, exponents]: number[][] = [[0], [], []];
  const byHash = new Map<number, number>();
  const images = Int32Array.from({ length: supports.starts.length - 1 }, (_, t) => {
    const from = supports.starts[t];
    const to = supports.starts[t + 1];
    let hash = 0;
    for (let k = from; k < to; k++) hash += hashes[partition[supports.nodes[k]]] * supports.exponents[k];
    if (!byHash.has(hash)) {
      for (let k = from; k < to; k++) {
        nodes.push(partition[supports.nodes[k]]);
        exponents.push(supports.exponents[k]);
      }
      byHash.set(hash, starts.push(nodes.length) - 2);
    }
    return byHash.get(hash) as number;
  });
  const lastList = new Int32Array(byHash.size).fill(-1);
  const lists = supports.lists.map((list, i) => {
    const terms: number[] = [];
    for (let k = 0; k < list.length; k++) {
      const image = images[list[k]];
      if (lastList[image] !== i) terms.push(image);
      lastList[image] = i;
    }
    return Int32Array.from(terms).sort();
  });
  return assemble(
    { weights, starts, nodes, exponents },
    supports.equations.map((list) => lists[list]),
  );
}
