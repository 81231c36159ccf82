import { Run, type RunOptions } from "@koszul/core";
import { type PivotRow, remainders } from "@koszul/linalg";
import { commonRing, type Polynomial, type PolynomialRing } from "@koszul/polynomial";
import { MonomialSet, reducerSearch } from "./monomial-set.js";
import { type PackedPolynomial, packAlone, packRows, unpack } from "./packed.js";
import { announce, SymbolicMatrix } from "./symbolic-matrix.js";

/** The non-zero polynomials made monic, with similar supports merged. */
export function pack<E>(
  ring: PolynomialRing<E>,
  polynomials: readonly Polynomial<E>[],
  run: Run,
): PackedPolynomial<E>[] {
  const matrix = new SymbolicMatrix(ring, run);
  for (const f of polynomials) if (!f.isZero()) matrix.addMultiple(ring.monomials.one, packAlone(f));
  const { rows, monomials } = matrix.finish();
  return packRows(ring.field, rows as PivotRow<E>[], monomials);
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
  if (polynomials?.length === 0) return [];
  const { ring, polynomials: dividends } = commonRing(polynomials);
  const run = new Run(options);
  const reducers = pack(ring, commonRing([ring.zero].concat(basis)).polynomials, run);
  const matrix = new SymbolicMatrix(ring, run);
  for (const f of dividends) matrix.addMultiple(ring.monomials.one, f);
  matrix.close(reducerSearch(ring.monomials, reducers));
  const system = matrix.finish();
  return remainders(system, { run }).map(({ columns, coefficients }) =>
    ring.fromSorted(
      columns.map((column) => system.monomials[column]),
      coefficients,
    ),
  );
}

/** The reduced Gröbner basis, by increasing leading monomial, from any Gröbner basis in packed form. */
export function interreduce<E>(
  ring: PolynomialRing<E>,
  basis: readonly PackedPolynomial<E>[],
  run: Run,
): Polynomial<E>[] {
  const table = ring.monomials;
  const leads = new MonomialSet(table);
  const minimal: PackedPolynomial<E>[] = [];
  // Of two elements with one lead the later stays, since it has been through more reductions.
  for (const f of basis.toReversed().sort((a, b) => table.compare(a.lead, b.lead))) {
    if (leads.divides(f.lead)) continue;
    leads.add(f.lead);
    minimal.push(f);
  }
  const divisors = new Int32Array(table.size);
  const isReducible = (monomial: number): boolean => {
    if (divisors[monomial] === 0) divisors[monomial] = leads.divides(monomial) ? 1 : -1;
    return divisors[monomial] === 1;
  };
  /** For each support, how many of its last monomials are irreducible. */
  const settled = new Map<Int32Array, number>();
  const isSettled = ({ support, coefficients }: PackedPolynomial<E>): boolean => {
    if (!settled.has(support)) settled.set(support, support.length - 1 - support.findLastIndex(isReducible));
    return coefficients.length <= (settled.get(support) as number);
  };

  // A tail needs only smaller leads. So degree by degree, the reducers are already reduced, and short.
  for (let from = 0, to = 0; from < minimal.length; from = to) {
    const degree = table.degree(minimal[from].lead);
    while (to < minimal.length && (!table.isGraded || table.degree(minimal[to].lead) === degree)) to++;
    const pending = Array.from({ length: to - from }, (_, k) => from + k).filter(
      (i) => !isSettled(minimal[i]),
    );
    if (pending.length === 0) continue;
    const matrix = new SymbolicMatrix(ring, run);
    for (const i of pending) matrix.addMultiple(table.one, minimal[i]);
    matrix.close(reducerSearch(table, minimal.slice(0, to)));
    const system = matrix.finish();
    announce(run, "interreduction", degree, system);
    const tails = system.rows.map(({ columns, coefficients }) => ({
      columns,
      coefficients,
      lead: undefined,
    }));
    const rows = remainders({ ...system, rows: tails }, { run }).map(({ columns, coefficients }, k) => ({
      lead: system.rows[k].lead as number,
      columns,
      coefficients,
    }));
    packRows(ring.field, rows, system.monomials).forEach((f, k) => {
      minimal[pending[k]] = f;
    });
  }
  return minimal.map((f) => unpack(ring, f));
}

/** The reduced Gröbner basis, by increasing leading monomial, of the ideal of a Gröbner basis. */
export function reducedBasis<E>(basis: readonly Polynomial<E>[], options: RunOptions = {}): Polynomial<E>[] {
  if (basis?.length === 0) return [];
  const { ring, polynomials } = commonRing(basis);
  const run = new Run(options);
  return interreduce(ring, pack(ring, polynomials, run), run);
}
