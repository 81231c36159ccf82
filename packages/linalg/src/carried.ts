import type { Field, Vector } from "@koszul/field";
import type { Row, RowStore } from "./row-store.js";

/**
 * Rows that follow a series of changes of basis, each of which replaces the entries in some new slots by a
 * combination of rows. Nothing reads them meanwhile, so thin changes are saved up and applied as one product.
 */
export class CarriedRows<E> {
  private readonly field: Field<E>;
  private readonly store: RowStore<E>;
  private readonly rows: readonly Row[];
  private readonly width: number;
  /** Each row is short of the combination of `pending` that its `factors` give. */
  private readonly factors: E[][];
  readonly pending: Row[] = [];

  constructor(field: Field<E>, store: RowStore<E>, rows: readonly Row[], width: number) {
    this.field = field;
    this.store = store;
    this.rows = rows;
    this.width = width;
    this.factors = rows.map(() => []);
  }

  /** Notes that the basis vectors in `slots` become the rows `replacements`, which this object will release. */
  substitute(slots: readonly number[], replacements: readonly Row[]): void {
    const { field, store, pending } = this;
    const applied = store.extract(this.rows, slots);
    const delayed = store.extract(pending, slots);
    this.factors.forEach((factors, i) => {
      for (let j = 0; j < slots.length; j++) {
        let entry = applied[i * slots.length + j];
        for (let k = 0; k < pending.length; k++)
          entry = field.add(entry, field.mul(factors[k], delayed[k * slots.length + j]));
        factors.push(entry);
      }
    });
    pending.push(...replacements);
  }

  /** Brings the rows up to date. */
  flush(): void {
    const { field, store, pending } = this;
    const factors: Vector<E> = field.vector(this.rows.length * pending.length);
    let at = 0;
    for (const list of this.factors) for (const factor of list.splice(0)) factors[at++] = factor;
    store.addProduct(this.rows, factors, pending, this.width);
    store.release(pending.splice(0));
  }
}
