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

  /** The position of the last member in `from..to − 1` that divides `monomial`, or −1. */
  lastDivisor(monomial: Monomial, from: number = 0, to: number = this.members.length): number {
    const { masks, members, table } = this;
    const absent = ~table.mask(monomial);
    for (let i = to - 1; i >= from; i--) {
      if ((masks[i] & absent) === 0 && table.divides(members[i], monomial)) return i;
    }
    return -1;
  }

  /** Whether the ideal of the members holds `monomial`. */
  divides(monomial: Monomial): boolean {
    return this.lastDivisor(monomial) >= 0;
  }
}
