import type { Vector } from "@koszul/field";
import type { Monomial, PolynomialRing } from "@koszul/polynomial";

/** A polynomial under division: its coefficients by monomial, and its monomials in a binary heap. */
export class MonomialHeap<E> {
  private readonly ring: PolynomialRing<E>;
  private readonly heap: Monomial[] = [];
  private values: Vector<E>;
  private isQueued: Uint8Array = new Uint8Array(0);

  constructor(ring: PolynomialRing<E>) {
    this.ring = ring;
    this.values = ring.field.vector(0);
  }

  /** Adds `factor` times the terms whose monomials start at `monomials[start]`. Returns how many are not zero. */
  addTerms(monomials: Int32Array, start: number, coefficients: Vector<E>, factor: E): number {
    const { field } = this.ring;
    if (this.values.length < this.ring.monomials.size) this.grow();
    const { values, isQueued } = this;
    let count = 0;
    for (let j = 0; j < coefficients.length; j++) {
      if (field.isZero(coefficients[j])) continue;
      const monomial = monomials[start + j];
      values[monomial] = field.add(values[monomial], field.mul(factor, coefficients[j]));
      if (isQueued[monomial] === 0) this.push(monomial);
      count++;
    }
    return count;
  }

  /** The leading monomial; −1 for the zero polynomial. */
  leading(): Monomial {
    const { heap } = this;
    while (heap.length > 0 && this.ring.field.isZero(this.values[heap[0]])) this.takeLeading();
    return heap.length > 0 ? heap[0] : -1;
  }

  /** Removes the first monomial of the heap, and returns its coefficient. */
  takeLeading(): E {
    const { heap, values } = this;
    const table = this.ring.monomials;
    const value = values[heap[0]];
    values[heap[0]] = this.ring.field.zero;
    this.isQueued[heap[0]] = 0;
    // The gap sinks to a leaf, where the last monomial nearly always belongs.
    let gap = 0;
    for (let child = 1; child < heap.length - 1; gap = child, child = 2 * gap + 1) {
      if (table.compare(heap[child + 1], heap[child]) > 0) child++;
      heap[gap] = heap[child];
    }
    const last = heap.pop() as Monomial;
    if (gap < heap.length) this.rise(gap, last);
    return value;
  }

  private push(monomial: Monomial): void {
    this.isQueued[monomial] = 1;
    this.rise(this.heap.push(monomial) - 1, monomial);
  }

  private rise(from: number, monomial: Monomial): void {
    const { heap } = this;
    let at = from;
    for (; at > 0 && this.ring.monomials.compare(monomial, heap[(at - 1) >> 1]) > 0; at = (at - 1) >> 1) {
      heap[at] = heap[(at - 1) >> 1];
    }
    heap[at] = monomial;
  }

  private grow(): void {
    const values = this.ring.field.vector(2 * this.ring.monomials.size);
    this.isQueued = new Uint8Array(values.length);
    for (const monomial of this.heap) {
      values[monomial] = this.values[monomial];
      this.isQueued[monomial] = 1;
    }
    this.values = values;
  }
}
