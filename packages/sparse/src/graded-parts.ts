import type { Run } from "@koszul/core";
import type { PivotRow, SparseRow } from "@koszul/linalg";
import { grading, type Monomial, type Polynomial, type PolynomialRing } from "@koszul/polynomial";
import type { MultiprojectiveSystem } from "@koszul/quotient";
import { eliminate, sortedRow } from "./rows.js";

type Multidegree = readonly number[];

/** An echelon form of one graded part of the ideals of the first polynomials. */
export interface GradedPart<E> {
  readonly multidegree: Multidegree;
  readonly columns: readonly Monomial[];
  /** Indexed by monomial. */
  readonly columnOf: Int32Array;
  readonly pivots: PivotRow<E>[];
  /** For each led column, how many polynomials it took to lead it. */
  readonly ledBy: Map<number, number>;
  /** How many polynomials it holds so far. */
  count: number;
}

/**
 * The graded parts of a multihomogeneous ideal, by Algorithm 4.1 of Bender, Faugère and Tsigaridas. Forms are
 * written affinely: the monomials of a multidegree are those of at most that degree in each block.
 */
export class GradedParts<E> {
  private readonly system: MultiprojectiveSystem<E>;
  private readonly ring: PolynomialRing<E>;
  private readonly polynomials: Polynomial<E>[] = [];
  private readonly run: Run;
  private readonly parts = new Map<string, GradedPart<E>>();

  constructor(system: MultiprojectiveSystem<E>, run: Run) {
    this.system = system;
    this.ring = system.ring;
    this.run = run;
    // Distinct leading monomials within a multidegree make most rows pivots as they stand.
    system.polynomials.forEach((f, k) => {
      const alike = this.polynomials.filter(
        (g, i) => !g.isZero() && `${system.multidegrees[i]}` === `${system.multidegrees[k]}`,
      );
      this.polynomials.push(
        alike.reduce((h, g) => h.sub(g.scale(h.coefficient(g.leadingMonomial))), f).monic(),
      );
    });
  }

  /** The monomials of a multidegree, from the largest down. */
  monomials(multidegree: Multidegree): Monomial[] {
    const { blocks } = this.system;
    const table = this.ring.monomials;
    const graded = grading(this.ring, blocks);
    let products = [table.one];
    multidegree.forEach((degree, b) => {
      const factors = Array.from({ length: Math.max(0, degree + 1) }, (_, d) => [
        ...graded.monomials(blocks.map((_, other) => (other === b ? d : 0))),
      ]).flat();
      products = products.flatMap((m) => factors.map((factor) => table.multiply(m, factor)));
    });
    return products.sort((a, b) => table.compare(b, a));
  }

  /** The monomials of a multidegree that lead no form in the ideal of the first `count` polynomials. */
  standardMonomials(multidegree: Multidegree, count: number): Monomial[] {
    const part = this.parts.get(`${multidegree}`) ?? this.emptyPart(multidegree, this.monomials(multidegree));
    this.parts.set(`${multidegree}`, part);
    this.fill(part, count);
    return part.columns.filter((_, j) => (part.ledBy.get(j) ?? count + 1) > count);
  }

  /** A part with no rows yet, and its columns in the given order. */
  emptyPart(multidegree: Multidegree, columns: readonly Monomial[]): GradedPart<E> {
    const columnOf = new Int32Array(this.ring.monomials.size);
    for (let j = 0; j < columns.length; j++) columnOf[columns[j]] = j;
    return { multidegree, columns, columnOf, pivots: [], ledBy: new Map(), count: 0 };
  }

  /** The row of `multiplier · f` in a part. */
  row({ columnOf }: GradedPart<E>, multiplier: Monomial, f: Polynomial<E>): SparseRow<E> {
    const { field, monomials } = this.ring;
    const columns = new Int32Array(f.length);
    for (let i = 0; i < columns.length; i++)
      columns[i] = columnOf[monomials.multiply(f.support[i], multiplier)];
    return sortedRow(field, columns, f.coefficients);
  }

  /** Adds polynomials to a part until it holds the first `count`. */
  fill(part: GradedPart<E>, count: number): void {
    const { field } = this.ring;
    const { multidegree, pivots, ledBy } = part;
    const keep = (pivot: PivotRow<E>): void => {
      pivots.push(pivot);
      ledBy.set(pivot.lead, part.count + 1);
    };
    for (; part.count < count; part.count++) {
      const f = this.polynomials[part.count];
      const lower = multidegree.map((d, b) => d - this.system.multidegrees[part.count][b]);
      if (lower.some((d) => d < 0)) continue;
      // The F5 criterion: a multiplier that leads a form of the earlier ideal gives nothing new.
      const multipliers = this.standardMonomials(lower, part.count);
      const tail = f.coefficients.slice(1);
      const rows: SparseRow<E>[] = [];
      for (const [i, multiplier] of multipliers.entries()) {
        if (i % 256 === 0) this.run.checkpoint();
        const row = this.row(part, multiplier, f);
        const lead = row.columns[0];
        if (f.isZero() || ledBy.has(lead) || !field.equals(row.coefficients[0], field.one)) rows.push(row);
        else {
          const coefficients = row.coefficients === f.coefficients ? tail : row.coefficients.slice(1);
          keep({ lead, columns: row.columns, coefficients });
        }
      }
      const step = {
        label: "m3h",
        degree: multidegree.reduce((sum, d) => sum + d, 0),
        discarded: this.standardMonomials(lower, 0).length - multipliers.length,
      };
      const matrix = { field, columnCount: part.columns.length, pivots, rows };
      eliminate(matrix, step, this.run).rows.forEach(keep);
    }
  }
}
