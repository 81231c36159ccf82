import { NotApplicableError, type Run } from "@koszul/core";
import { echelonInOrder } from "@koszul/linalg";
import {
  announce,
  interreduce,
  type LabelledSystem,
  type PackedPolynomial,
  pack,
  packRows,
  type Signature,
  SymbolicMatrix,
} from "@koszul/macaulay";
import type { Monomial, Polynomial, PolynomialRing } from "@koszul/polynomial";
import type { Criterion } from "../criterion.js";
import { LazyMatrix, LazyWork } from "./lazy-matrix.js";
import { newLeadBound } from "./rank-bound.js";
import { type Pair, SignatureBasis } from "./signature-basis.js";
import { type Stage, StageQueue } from "./stages.js";

export interface Settings {
  readonly criteria: readonly Criterion[];
  readonly incremental: boolean;
  readonly tentative: boolean;
  readonly maxDegree: number;
}

/** Building a matrix costs, for each column, about as much as this many multiplications. */
const COLUMN_WORK = 10_000;

/** Until its matrices have had this many columns in all, a run has nothing to gain from being lazy. */
const LAZY_FROM = 2000;

/** The one row that stands for a signature. */
interface Row<E> extends Pair {
  readonly multiplier: Monomial;
  readonly polynomial: PackedPolynomial<E>;
}

interface Plan<E> {
  /** It grows as `reducerOf` meets the monomials that only rows of the stage can reduce, which are `lateLeads`. */
  readonly rows: readonly Row<E>[];
  readonly lateLeads: readonly Monomial[];
  reducerOf(monomial: Monomial): PackedPolynomial<E> | undefined;
}

/** A stage's matrix. The counts include the pivots that have already been applied. */
interface Prepared<E> {
  readonly plan: Plan<E>;
  readonly system: LabelledSystem<E>;
  readonly pivots: number;
  readonly columns: number;
}

/**
 * Signature F5 on forms, or under a graded order.
 *
 * A row may be reduced only by rows of smaller signature. So in a stage's matrix, a reducer below all of the
 * stage's rows is a pivot; one above the stage is left out; and one in between becomes a row itself, to take
 * its turn in an echelon form without swaps. That also settles the pairs that arise within the stage.
 */
export class SignatureEngine<E> {
  private readonly ring: PolynomialRing<E>;
  private readonly settings: Settings;
  private readonly run: Run;
  private readonly generators = new Map<number, PackedPolynomial<E>>();
  private readonly homogeneous: boolean;
  private readonly basis: SignatureBasis<E>;
  private readonly queue: StageQueue<E>;
  private readonly count: number;
  /** Undefined once the rows have proved too dense for lazy matrices. */
  private lazy: LazyWork<E> | undefined;
  private discarded = 0;
  private columns = 0;
  private budget = Infinity;

  constructor(generators: readonly Polynomial<E>[], settings: Settings, run: Run) {
    this.ring = generators[0].ring;
    this.settings = settings;
    this.run = run;
    this.count = generators.length;
    this.lazy = new LazyWork(this.ring);
    this.homogeneous = generators.every((f) => f.isHomogeneous());
    const table = this.ring.monomials;
    this.basis = new SignatureBasis(
      table,
      generators.map((f) => f.degree),
      settings.incremental,
    );
    this.queue = new StageQueue(table, this.basis);
    const indices = [...generators.keys()].filter((index) => !generators[index].isZero());
    pack(this.ring, generators, run).forEach((f, k) => {
      this.generators.set(indices[k], f);
      this.queue.push({ index: indices[k], monomial: table.one, lead: f.lead });
    });
  }

  /** The reduced basis. */
  compute(): Polynomial<E>[] {
    const { basis, queue, ring, settings } = this;
    for (let stage = queue.pop(!settings.incremental); stage; stage = queue.pop(!settings.incremental)) {
      if (stage.degree > settings.maxDegree) continue;
      const rows = this.select(stage);
      const found = rows.length > 0 ? this.reduce(stage, rows) : [];
      if (found.some(({ polynomial }) => polynomial.lead === ring.monomials.one)) return [ring.one];
      const current = stage;
      for (const { signature, polynomial } of found) {
        basis.add(signature, polynomial, (pair) => {
          if (this.locate(basis.degreeOf(pair), pair.index, current) > 0) queue.push(pair);
        });
        this.run.checkpoint();
      }
    }
    const byAge = basis.elements.toSorted(
      (g, h) => basis.degreeOf(g) - basis.degreeOf(h) || g.index - h.index,
    );
    return interreduce(
      ring,
      byAge.map((g) => g.polynomial),
      this.run,
    );
  }

  /** Whether a degree and an index come before a stage (negative), within it (zero) or after it. */
  private locate(degree: number, index: number, stage: Stage): number {
    return this.basis.compareStages(
      degree - stage.degree,
      index - Math.max(stage.first, Math.min(stage.last, index)),
    );
  }

  private compare(a: Signature, b: Signature): number {
    return a.index - b.index || this.ring.monomials.compare(a.monomial, b.monomial);
  }

  private rowOf({ index, monomial }: Signature): Row<E> {
    const table = this.ring.monomials;
    const g = this.basis.rewriter({ index, monomial });
    const multiplier = g ? table.divide(monomial, g.monomial) : monomial;
    const polynomial = g?.polynomial ?? (this.generators.get(index) as PackedPolynomial<E>);
    return { index, monomial, multiplier, polynomial, lead: table.multiply(multiplier, polynomial.lead) };
  }

