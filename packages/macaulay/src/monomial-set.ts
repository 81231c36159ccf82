import type { Monomial, MonomialTable } from "@koszul/polynomial";

/** Up to this size, a set is scanned member by member. */
const SCANNED = 32;
/** The index tells exponents apart up to this one. */
const LEVELS = 16;

/**
 * A list of monomials that is searched for divisors. Past its first members it is indexed in blocks of 32: for
 * each variable and each small exponent, one word marks the members that exceed it, so a few ORs rule out a block.
 */
export class MonomialSet {
  private readonly table: MonomialTable;
  private readonly members: Monomial[] = [];
  private readonly blocks: Int32Array[] = [];
  /** The variables of the indexed members, and room for a query's word in each. */
  private readonly variables: number[] = [];
  private readonly query: number[] = [];

  constructor(table: MonomialTable, members: Iterable<Monomial> = []) {
    this.table = table;
    for (const member of members) this.add(member);
  }

  get size(): number {
    return this.members.length;
  }

  add(monomial: Monomial): void {
    const { table, blocks, variables } = this;
    const position = this.members.push(monomial) - 1 - SCANNED;
    if (position < 0) return;
    if (position % 32 === 0) blocks.push(new Int32Array(LEVELS * table.variableCount));
    const block = blocks[position >> 5];
    for (
      let v = table.nextVariable(monomial, 0);
      v < table.variableCount;
      v = table.nextVariable(monomial, v + 1)
    ) {
      if (block[LEVELS * v] === 0 && !variables.includes(v)) variables.push(v);
      const levels = Math.min(LEVELS - 1, table.exponent(monomial, v));
      for (let level = 0; level < levels; level++) block[LEVELS * v + level] |= 1 << position;
    }
  }

  /** The position of the first member that divides `monomial`, or −1. */
  firstDivisor(monomial: Monomial): number {
    const { members, table, blocks, variables, query } = this;
    for (let i = 0; i < SCANNED && i < members.length; i++) if (table.divides(members[i], monomial)) return i;
    const count = variables.length;
    for (let k = 0; k < count; k++) {
      query[k] = LEVELS * variables[k] + Math.min(LEVELS - 1, table.exponent(monomial, variables[k]));
    }
    for (let b = 0; b < blocks.length; b++) {
      const block = blocks[b];
      let excluded = 0;
      for (let k = 0; k < count && excluded !== -1; k++) excluded |= block[query[k]];
      for (let rest = ~excluded; rest !== 0; rest &= rest - 1) {
        const i = SCANNED + 32 * b + 31 - Math.clz32(rest & -rest);
        if (i >= members.length) break;
        if (table.divides(members[i], monomial)) return i;
      }
    }
    return -1;
  }

  /** Whether the ideal of the members holds `monomial`. */
  divides(monomial: Monomial): boolean {
    return this.firstDivisor(monomial) >= 0;
  }
}

/**
 * Finds a polynomial whose lead divides a monomial. It prefers the least degree and then the largest lead:
 * that keeps the multipliers in the last variables, where the multiples of different polynomials overlap most.
 * On the Katsura systems, the opposite choice makes matrices five times as large.
 */
export function reducerSearch<T extends { readonly lead: Monomial }>(
  table: MonomialTable,
  polynomials: readonly T[],
): (monomial: Monomial) => T | undefined {
  const sorted = polynomials.toSorted(
    (f, g) => table.degree(f.lead) - table.degree(g.lead) || table.compare(g.lead, f.lead),
  );
  const leads = new MonomialSet(
    table,
    sorted.map((f) => f.lead),
  );
  return (monomial) => {
    const position = leads.firstDivisor(monomial);
    return position < 0 ? undefined : sorted[position];
  };
}
