import { LimitError, type Run } from "@koszul/core";
import { type PackedPolynomial, pack } from "@koszul/macaulay";
import type { Grading, Monomial, MonomialTable, Polynomial } from "@koszul/polynomial";

/** A row of M_{d,i} with the signature `signature·e_index`. It is the multiple of `factor` that has this `lead`. */
export interface Row<E> {
  readonly index: number;
  readonly signature: Monomial;
  /** The last variable of the signature. */
  readonly last: number;
  /** The multidegree, as the monomial that has it in the first variable of each block. */
  readonly grade: Monomial;
  readonly lead: Monomial;
  readonly factor: PackedPolynomial<E>;
}

/** The rows of the echelon forms of all degrees so far, by leading monomial. */
export class Pivots<E> {
  private readonly factors: PackedPolynomial<E>[] = [];
  private readonly indices: number[] = [];
  private readonly numbers = new Map<PackedPolynomial<E>, number>();
  /** For each monomial, the number of its pivot's factor plus one. */
  private led: Int32Array = new Int32Array(64);

  add({ lead, factor, index }: Row<E>): void {
    if (lead >= this.led.length) {
      const larger = new Int32Array(2 * lead);
      larger.set(this.led);
      this.led = larger;
    }
    let number = this.numbers.get(factor);
    if (number === undefined) {
      this.indices.push(index);
      number = this.factors.push(factor);
      this.numbers.set(factor, number);
    }
    this.led[lead] = number;
  }

  /** The polynomial whose multiple is the row that `monomial` leads. */
  factorAt(monomial: Monomial): PackedPolynomial<E> | undefined {
    return this.leads(monomial) ? this.factors[this.led[monomial] - 1] : undefined;
  }

  leads(monomial: Monomial): boolean {
    return monomial < this.led.length && this.led[monomial] !== 0;
  }

  /** The F5 criterion: whether `monomial` leads an element of the ideal of the generators before `index`. */
  leadsBefore(monomial: Monomial, index: number): boolean {
    return this.leads(monomial) && this.indices[this.led[monomial] - 1] < index;
  }
}

const MAX_ROWS = 2 ** 23;

/** Builds the rows of each degree from those of the degree before (lines 5 to 19 of matrix-F5). */
export class RowBuilder<E> {
  private readonly table: MonomialTable;
  private readonly pivots: Pivots<E>;
  private readonly run: Run;
  private readonly variables: Monomial[];
  /** For each variable, the first of its block. */
  private readonly representatives: Monomial[] = [];
  /** The row of each generator itself; none for zero. */
  private readonly generators: (Row<E> | undefined)[];
  /** For each generator, the monomials that outside criteria have named. */
  private readonly named: Set<Monomial>[];
  /** For each generator, how many rows of the last degree the F5 criterion let through. */
  private readonly offered: number[];
  /** For each generator, whether it has a syzygy that the F5 criterion does not know. */
  private readonly hasSyzygy: boolean[];

  constructor(forms: readonly Polynomial<E>[], graded: Grading<E>, pivots: Pivots<E>, run: Run) {
    const table = graded.ring.monomials;
    this.table = table;
    this.pivots = pivots;
    this.run = run;
    this.variables = graded.ring.variables.map((_, v) => table.variable(v));
    for (const block of graded.blocks)
      for (const v of block) this.representatives[v] = this.variables[block[0]];
    const packed = pack(graded.ring, forms, run).reverse();
    this.generators = forms.map((f, index) => {
      const factor = f.isZero() ? undefined : packed.pop();
      if (!factor) return undefined;
      const grade = graded
        .multidegree(factor.lead)
        .reduce(
          (m, d, b) => (d > 0 ? table.multiply(m, table.variable(graded.blocks[b][0], d)) : m),
          table.one,
        );
      return { index, signature: table.one, last: 0, grade, lead: factor.lead, factor };
    });
    this.named = forms.map(() => new Set());
    this.offered = forms.map(() => 0);
    this.hasSyzygy = forms.map(() => false);
  }

  /**
   * The rows of a degree, by increasing signature. `previous` holds the echelon form of the degree before, and
   * `syzygies` gives what outside criteria know of a generator.
   */
  build(
    degree: number,
    previous: readonly Row<E>[],
    syzygies: (index: number) => Iterable<Monomial>,
  ): Row<E>[] {
    const { table } = this;
    const parents = this.generators.map((): Row<E>[] => []);
    for (const row of previous) parents[row.index].push(row);
    const rows: Row<E>[] = [];
    this.generators.forEach((generator, index) => {
      if (!generator || table.degree(generator.lead) > degree) return;
      const isFirst = table.degree(generator.lead) === degree;
      if (!isFirst && parents[index].length === 0) return;
      const named = this.named[index];
      for (const monomial of syzygies(index)) named.add(monomial);
      this.hasSyzygy[index] ||= parents[index].length < this.offered[index];
      const own = isFirst ? [generator] : this.multiples(parents[index], MAX_ROWS - rows.length);
      this.offered[index] = own.length;
      own.sort((a, b) => table.compare(a.signature, b.signature));
      for (const row of own) if (!named.has(row.signature)) rows.push(row);
    });
    return rows;
  }

  /** Each signature arises once, from its quotient by its last variable. For grevlex they come out in order. */
  private multiples(parents: readonly Row<E>[], room: number): Row<E>[] {
    const { table, variables } = this;
    const { index } = parents[0];
    // A multiple of a syzygy's signature is one too, whichever of its quotients shows it.
    const alive = this.hasSyzygy[index] ? new Set(parents.map((row) => row.signature)) : undefined;
    const rows: Row<E>[] = [];
    for (let last = variables.length - 1; last >= 0; last--) {
      for (const parent of parents) {
        if (parent.last > last) continue;
        const signature = table.multiply(parent.signature, variables[last]);
        if (this.pivots.leadsBefore(signature, index)) continue;
        if (alive && !this.hasAllQuotients(signature, last, alive)) continue;
        const grade = table.multiply(parent.grade, this.representatives[last]);
        const lead = table.multiply(parent.lead, variables[last]);
        if (rows.push({ index, signature, last, grade, lead, factor: parent.factor }) > room) {
          throw new LimitError(
            `size limit: matrix-F5 needs over ${MAX_ROWS} rows in degree ${table.degree(lead)}`,
          );
        }
        if (rows.length % 8192 === 0) this.run.checkpoint();
      }
    }
    return rows;
  }

  private hasAllQuotients(signature: Monomial, last: number, alive: ReadonlySet<Monomial>): boolean {
    const { table, variables } = this;
    for (let v = 0; v < last; v++) {
      if (table.exponent(signature, v) > 0 && !alive.has(table.divide(signature, variables[v]))) return false;
    }
    return true;
  }
}