  /** The rows of the pairs that neither a syzygy nor a row with a smaller lead makes needless. */
  private select({ degree, first, last, pairs }: Stage): Row<E>[] {
    for (const criterion of this.settings.criteria) {
      for (let index = first; index <= last; index++) {
        for (const monomial of criterion.syzygies?.(index, degree) ?? [])
          this.basis.addSyzygy({ index, monomial });
      }
    }
    const rows = pairs.flatMap((pair) => {
      const row = this.basis.isSyzygy(pair) ? undefined : this.rowOf(pair);
      return row?.lead === pair.lead ? [row] : [];
    });
    this.discarded += pairs.length - rows.length;
    return rows;
  }

  /** Builds a stage's matrix: lazily if the run is large and its rows have stayed sparse, and otherwise in full. */
  private preprocess(stage: Stage, given: readonly Row<E>[]): Prepared<E> {
    if (this.lazy && this.columns > LAZY_FROM) {
      const matrix = new LazyMatrix(this.ring, this.lazy, this.run);
      const plan = this.plan(stage, given, matrix);
      if (matrix.close(plan.reducerOf))
        return { plan, system: matrix.finish(), pivots: matrix.pivots, columns: matrix.columns };
      this.lazy = undefined;
    }
    const matrix = new SymbolicMatrix(this.ring, this.run);
    const plan = this.plan(stage, given, matrix);
    matrix.close(plan.reducerOf);
    const system = matrix.finish();
    return { plan, system, pivots: system.pivots.length, columns: system.columnCount };
  }

  /** Enters a stage's rows in a matrix, and decides for each monomial between a pivot, a row and neither. */
  private plan(stage: Stage, given: readonly Row<E>[], matrix: SymbolicMatrix<E> | LazyMatrix<E>): Plan<E> {
    const { basis } = this;
    const table = this.ring.monomials;
    const rows = [...given];
    for (const row of rows) matrix.addMultiple(row.multiplier, row.polynomial);
    const least = rows.reduce((a, b) => (this.compare(a, b) < 0 ? a : b));
    // A stage of several indices has no elements of them yet, so its signatures here differ by their monomials.
    const present = new Set(rows.map((row) => row.monomial));
    const leastReducer = basis.reducerSearch();
    const lateLeads: Monomial[] = [];
    const reducerOf = (lead: Monomial): PackedPolynomial<E> | undefined => {
      const g = leastReducer(lead);
      const place = g ? this.locate(table.degree(lead) + g.fall, g.index, stage) : 1;
      if (!g || place > 0) return undefined;
      if (place < 0) return g.polynomial;
      const signature = {
        index: g.index,
        monomial: table.multiply(table.divide(lead, g.polynomial.lead), g.monomial),
      };
      if (this.compare(signature, least) < 0) return g.polynomial;
      lateLeads.push(lead);
      if (!present.has(signature.monomial) && !basis.isSyzygy(signature)) {
        const row = this.rowOf(signature);
        present.add(row.monomial);
        rows.push(row);
        matrix.addMultiple(row.multiplier, row.polynomial);
      }
      return undefined;
    };
    return { rows, lateLeads, reducerOf };
  }

  /** The new elements of a stage. The signatures of the rows that vanish become syzygies. */
  private reduce(
    stage: Stage,
    given: readonly Row<E>[],
  ): { signature: Signature; polynomial: PackedPolynomial<E> }[] {
    const { basis, ring, run } = this;
    const { degree } = stage;
    const started = performance.now();
    const { plan, system: unsorted, pivots, columns } = this.preprocess(stage, given);
    const { rows, lateLeads } = plan;
    const order = [...rows.keys()].sort((a, b) => this.compare(rows[a], rows[b]));
    const system = { ...unsorted, rows: order.map((k) => unsorted.rows[k]) };
    announce(run, "f5", degree, system);

    // Affine rows are also reduced, below their top degree, by the later generators.
    const scope = { count: this.homogeneous ? stage.last + 1 : this.count, homogeneous: this.homogeneous };
    const bound = newLeadBound(ring, basis, this.settings.criteria, stage, scope, run);
    const echelon = echelonInOrder(system, { maxRank: Math.min(rows.length, lateLeads.length + bound), run });
    const survivors = new Set(echelon.rows.map((row) => order[row.source]));
    for (const k of order) if (!survivors.has(k)) basis.addSyzygy(rows[k]);
    const fresh = echelon.rows.filter(({ source, lead }) => {
      const row = rows[order[source]];
      return row.monomial === ring.monomials.one || row.lead !== system.monomials[lead];
    });
    const polynomials = packRows(ring.field, fresh, system.monomials);

    const reduced = echelon.rows.length + echelon.zeroReductions;
    const step = {
      degree,
      rows: pivots + reduced,
      columns,
      rank: pivots + echelon.rows.length,
      discarded: this.discarded + rows.length - reduced,
      ms: performance.now() - started,
    };
    run.step(step, echelon.zeroReductions);
    this.discarded = 0;
    const hasFallen = polynomials.some(({ lead }) => ring.monomials.degree(lead) < degree);
    this.columns += columns;
    if (this.settings.tentative) this.weigh(hasFallen || echelon.zeroReductions > 0 || !this.lazy);
    return fresh.map(({ source }, k) => ({ signature: rows[order[source]], polynomial: polynomials[k] }));
  }

  /** Gives up once the work since the first bad sign is as much as the work before it. */
  private weigh(isBadSign: boolean): void {
    const work = this.run.stats.multiplications + COLUMN_WORK * this.columns;
    if (work > this.budget)
      throw new NotApplicableError("the system is too dense or too far from regular for F5 to pay");
    if (isBadSign) this.budget = Math.min(this.budget, 2 * work);
  }
}
