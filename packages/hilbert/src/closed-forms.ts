import { checkInteger, InputError } from "@koszul/core";
import type { Monomial } from "@koszul/polynomial";
import { macaulayBound } from "./bounds.js";
import { ascending, binomial, checkIntegers, sum } from "./counting.js";
import {
  checkTermCount,
  koszulNumerator,
  type Numerator,
  type NumeratorRing,
  numeratorRing,
  powerOfOneMinus,
} from "./numerator.js";
import { HilbertSeries } from "./series.js";

function regularNumerator(ring: NumeratorRing, degrees: readonly number[]): Numerator {
  return koszulNumerator(
    ring,
    degrees.map((d) => ring.monomials.variable(0, d)),
  );
}

/** The series ∏ (1 − t^d_i) / (1 − t)^n of a regular sequence of forms (Macaulay). */
export function regularSeries(variableCount: number, degrees: readonly number[]): HilbertSeries {
  checkInteger(variableCount, "the number of variables");
  if (checkIntegers(degrees, "the degrees", 1).length > variableCount) {
    throw new InputError(
      `a regular sequence in ${variableCount} variables cannot have ${degrees.length} forms`,
    );
  }
  return new HilbertSeries([variableCount], regularNumerator(numeratorRing(1), degrees));
}

/** Multiplies a truncated power series by 1 − t^d, in place. */
export function timesOneMinus(coefficients: bigint[], d: number): void {
  for (let k = coefficients.length - 1; k >= d; k--) coefficients[k] -= coefficients[k - d];
}

/** The Hilbert function of `semiRegularSeries` in the degrees 0..maxDegree. */
export function semiRegularFunction(
  variableCount: number,
  degrees: readonly number[],
  maxDegree: number,
): bigint[] {
  checkInteger(variableCount, "the number of variables");
  checkIntegers(degrees, "the degrees", 1);
  checkTermCount(checkInteger(maxDegree, "the degree"));
  const values = [1n];
  for (let d = 0; d < maxDegree; d++) values.push((values[d] * BigInt(variableCount + d)) / BigInt(d + 1));
  for (const d of degrees) timesOneMinus(values, d);
  const cut = values.findIndex((value) => value <= 0n);
  return cut < 0 ? values : values.fill(0n, cut);
}

/**
 * How many elements the reduced grevlex basis of generic forms has in each degree 0..maxDegree, if their leading
 * ideal is almost reverse lexicographic, as Moreno-Socías conjectures. Its generators in the last variable make
 * up for the fall of the Hilbert function, and the others belong to the section by that variable.
 */
export function semiRegularBasisSizes(
  variableCount: number,
  degrees: readonly number[],
  maxDegree: number,
): bigint[] {
  const section = semiRegularFunction(variableCount, degrees, maxDegree);
  const sizes = section.map(() => 0n);
  for (let k = 0; k < variableCount; k++) {
    timesOneMinus(section, 1);
    section.forEach((rise, d) => {
      if (rise >= 0n) return;
      sizes[d] -= rise;
      section[d] = 0n;
    });
  }
  return sizes;
}

/**
 * The series of a semi-regular sequence: that of a regular one, cut at its first coefficient that is not
 * positive. Fröberg conjectured that generic forms have it. It is not a proven bound in every degree.
 */
export function semiRegularSeries(variableCount: number, degrees: readonly number[]): HilbertSeries {
  checkInteger(variableCount, "the number of variables");
  const sorted = ascending(checkIntegers(degrees, "the degrees", 1));
  if (sorted.length <= variableCount) return regularSeries(variableCount, sorted);
  const bound = macaulayBound(sorted.slice(0, variableCount));
  const values = semiRegularFunction(variableCount, sorted, bound).filter((value) => value > 0n);
  for (let i = 0; i < variableCount; i++) {
    values.push(0n);
    timesOneMinus(values, 1);
  }
  const terms = values.map((coefficient, k) => ({ coefficient, exponents: [k] }));
  return new HilbertSeries([variableCount], numeratorRing(1).fromTerms(terms));
}

/**
 * The bi-series of m ≤ nx + ny bi-regular bilinear forms in x0..x_nx and y0..y_ny
 * (Faugère, Safey El Din and Spaenlehauer, Theorem 5).
 */
