import type { Run } from "@koszul/core";
import type { Field, Vector } from "@koszul/field";
import type { Row, RowStore } from "./row-store.js";
import type { SparseVector } from "./vectors.js";

/** Basis vectors b, bT, bT², … by their positions, and the coordinates of the power that would come next. */
export interface Chain {
  slots: number[];
  image: Row;
}

/** The chains that grow in one exchange, the slots that they take, and minus the inverse of that minor. */
interface Pivots<E> {
  chains: Chain[];
  slots: number[];
  inverse: E[];
}

/** The most chains that grow side by side: the number of products that the kernel sums without reducing. */
export const MAX_GROWING = 40;

/** In place of a predecessor, marks a slot that is about to change chains. */
const VACANT = -1;

/**
 * A linear map T, written in a basis that is made of chains. Only the end of each chain has a dense row:
 *
 *     chain 1   · 1 · · · ·
 *               · · 1 · · ·
 *               * * * * * *
 *     chain 2   · · · · 1 ·
 *               * * * * * *
 *     chain 3   * * * * * *
 *
 * `grow` is a blocked form of Danilevsky's method. The images of some chains enter the basis in place of
 * vectors of the others, which wither, the shortest first. With t chains left in dimension D, each vector
 * that enters costs 2tD multiplications, all in matrix products. As t falls to 1 the total is about tD², and
 * down to 0.6·tD² for the uneven chains of a staircase, against 2tD² for Wiedemann's method.
 */
export class ChainBasis<E> {
  private readonly field: Field<E>;
  private readonly store: RowStore<E>;
  private readonly size: number;
  private readonly run: Run;
  /** The slot before each slot in its chain. Before a head it is `size`, where every image has a zero. */
  private readonly previous: Int32Array;

  /** The store's rows need room for more than `size + MAX_GROWING` entries. */
  constructor(field: Field<E>, store: RowStore<E>, size: number, run: Run) {
    this.field = field;
    this.store = store;
    this.size = size;
    this.run = run;
    this.previous = new Int32Array(size).fill(size);
  }

  /** Finds the chains among the unit rows of a matrix. If `head` is given, the first chain starts there. */
  load(rows: readonly SparseVector<E>[], head?: number): Chain[] {
    const targets = rows.map((row) => unitPosition(this.field, row));
    const visited = new Uint8Array(this.size);
    const chains: Chain[] = [];
    const follow = (first: number): void => {
      if (visited[first]) return;
      const slots: number[] = [];
      for (let slot: number | undefined = first; slot !== undefined && !visited[slot]; slot = targets[slot]) {
        visited[slot] = 1;
        this.append(slots, slot);
      }
      chains.push({ slots, image: this.store.write(rows[slots[slots.length - 1]]) });
    };
    if (head !== undefined) follow(head);
    const reached = new Set(targets);
    for (let slot = 0; slot < this.size; slot++) if (!reached.has(slot)) follow(slot);
    for (let slot = 0; slot < this.size; slot++) follow(slot);
    return chains;
  }

  /**
   * Lengthens the `kept` chains until they span an invariant subspace. Returns what is left of the `others`,
   * which is a basis of the quotient by it. They come longest first. The `carried` rows follow the change of basis.
   */
  grow(kept: readonly Chain[], others: readonly Chain[], carried: readonly Row[] = []): Chain[] {
    let rest = [...others];
    for (let growing = [...kept]; growing.length > 0 && rest.length > 0; ) {
      this.run.checkpoint();
      const pivots = this.choosePivots(growing, rest);
      growing = pivots.chains;
      if (growing.length > 0) rest = this.exchange(pivots, kept, rest, carried);
    }
    return rest;
  }

  /** A row's coordinates along a chain. */
  read(row: Row, { slots }: Chain): Vector<E> {
    const { data } = this.store;
    const coordinates = this.field.vector(slots.length);
    for (let i = 0; i < slots.length; i++) coordinates[i] = data[row + slots[i]];
    return coordinates;
  }

  private append(slots: number[], slot: number): void {
    this.previous[slot] = slots.length > 0 ? slots[slots.length - 1] : this.size;
    slots.push(slot);
  }

  /** Looks at ever more slots, from the head of the shortest chain on, until the images are independent. */
  private choosePivots(growing: readonly Chain[], rest: readonly Chain[]): Pivots<E> {
    const { field, store } = this;
    for (let wanted = growing.length; ; wanted *= 3) {
      const { data } = store;
      const window: number[] = [];
      for (let c = rest.length - 1; c >= 0 && window.length < wanted; c--) {
        for (const slot of rest[c].slots) {
          if (growing.every(({ image }) => field.isZero(data[image + slot]))) continue;
          if (window.push(slot) === wanted) break;
        }
      }
      const pivots = this.eliminate(growing, window);
      if (pivots.chains.length === growing.length || window.length < wanted) return pivots;
    }
  }

