import type { Run } from "@koszul/core";
import type { Vector } from "@koszul/field";
import { type LabelledSystem, type PackedPolynomial, SymbolicMatrix } from "@koszul/macaulay";
import type { Monomial, PolynomialRing } from "@koszul/polynomial";
import { MonomialHeap } from "./monomial-heap.js";

/** Past these, on average over the run, whole matrices on the kernel are faster: a pivot's length, and how often it is used. */
const MAX_LENGTH = 128;
const MAX_USES = 3;
/** The entries that are allowed before those averages count. */
const GRACE = 30_000;

type ReducerOf<E> = (monomial: Monomial) => PackedPolynomial<E> | undefined;

/** Coefficients, and the position of their monomials in the pool. */
interface Expansion<E> {
  readonly coefficients: Vector<E>;
  readonly start: number;
}

/** What the lazy matrices of one run share: the row under division, and the count of their work. */
export class LazyWork<E> {
  readonly row: MonomialHeap<E>;
  expansions = 0;
  entries = 0;
  multiplications = 0;

  constructor(ring: PolynomialRing<E>) {
    this.row = new MonomialHeap(ring);
  }

  get isSparse(): boolean {
    return (
      this.entries <= GRACE + MAX_LENGTH * this.expansions &&
      this.multiplications <= MAX_USES * (GRACE + this.entries)
    );
  }
}

/**
 * Stands in for symbolic preprocessing where the rows are very sparse. Most terms then cancel, and most of the
 * pivots that a row could need are never used. So the rows are divided term by term, a pivot is written out when
 * it is first used, and what goes to the echelon form is a small matrix of remainders.
 */
export class LazyMatrix<E> {
  /** How many pivots were used. */
  pivots = 0;
  private readonly ring: PolynomialRing<E>;
  private readonly run: Run;
  private readonly rows: { multiplier: Monomial; f: PackedPolynomial<E> }[] = [];
  private readonly remainders: { support: Int32Array; coefficients: Vector<E> }[] = [];
  /** For each monomial met, its pivot's tail, or null if it has none. */
  private readonly reducers = new Map<Monomial, Expansion<E> | null>();
  private readonly work: LazyWork<E>;
  private pool: Int32Array = new Int32Array(1024);
  private pooled = 0;

  constructor(ring: PolynomialRing<E>, work: LazyWork<E>, run: Run) {
    this.ring = ring;
    this.work = work;
    this.run = run;
  }

  /** How many monomials were met. */
  get columns(): number {
    return this.reducers.size;
  }

  addMultiple(multiplier: Monomial, f: PackedPolynomial<E>): void {
    this.rows.push({ multiplier, f });
  }

  /** Divides the rows, to which `reducerOf` may add. Returns false if they prove too dense. */
  close(reducerOf: ReducerOf<E>): boolean {
    const before = this.work.multiplications;
    let isSparse = true;
    for (let i = 0; i < this.rows.length && isSparse; i++) {
      isSparse = this.divide(this.rows[i].multiplier, this.rows[i].f, reducerOf);
      this.run.checkpoint();
    }
    this.run.count(this.work.multiplications - before);
    return isSparse;
  }

  /** The remainders, in the order of their rows. */
  finish(): LabelledSystem<E> {
    const matrix = new SymbolicMatrix(this.ring, this.run);
    for (const remainder of this.remainders) matrix.addMultiple(this.ring.monomials.one, remainder);
    return matrix.finish();
  }

  private divide(multiplier: Monomial, f: PackedPolynomial<E>, reducerOf: ReducerOf<E>): boolean {
    const { field, monomials: table } = this.ring;
    const { work, reducers } = this;
    const { row } = work;
    const first = this.expand(multiplier, f);
    row.addTerms(Int32Array.of(table.multiply(multiplier, f.lead)), 0, this.ring.one.coefficients, field.one);
    row.addTerms(this.pool, first.start, first.coefficients, field.one);
    const support: Monomial[] = [];
    const values: E[] = [];
    for (let monomial = row.leading(); monomial >= 0; monomial = row.leading()) {
      const value = row.takeLeading();
      let reducer = reducers.get(monomial);
      if (reducer === undefined) {
        const g = reducerOf(monomial);
        reducer = g ? this.expand(table.divide(monomial, g.lead), g) : null;
        reducers.set(monomial, reducer);
        if (g && ++this.pivots % 1024 === 0) this.run.checkpoint();
      }
      if (reducer === null) {
        support.push(monomial);
        values.push(value);
        continue;
      }
      work.multiplications += row.addTerms(this.pool, reducer.start, reducer.coefficients, field.neg(value));
      if (!work.isSparse) return false;
    }
    const coefficients = field.vector(values.length);
    for (let j = 0; j < values.length; j++) coefficients[j] = values[j];
    this.remainders.push({ support: new Int32Array(support), coefficients });
    return true;
  }

  /** Writes the monomials of a multiple's tail into the pool. */
  private expand(multiplier: Monomial, { support, coefficients }: PackedPolynomial<E>): Expansion<E> {
    if (this.pooled + support.length > this.pool.length) {
      const larger = new Int32Array(2 * (this.pooled + support.length));
      larger.set(this.pool);
      this.pool = larger;
    }
    const start = this.pooled;
    this.ring.monomials.multiplyAll(
      multiplier,
      support,
      support.length - coefficients.length,
      support.length,
      this.pool,
      start,
    );
    this.pooled += coefficients.length;
    this.work.entries += coefficients.length;
    this.work.expansions++;
    return { coefficients, start };
  }
}