export function bilinearSeries(nx: number, ny: number, m: number): HilbertSeries {
  checkInteger(m, "the number of forms", 0, checkInteger(nx, "nx") + checkInteger(ny, "ny"));
  const ring = numeratorRing(2);
  const { monomials } = ring;
  const st = monomials.fromExponents([1, 1]);
  // The share of the syzygies from the Jacobian minors in the block s, where the other block t has n + 1 variables.
  const fromMinors = (n: number, s: number, t: number): Numerator => {
    let total = ring.zero;
    for (let l = 1; l < m - n; l++) {
      let low = ring.zero;
      for (let j = 0; j <= n; j++) low = low.add(ring.term(binomial(l + j - 1, j), monomials.variable(s, j)));
      const annihilator = ring.one.sub(low.mul(powerOfOneMinus(ring, monomials.variable(s), l)));
      total = total.sub(total.shift(st)).add(annihilator);
    }
    return total.shift(st).mul(powerOfOneMinus(ring, monomials.variable(t), n + 1));
  };
  const numerator = powerOfOneMinus(ring, st, m)
    .add(fromMinors(ny, 0, 1))
    .add(fromMinors(nx, 1, 0));
  return new HilbertSeries([nx + 1, ny + 1], numerator);
}

/** A matrix of forms. */
export interface MatrixShape {
  rows: number;
  columns: number;
  variables: number;
  /** The degree of the entries, or one degree for each row. */
  degree: number | readonly number[];
  /** What each column adds to the degree of its entries. The default is 0. */
  columnDegrees?: readonly number[];
}

/** The Euler characteristic of the Eagon–Northcott complex, whose j-th term is Sym^j(rows) ⊗ Λ^(p+j)(columns). */
function eagonNorthcottNumerator(
  ring: NumeratorRing,
  rowDegrees: readonly number[],
  columnDegrees: readonly number[],
): Numerator {
  const [p, q] = [rowDegrees.length, columnDegrees.length];
  const t = (degree: number): Monomial => ring.monomials.variable(0, degree);
  const symmetric = Array.from({ length: q + 1 }, (_, j) => (j === 0 ? ring.one : ring.zero));
  const exterior = [...symmetric];
  for (const u of rowDegrees.map(t)) {
    for (let j = 1; j <= q - p; j++) symmetric[j] = symmetric[j].add(symmetric[j - 1].shift(u));
  }
  for (const u of columnDegrees.map(t)) {
    for (let j = q; j >= 1; j--) exterior[j] = exterior[j].add(exterior[j - 1].shift(u));
  }
  let alternating = ring.zero;
  for (let j = q - p; j >= 0; j--) alternating = symmetric[j].mul(exterior[p + j]).sub(alternating);
  return ring.one.sub(alternating.shift(t(sum(rowDegrees))));
}

function degreesFor(count: number, given: number | readonly number[], what: string): readonly number[] {
  const degrees = checkIntegers(Array.isArray(given) ? given : new Array(count).fill(given), "the degrees");
  if (degrees.length !== count)
    throw new InputError(`the matrix needs ${count} degrees, one for each ${what}`);
  return degrees;
}

/**
 * The series of the quotient by the maximal minors of a p × q matrix of forms, when they have the largest
 * possible codimension q − p + 1 (Gopalakrishnan, Neiger and Safey El Din, Proposition 6.8), and by further
 * forms of the given degrees that are regular modulo the minors.
 */
export function maximalMinorsSeries(shape: MatrixShape, formDegrees: readonly number[] = []): HilbertSeries {
  const p = checkInteger(shape?.rows, "the number of rows", 1);
  const q = checkInteger(shape.columns, "the number of columns", p);
  const codimension = q - p + 1 + checkIntegers(formDegrees, "the forms' degrees", 1).length;
  const n = checkInteger(
    shape.variables,
    `the number of variables for codimension ${codimension}`,
    codimension,
  );
  const ring = numeratorRing(1);
  const rowDegrees = degreesFor(p, shape.degree, "row");
  const minors = eagonNorthcottNumerator(ring, rowDegrees, degreesFor(q, shape.columnDegrees ?? 0, "column"));
  return new HilbertSeries([n], minors.mul(regularNumerator(ring, formDegrees)));
}

/**
 * The series of the quotient by p generic forms and the maximal minors of jac(g, f_1, …, f_p), where `degrees`
 * lists deg g first. Its `degree` is the number of critical points of a generic affine instance. This is
 * Proposition 6.9 of Gopalakrishnan, Neiger and Safey El Din, with the Jacobian's entries one degree lower.
 */
export function criticalPointSeries(variableCount: number, degrees: readonly number[]): HilbertSeries {
  checkInteger(variableCount, "the number of variables", 1);
  checkInteger(
    checkIntegers(degrees, "the degrees", 1).length,
    "the number of degrees",
    1,
    variableCount + 1,
  );
  const [n, constraints] = [variableCount, degrees.slice(1)];
  if (constraints.length === n) return regularSeries(n, constraints);
  const jacobian = { rows: degrees.length, columns: n, variables: n, degree: degrees.map((d) => d - 1) };
  return maximalMinorsSeries(jacobian, constraints);
}
