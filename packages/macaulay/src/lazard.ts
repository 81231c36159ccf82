import { checkInteger, Run } from "@koszul/core";
import { echelonInOrder, type PivotRow, type SparseRow } from "@koszul/linalg";
import { commonRing, dehomogenize, type Polynomial } from "@koszul/polynomial";
import { isGroebnerBasis } from "./buchberger-criterion.js";
import { viaHomogenization } from "./homogenization.js";
import { reducedBasis } from "./interreduce.js";
import { macaulayMatrix } from "./macaulay-matrix.js";
import { MonomialSet } from "./monomial-set.js";
import { unpack } from "./packed.js";
import type { BasisOptions, BasisResult } from "./result.js";
import { announce } from "./symbolic-matrix.js";

/** The rows of the echelon form of one Macaulay matrix whose leading monomials are outside `leads`. */
function newElements<E>(
  forms: Polynomial<E>[],
  degree: number,
  leads: MonomialSet,
  run: Run,
): Polynomial<E>[] {
  const started = performance.now();
  const { ring } = forms[0];
  const matrix = macaulayMatrix(forms, degree, { run });
  const { monomials, columnCount, signatures } = matrix;
  announce(run, "lazard", degree, matrix);

  // Rows with distinct leading monomials are in echelon form as they stand, and stay sparse.
  const tails = forms.map((f) => f.coefficients.slice(1));
  const pivots = new Map<number, PivotRow<E>>();
  const others: SparseRow<E>[] = [];
  matrix.rows.forEach((row, r) => {
    const lead = row.columns[0];
    if (pivots.has(lead)) others.push(row);
    else pivots.set(lead, { lead, columns: row.columns, coefficients: tails[signatures[r].index] });
  });
  const system = { ...matrix, pivots: [...pivots.values()], rows: others };
  const { rows, zeroReductions } = echelonInOrder(system, { run });
  const rank = pivots.size + rows.length;
  const ms = performance.now() - started;
  run.step({ degree, rows: signatures.length, columns: columnCount, rank, ms }, zeroReductions);

  return [...system.pivots, ...rows]
    .filter((row) => !leads.divides(monomials[row.lead]))
    .map(({ lead, columns, coefficients }) =>
      unpack(ring, { lead: monomials[lead], support: columns.map((c) => monomials[c]), coefficients }),
    );
}

/**
 * The reduced Gröbner basis by Lazard's algorithm: the echelon form of the whole Macaulay matrix in each degree,
 * after homogenizing if need be. It stops at the first degree in which Buchberger's criterion holds.
 */
export function lazard<E>(generators: readonly Polynomial<E>[], options: BasisOptions = {}): BasisResult<E> {
  const run = new Run(options);
  const { ring, polynomials } = commonRing(generators);
  const maxDegree = options.maxDegree === undefined ? Infinity : checkInteger(options.maxDegree, "maxDegree");

  const basisOfForms = (given: Polynomial<E>[]): Polynomial<E>[] => {
    const forms = given.filter((f) => !f.isZero() && f.degree <= maxDegree).map((f) => f.monic());
    if (forms.length === 0) return [];
    const leads = new MonomialSet(forms[0].ring.monomials);
    const inRing = (f: Polynomial<E>): Polynomial<E> => (f.ring === ring ? f : dehomogenize(f, ring));
    const basis: Polynomial<E>[] = [];
    const candidates = forms.map(inRing);
    for (let degree = forms.reduce((min, f) => Math.min(min, f.degree), Infinity); ; degree++) {
      const found = newElements(forms, degree, leads, run);
      for (const f of found) {
        leads.add(f.leadingMonomial);
        basis.push(f);
        candidates.push(inRing(f));
      }
      if (degree === maxDegree) return basis;
      if (found.length > 0 && isGroebnerBasis(candidates, { run })) return forms.concat(basis);
    }
  };
  const basis = polynomials.every((f) => f.isHomogeneous())
    ? reducedBasis(basisOfForms(polynomials), { run })
    : viaHomogenization(polynomials, basisOfForms, run);
  return { basis, stats: run.stats };
}
