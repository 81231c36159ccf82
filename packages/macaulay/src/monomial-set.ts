import type { Monomial, MonomialTable } from "@koszul/polynomial";

/** A list of monomials that is searched for divisors. */
export class MonomialSet {
  private readonly table: MonomialTable;
  private readonly members: Monomial[] = [];
  private masks: Int32Array = new Int32Array(8);

  constructor(table: MonomialTable, members: Iterable<Monomial> = []) {
    this.table = table;
    for (const member of members) this.add(member);
  }

  get size(): number {
    return this.members.length;
  }

  add(monomial: Monomial): void {
    if (this.members.length === this.masks.length) {
      const larger = new Int32Array(2 * this.masks.length);
      larger.set(this.masks);
      this.masks = larger;
    }
    this.masks[this.members.length] = this.table.mask(monomial);
    this.members.push(monomial);
  }

  /** The position of the first member that divides `monomial`, or −1. */
  firstDivisor(monomial: Monomial): number {
    const { masks, members, table } = this;
    const absent = ~table.mask(monomial);
    for (let i = 0; i < members.length; i++) {
      if ((masks[i] & absent) === 0 && table.divides(members[i], monomial)) return i;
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
