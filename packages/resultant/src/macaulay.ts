import { checkInteger, InputError, Run, type RunOptions } from "@koszul/core";
import { power, quotient } from "@koszul/field";
import { monomialCount } from "@koszul/hilbert";
import { characteristicPolynomial, denseMatrix } from "@koszul/linalg";
import { commonRing, homogenize, homogenizedRing, type Polynomial } from "@koszul/polynomial";
import { compositions, indexer } from "./bases.js";
import { sparseDeterminant } from "./determinant.js";
import { checkDense, checkFits, type Entry, label, ResultantMatrix } from "./resultant-matrix.js";

const criticalDegree = (degrees: readonly number[]): number => degrees.reduce((sum, d) => sum + d - 1, 1);

/**
 * Macaulay's matrix of the map (g_0, …, g_n) ↦ Σ g_i f_i, for forms of the given degrees in x0, …, xn. The column of a
 * monomial is a multiple of the first of f_1, …, f_n, f_0 whose power x_i^d_i divides it. For two forms it is the
 * transposed Sylvester matrix.
 */
export function macaulayResultantMatrix(degrees: readonly number[]): ResultantMatrix {
  if (!Array.isArray(degrees) || degrees.length === 0) throw new InputError("expected a list of degrees");
  for (const degree of degrees) checkInteger(degree, "the degree of a form", 1);
  const n = degrees.length;
  checkFits("Macaulay", monomialCount(n, criticalDegree(degrees)), monomialCount(n, Math.max(...degrees)));
  const variables = degrees.map((_, i) => `x${i}`);
  const supports = degrees.map((degree) => compositions(n, degree).reverse());
  const monomials = compositions(n, criticalDegree(degrees)).reverse();
  const rowOf = indexer(monomials);
  const entries = monomials.map((): Entry[] => []);
  const columns = monomials.map((exponents, column) => {
    const polynomial = Math.max(
      0,
      degrees.findIndex((degree, i) => i > 0 && exponents[i] >= degree),
    );
    const multiplier = exponents.with(polynomial, exponents[polynomial] - degrees[polynomial]);
    supports[polynomial].forEach((sigma, monomial) => {
      entries[rowOf(sigma.map((e, v) => e + multiplier[v]))].push({ column, sign: 1, polynomial, monomial });
    });
    return label(variables, multiplier, [polynomial]);
  });
  const rows = monomials.map((exponents) => label(variables, exponents, []));
  return new ResultantMatrix({ variables, supports, rows, columns, entries });
}

function asForms<E>(input: readonly Polynomial<E>[]): Polynomial<E>[] {
  const { ring, polynomials } = commonRing(input);
  const n = ring.variables.length;
  if (polynomials.length === n && polynomials.every((f) => f.isHomogeneous())) return polynomials;
  if (polynomials.length !== n + 1) {
    throw new InputError(`a resultant in ${n} variables needs ${n} forms or ${n + 1} affine polynomials`);
  }
  const projective = homogenizedRing(ring);
  return polynomials.map((f) => homogenize(f, projective));
}

/**
 * The resultant of n forms in n variables, which is 1 for the powers of the variables and 0 exactly when there is a
 * common projective root. One more polynomial than variables is homogenized by a last variable.
 */
export function macaulayResultant<E>(polynomials: readonly Polynomial<E>[], options: RunOptions = {}): E {
  const forms = asForms(polynomials);
  const run = new Run(options);
  const { field } = forms[0].ring;
  const degrees = forms.map((f) => f.degree);
  const constant = degrees.indexOf(0);
  if (constant >= 0) {
    const others = degrees.reduce(
      (product, d, i) => (i === constant ? product : product * Math.max(d, 0)),
      1,
    );
    return power(field, forms[constant].leadingCoefficient, others);
  }
  if (degrees.includes(-1)) return field.zero;
  checkDense(monomialCount(forms.length, criticalDegree(degrees)));
  const symbolic = macaulayResultantMatrix(degrees);
  const rows = symbolic.specialize(forms);
  // The extraneous factor is the minor on the monomials that two of the powers divide.
  const extraneous = [...rows.keys()].filter(
    (i) => symbolic.rows[i].exponents.filter((e, v) => e >= degrees[v]).length > 1,
  );
  const minor = denseMatrix(
    field,
    extraneous.map((i) => rows[i]),
    extraneous,
  );
  const all = Int32Array.from(extraneous.keys());
  const divisor = sparseDeterminant(
    field,
    extraneous.map((_, i) => ({ columns: all, coefficients: minor.row(i) })),
    run,
  );
  if (!field.isZero(divisor)) return quotient(field, sparseDeterminant(field, rows, run), divisor);
  // Canny's perturbation f_i + t·x_i^d_i adds t to both diagonals, and the quotient is then taken at t = 0.
  const [whole, part] = [symbolic.toMatrix(forms), minor].map((a) =>
    characteristicPolynomial(a.scale(field.neg(field.one)), { run }),
  );
  const order = [...part].findIndex((a) => !field.isZero(a));
  return quotient(field, whole[order], part[order]);
}
