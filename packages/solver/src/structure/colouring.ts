import { type Partition, partitionBy, type Supports } from "./supports.js";

/** Natural partitions of the variables, each found in about one pass over the terms. */
export class Colouring {
  private readonly supports: Supports;
  /** For each variable, its entries in the terms. */
  private readonly entries: number[][];
  private readonly termOfEntry: Int32Array;
  /** For each list of terms, the degree of each variable that occurs. */
  private readonly degrees: Map<number, number>[];
  /** Breadth first through shared terms: in this order, first fit colours a bipartite graph with two colours. */
  private readonly order: number[];

  constructor(supports: Supports) {
    const { weights, starts, nodes, exponents, lists } = supports;
    this.supports = supports;
    this.entries = weights.map(() => []);
    this.termOfEntry = new Int32Array(nodes.length);
    for (let t = 0, k = 0; k < nodes.length; k++) {
      while (k >= starts[t + 1]) t++;
      this.termOfEntry[k] = t;
      this.entries[nodes[k]].push(k);
    }
    const highest = new Int32Array(weights.length);
    this.degrees = lists.map((list) => {
      const occurring: number[] = [];
      highest.fill(0);
      for (let i = 0; i < list.length; i++) {
        for (let k = starts[list[i]]; k < starts[list[i] + 1]; k++) {
          if (highest[nodes[k]] === 0) occurring.push(nodes[k]);
          if (exponents[k] > highest[nodes[k]]) highest[nodes[k]] = exponents[k];
        }
      }
      return new Map(occurring.map((v) => [v, highest[v]]));
    });
    this.order = this.breadthFirst();
  }

  /** Few blocks, each of no higher degree than its variables have alone. A bilinear system gets two. */
  coarse(): Partition {
    const { nodes, exponents } = this.supports;
    const highest = this.entries.map((own) => own.reduce((max, k) => Math.max(max, exponents[k]), 1));
    return this.firstFit(highest, (k) => highest[nodes[k]]);
  }

  /**
   * Splits each block into twins: variables that have in every equation the same degree, alone or together.
   * These are the blocks of a dense multihomogeneous system.
   */
  twins(partition: Partition): Partition {
    const { starts, nodes, lists } = this.supports;
    const profiles = partition.map(String);
    const room = new Int32Array(nodes.length).fill(2 ** 31 - 1);
    const degree = new Int32Array(partition.length);
    lists.forEach((list, i) => {
      for (const [v, d] of this.degrees[i]) {
        profiles[v] += ` ${i}:${d}`;
        degree[v] = d;
      }
      for (let j = 0; j < list.length; j++) {
        for (let k = starts[list[j]]; k < starts[list[j] + 1]; k++)
          room[k] = Math.min(room[k], degree[nodes[k]]);
      }
    });
    return this.firstFit(partitionBy(profiles), (k) => room[k]);
  }

  /** Splits each block into parts that share no equation. */
  separate(partition: Partition): Partition {
    const parents = [...partition.keys()];
    const find = (variable: number): number => {
      let v = variable;
      for (; parents[v] !== v; v = parents[v]) parents[v] = parents[parents[v]];
      return v;
    };
    for (const degrees of this.degrees) {
      const first = new Map<number, number>();
      for (const v of degrees.keys()) {
        const other = first.get(partition[v]);
        if (other === undefined) first.set(partition[v], v);
        else parents[find(v)] = find(other);
      }
    }
    const numbers = partitionBy(this.order.map(find));
    const separated = [...partition];
    this.order.forEach((v, i) => {
      separated[v] = numbers[i];
    });
    return separated;
  }

  private breadthFirst(): number[] {
    const { starts, nodes } = this.supports;
    const order: number[] = [];
    const isQueued = new Uint8Array(this.entries.length);
    const isRead = new Uint8Array(starts.length);
    const enqueue = (v: number): void => {
      if (!isQueued[v]) order.push(v);
      isQueued[v] = 1;
    };
    for (let root = 0, next = 0; root < this.entries.length; root++) {
      for (enqueue(root); next < order.length; next++) {
        for (const entry of this.entries[order[next]]) {
          const t = this.termOfEntry[entry];
          if (isRead[t]) continue;
          isRead[t] = 1;
          for (let k = starts[t]; k < starts[t + 1]; k++) enqueue(nodes[k]);
        }
      }
    }
    return order;
  }

  /** Gives each variable the first block of its kind whose degree, in each of its terms, stays within `room`. */
  private firstFit(kinds: readonly number[], room: (entry: number) => number): Partition {
    const { starts, nodes, exponents } = this.supports;
    const partition = kinds.map(() => -1);
    const blockKinds: number[] = [];
    const tally = new Int32Array(kinds.length);
    const refused = new Int32Array(kinds.length).fill(-1);
    for (const v of this.order) {
      for (const entry of blockKinds.includes(kinds[v]) ? this.entries[v] : []) {
        const from = starts[this.termOfEntry[entry]];
        const to = starts[this.termOfEntry[entry] + 1];
        for (let k = from; k < to; k++)
          if (partition[nodes[k]] >= 0) tally[partition[nodes[k]]] += exponents[k];
        for (let k = from; k < to; k++) {
          const block = partition[nodes[k]];
          if (block < 0) continue;
          if (tally[block] + exponents[entry] > room(entry)) refused[block] = v;
          tally[block] = 0;
        }
      }
      const block = blockKinds.findIndex((kind, b) => kind === kinds[v] && refused[b] !== v);
      partition[v] = block >= 0 ? block : blockKinds.push(kinds[v]) - 1;
    }
    return partition;
  }
}
