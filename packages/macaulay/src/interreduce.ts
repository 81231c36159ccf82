import { Run, type RunOptions } from "@koszul/core";
import { remainders } from "@koszul/linalg";
import { commonRing, type Polynomial, type PolynomialRing } from "@koszul/polynomial";
import { MonomialSet, reducerSearch } from "./monomial-set.js";
import { type PackedPolynomial, packRows, unpack } from "./packed.js";
import type { Reduction, Rehearsal } from "./rehearsal.js";
import { announce, pack, SymbolicMatrix } from "./symbolic-matrix.js";

/** The reduced Gröbner basis, by increasing leading monomial, from any Gröbner basis in packed form. */
export function interreduce<E>(
  ring: PolynomialRing<E>,
  basis: readonly PackedPolynomial<E>[],
  run: Run,
): Polynomial<E>[] {
  return interreducePacked(ring, basis, run).map((f) => unpack(ring, f));
}

/** The same in packed form. Its matrices become part of the rehearsal, if there is one. */
export function interreducePacked<E>(
  ring: PolynomialRing<E>,
  basis: readonly PackedPolynomial<E>[],
  run: Run,
  rehearsal?: Rehearsal<E>,
): PackedPolynomial<E>[] {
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
    const { rows, ...rest } = matrix.finish();
    const tails = { ...rest, rows: rows.map((row) => ({ ...row, lead: undefined })) };
    const reduce: Reduction<E> = (system, within) => {
      announce(within, "interreduction", degree, { ...system, rows });
      return remainders(system, { run: within }).map(({ columns, coefficients }, k) => ({
        lead: rows[k].lead as number,
        columns,
        coefficients,
      }));
    };
    const reduced =
      rehearsal?.play(tails, reduce, run) ?? packRows(ring.field, reduce(tails, run), tails.monomials);
    for (let k = 0; k < pending.length; k++) minimal[pending[k]] = reduced[k];
  }
  return minimal;
}

/** The reduced Gröbner basis, by increasing leading monomial, of the ideal of a Gröbner basis. */
export function reducedBasis<E>(basis: readonly Polynomial<E>[], options: RunOptions = {}): Polynomial<E>[] {
  if (basis?.length === 0) return [];
  const { ring, polynomials } = commonRing(basis);
  const run = new Run(options);
  return interreduce(ring, pack(ring, polynomials, run), run);
}
