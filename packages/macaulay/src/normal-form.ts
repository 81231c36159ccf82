import { Run, type RunOptions } from "@koszul/core";
import { copyInto, isWordField } from "@koszul/field";
import { precompile, remainders } from "@koszul/linalg";
import { commonRing, type MonomialTable, type Polynomial, type PolynomialRing } from "@koszul/polynomial";
import { reducerSearch } from "./monomial-set.js";
import type { PackedPolynomial } from "./packed.js";
import { MAX_KEPT_PIVOTS, repack } from "./rehearsal.js";
import { type LabelledSystem, pack, SymbolicMatrix } from "./symbolic-matrix.js";

/** A matrix whose rows are the dividends, and the polynomials that hold its coefficients. */
interface Division<E> {
  readonly table: MonomialTable;
  readonly dividends: readonly Pick<Polynomial<E>, "support" | "coefficients">[];
  readonly reducers: readonly PackedPolynomial<E>[];
  readonly system: LabelledSystem<E>;
}

/** A change of order asks for a few different divisions at each prime. */
const KEPT_DIVISIONS = 4;

function divisionOf<E>(
  ring: PolynomialRing<E>,
  dividends: Division<E>["dividends"],
  divisors: readonly Polynomial<E>[],
  run: Run,
): Division<E> {
  const table = ring.monomials;
  const reducers = pack(ring, divisors, run);
  const matrix = new SymbolicMatrix(ring, run);
  for (const f of dividends) matrix.addMultiple(table.one, f);
  matrix.close(reducerSearch(table, reducers));
  return { table, dividends, reducers, system: matrix.finish() };
}

/** Checks the arguments, and reduces the matrix that `prepare` gives for them. */
function divide<E>(
  polynomials: readonly Polynomial<E>[],
  basis: readonly Polynomial<E>[],
  options: RunOptions,
  prepare: typeof divisionOf<E>,
): Polynomial<E>[] {
  if (polynomials?.length === 0) return [];
  const { ring, polynomials: dividends } = commonRing(polynomials);
  const divisors = commonRing([ring.zero].concat(basis)).polynomials;
  const run = new Run(options);
  const { system } = prepare(ring, dividends, divisors, run);
  let [lastColumns, support]: Int32Array[] = [];
  return remainders({ ...system, field: ring.field }, { run }).map(({ columns, coefficients }) => {
    if (columns !== lastColumns) support = columns.map((column) => system.monomials[column]);
    lastColumns = columns;
    return ring.fromSorted(support, coefficients);
  });
}

/**
 * The remainder of each polynomial on division by `basis`, all in one matrix. No leading monomial of the basis
 * divides a term of a remainder; if the basis is a Gröbner basis, the remainders are the normal forms.
 */
export function normalForms<E>(
  polynomials: readonly Polynomial<E>[],
  basis: readonly Polynomial<E>[],
  options: RunOptions = {},
): Polynomial<E>[] {
  return divide(polynomials, basis, options, divisionOf);
}

const isSame = (a: Int32Array, b: Int32Array): boolean =>
  a.length === b.length && a.every((m, i) => m === b[i]);

/**
 * `normalForms` for a division that is repeated modulo many word-size primes, in rings made by `withField`. It
 * keeps its last few matrices, and only overwrites their coefficients when the monomials fit.
 */
export class Divider<E> {
  private kept: Division<E>[] = [];

  normalForms(
    polynomials: readonly Polynomial<E>[],
    basis: readonly Polynomial<E>[],
    options: RunOptions = {},
  ): Polynomial<E>[] {
    return divide(polynomials, basis, options, (...operands) => this.prepare(...operands));
  }

  private prepare(
    ring: PolynomialRing<E>,
    dividends: Division<E>["dividends"],
    divisors: readonly Polynomial<E>[],
    run: Run,
  ): Division<E> {
    if (!isWordField(ring.field)) return divisionOf(ring, dividends, divisors, run);
    const fits = (known: Division<E>): boolean =>
      known.table === ring.monomials &&
      known.dividends.length === dividends.length &&
      known.dividends.every(({ support }, i) => isSame(support, dividends[i].support)) &&
      repack(known.reducers, divisors);
    const known = this.kept.find(fits);
    if (known) {
      for (const [i, f] of dividends.entries()) copyInto(known.dividends[i].coefficients, 0, f.coefficients);
      return known;
    }
    const copies = dividends.map(({ support, coefficients }) => ({
      support,
      coefficients: coefficients.slice(),
    }));
    const division = divisionOf(ring, copies, divisors, run);
    const { system } = division;
    if (system.pivots.length > MAX_KEPT_PIVOTS) return division;
    const compiled = { ...division, system: { ...precompile(system), monomials: system.monomials } };
    this.kept = [compiled, ...this.kept].slice(0, KEPT_DIVISIONS);
    return compiled;
  }
}
