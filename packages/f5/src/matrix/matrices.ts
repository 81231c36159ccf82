import type { MatrixPattern, Run } from "@koszul/core";
import { monomialCount } from "@koszul/hilbert";
import { unpack } from "@koszul/macaulay";
import type { Grading, Monomial, Polynomial } from "@koszul/polynomial";
import { type Criterion, hilbertBound } from "../criterion.js";
import { Elimination } from "./elimination.js";
import { Pivots, type Row, RowBuilder } from "./rows.js";

/**
 * The matrices of matrix-F5, degree after degree: one for each multidegree that has rows (Faugère, Safey El Din
 * and Spaenlehauer, section 6.1), and so a single one if the grading has one block.
 */
export class Matrices<E> {
  private readonly graded: Grading<E>;
  private readonly criteria: readonly Criterion[];
  private readonly reduction: "full" | "top";
  private readonly run: Run;
  private readonly formCount: number;
  /** The multidegrees of the non-zero forms, and how many have each. */
  private readonly shapes = new Map<string, { multidegree: number[]; count: number }>();
  private readonly pivots = new Pivots<E>();
  private readonly builder: RowBuilder<E>;
  private previous: Row<E>[] = [];

  constructor(
    forms: readonly Polynomial<E>[],
    graded: Grading<E>,
    criteria: readonly Criterion[],
    reduction: "full" | "top",
    run: Run,
  ) {
    this.graded = graded;
    this.criteria = criteria;
    this.reduction = reduction;
    this.run = run;
    this.formCount = forms.length;
    this.builder = new RowBuilder(forms, graded, this.pivots, run);
    for (const f of forms.filter((form) => !form.isZero())) {
      const multidegree = graded.multidegree(f.leadingMonomial);
      this.shapes.set(`${multidegree}`, {
        multidegree,
        count: (this.shapes.get(`${multidegree}`)?.count ?? 0) + 1,
      });
    }
  }

  /** Treats the next degree. Returns, by increasing index, its rows that are not multiples of earlier ones. */
  advance(degree: number): Row<E>[] {
    const { graded, run } = this;
    let started = performance.now();
    const rows = this.builder.build(degree, this.previous, (index) =>
      this.criteria.flatMap((criterion) => [...(criterion.syzygies?.(index, degree) ?? [])]),
    );
    const matrices = new Map<Monomial, Row<E>[]>();
    for (const row of rows) {
      if (!matrices.has(row.grade)) matrices.set(row.grade, []);
      matrices.get(row.grade)?.push(row);
    }

    const room = this.maxRanks(degree);
    this.previous = [];
    for (const [grade, matrix] of matrices) {
      const multidegree = graded.multidegree(grade);
      const columns = this.countMonomials(multidegree);
      run.progress({ phase: "matrix-f5", degree, rows: matrix.length, columns });
      run.matrix(() => this.patternOf(matrix, degree, multidegree));
      for (let i = room.length - 2; i >= 0; i--) room[i] = Math.min(room[i], room[i + 1]);
      const elimination = new Elimination(graded.ring, this.pivots, this.reduction, room, run);
      elimination.eliminate(matrix);
      const { echelon, zeroReductions } = elimination;
      for (let i = 0, rank = 0; i < room.length; i++) {
        while (rank < echelon.length && echelon[rank].index === i) this.previous.push(echelon[rank++]);
        room[i] -= rank;
      }
      const treated = echelon.length + zeroReductions;
      const discarded = this.countMacaulayRows(multidegree) - treated;
      const ms = performance.now() - started;
      run.step({ degree, rows: treated, columns, rank: echelon.length, discarded, ms }, zeroReductions);
      started = performance.now();
    }
    return this.previous.filter((row) => row.lead === row.factor.lead).sort((a, b) => a.index - b.index);
  }

  /** For each index, what the criteria prove of the rank of the rows up to it, over all multidegrees. */
  private maxRanks(degree: number): number[] {
    const columns = monomialCount(this.graded.ring.variables.length, degree);
    return Array.from({ length: this.formCount }, (_, index) => {
      const bound = hilbertBound(this.criteria, index + 1, degree);
      return bound === undefined ? Infinity : Number(columns - bound);
    });
  }

  private countMonomials(multidegree: readonly number[]): number {
    const { blocks } = this.graded;
    return Number(
      blocks.reduce((count, block, b) => count * monomialCount(block.length, multidegree[b]), 1n),
    );
  }

  private countMacaulayRows(target: readonly number[]): number {
    let rows = 0;
    for (const { multidegree, count } of this.shapes.values()) {
      rows += count * this.countMonomials(target.map((d, b) => d - multidegree[b]));
    }
    return rows;
  }

  private patternOf(rows: readonly Row<E>[], degree: number, multidegree: readonly number[]): MatrixPattern {
    const { ring } = this.graded;
    const monomials = this.graded.monomials(multidegree);
    const columnOf = new Int32Array(ring.monomials.size);
    monomials.forEach((monomial, column) => {
      columnOf[monomial] = column;
    });
    const row = (index: number): Int32Array => {
      const { lead, factor } = rows[index];
      const { support } = unpack(ring, factor).shift(ring.monomials.divide(lead, factor.lead));
      return support.map((monomial) => columnOf[monomial]);
    };
    return { label: "matrix-f5", degree, rows: rows.length, columns: monomials.length, row };
  }
}