  /** Gauss–Jordan elimination of (identity | images), on the slots of a window. */
  private eliminate(growing: readonly Chain[], window: readonly number[]): Pivots<E> {
    const { field, store } = this;
    const count = growing.length;
    const width = count + window.length;
    const rows = growing.map(() => store.allocate(width));
    const { data } = store;
    rows.forEach((row, i) => {
      data[row + i] = field.one;
      for (let j = 0; j < window.length; j++) data[row + count + j] = data[growing[i].image + window[j]];
    });
    const found: { index: number; slot: number; scale: E }[] = [];
    const factors = store.reserveFactors(count);
    rows.forEach((row, index) => {
      let column = count;
      while (column < width && field.isZero(store.data[row + column])) column++;
      if (column === width) return;
      const scale = field.neg(field.inv(store.data[row + column]));
      const targets = rows.filter((other) => other !== row);
      const { data } = store;
      for (let i = 0; i < count - 1; i++) data[factors + i] = field.mul(scale, data[targets[i] + column]);
      store.addProduct(targets, factors, [row], width);
      found.push({ index, slot: window[column - count], scale });
    });
    const inverse: E[] = [];
    for (const { index, scale } of found) {
      for (const other of found) inverse.push(field.mul(scale, store.data[rows[index] + other.index]));
    }
    store.release(rows);
    return {
      chains: found.map(({ index }) => growing[index]),
      slots: found.map(({ slot }) => slot),
      inverse,
    };
  }

  private exchange(
    { chains, slots, inverse }: Pivots<E>,
    kept: readonly Chain[],
    others: Chain[],
    carried: readonly Row[],
  ): Chain[] {
    const { field, store, size } = this;
    const entering = chains.map(({ image }) => image);
    const images = this.applyTo(entering, kept.concat(others));
    const rest = this.vacate(others, slots);
    chains.forEach((chain, i) => {
      this.append(chain.slots, slots[i]);
      chain.image = images[i];
    });
    // Adding c·changes[i] to a row with the entry c in slots[i] writes that part of it in the new basis.
    const changes = slots.map(() => store.allocate(size));
    const factors = store.reserveFactors(inverse.length);
    const { data } = store;
    for (let i = 0; i < inverse.length; i++) data[factors + i] = inverse[i];
    for (let i = 0; i < slots.length; i++)
      data[entering[i] + slots[i]] = field.sub(data[entering[i] + slots[i]], field.one);
    store.addProduct(changes, factors, entering, size);
    const rows = carried.slice();
    for (const { image } of kept) rows.push(image);
    for (const { image } of rest) rows.push(image);
    store.addProduct(rows, store.pickFactors(rows, slots), changes, size);
    store.release(entering);
    store.release(changes);
    return rest;
  }

  /** New rows holding the images of the given ones. */
  private applyTo(rows: readonly Row[], chains: readonly Chain[]): Row[] {
    const { store, size } = this;
    const images = rows.map(() => store.allocate(size + 1));
    const ends: number[] = [];
    const sources: Row[] = [];
    for (const { slots, image } of chains) {
      if (slots.length === 0) continue;
      ends.push(slots[slots.length - 1]);
      sources.push(image);
    }
    store.pick(images, rows, this.previous);
    store.addProduct(images, store.pickFactors(rows, ends), sources, size);
    return images;
  }

  /** Takes slots out of their chains. Losing its head costs a chain nothing; any other loss cuts it in two. */
  private vacate(chains: readonly Chain[], leaving: readonly number[]): Chain[] {
    const { field, store, size, previous } = this;
    for (const slot of leaving) previous[slot] = VACANT;
    const pieces: Chain[] = [];
    let untouched = chains.length;
    for (let left = leaving.length; left > 0; ) {
      const { slots, image } = chains[--untouched];
      let start = 0;
      for (let i = 0; i < slots.length && left > 0; i++) {
        if (previous[slots[i]] !== VACANT) continue;
        if (i > start) {
          const unit = store.allocate(size + 1);
          store.data[unit + slots[i]] = field.one;
          pieces.push({ slots: slots.slice(start, i), image: unit });
        }
        start = i + 1;
        left--;
      }
      if (start < slots.length) pieces.push({ slots: slots.slice(start), image });
      else store.release([image]);
    }
    for (const { slots } of pieces) previous[slots[0]] = size;
    return chains.slice(0, untouched).concat(pieces.sort(longestFirst));
  }
}

export function longestFirst(a: Chain, b: Chain): number {
  return b.slots.length - a.slots.length;
}

/** Where a unit vector has its 1; undefined for any other vector. */
export function unitPosition<E>(
  field: Field<E>,
  { columns, coefficients }: SparseVector<E>,
): number | undefined {
  let position: number | undefined;
  for (let i = 0; i < columns.length; i++) {
    if (field.isZero(coefficients[i])) continue;
    if (position !== undefined || !field.equals(coefficients[i], field.one)) return undefined;
    position = columns[i];
  }
  return position;
}
