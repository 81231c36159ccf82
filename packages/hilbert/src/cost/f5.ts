import { checkInteger, InputError } from "@koszul/core";
import { timesOneMinus } from "../closed-forms.js";
import { ascending, checkIntegers, monomialCount } from "../counting.js";
import { checkTermCount } from "../numerator.js";

// The results cited here are from Bardet, Faugère and Salvy, "On the complexity of the F5 Gröbner basis
// algorithm". They assume forms in simultaneous Noether position, and grevlex.

/** Returns the exponent of matrix multiplication, which must lie in [2, 3]. */
export function checkOmega(omega: number): number {
  if (typeof omega === "number" && omega >= 2 && omega <= 3) return omega;
  throw new InputError(`omega must be a number from 2 to 3, not ${String(omega)}`);
}

/** Multiplies a polynomial by 1 + t + … + t^(d−1), in place. */
function timesGeometric(coefficients: bigint[], d: number): void {
  checkTermCount(coefficients.length + d);
  for (let k = 1; k < d; k++) coefficients.push(0n);
  timesOneMinus(coefficients, d);
  for (let k = 1; k < coefficients.length; k++) coefficients[k] += coefficients[k - 1];
}

/**
 * The coefficients of each B_i(z) = z^(d_i) ∏_{k<i} (1 − z^(d_k))/(1 − z), with the degrees in increasing
 * order. Entry `[i][d]` bounds how many elements of degree d the form numbered i adds to the basis (Theorem 12).
 */
export function f5BasisBounds(degrees: readonly number[]): bigint[][] {
  const product = [1n];
  return ascending(checkIntegers(degrees, "the degrees", 1)).map((d) => {
    const previous = [...product];
    timesGeometric(product, d);
    return new Array<bigint>(d).fill(0n).concat(previous);
  });
}

/** N_F5, which bounds the multiplications of matrix-F5 with top reduction (equation 10). */
export function f5OperationBound(variableCount: number, degrees: readonly number[]): bigint {
  const bounds = f5BasisBounds(degrees);
  checkInteger(variableCount, `the number of variables for ${bounds.length} forms`, bounds.length);
  let total = 0n;
  bounds.forEach((bound, i) => {
    let [reducers, columns] = [1n, 1n];
    bound.forEach((count, d) => {
      total += count * reducers * columns;
      reducers = (reducers * BigInt(i + 1 + d)) / BigInt(d + 1);
      columns = (columns * BigInt(variableCount + d)) / BigInt(d + 1);
    });
  });
  return total;
}

/** The constants in the estimate `constant · n · base^n` for N_F5. */
export interface F5Asymptotics {
  /** λ: the most expensive degree is about λn. */
  lambda: number;
  /** B(δ), between δ³ and 3δ³. */
  base: number;
  /** A(δ, ℓ). */
  constant: number;
}

/** The constants of Theorem 2, for n − ℓ forms of degree δ ≥ 2 in n variables. */
export function f5Asymptotics(delta: number, ell: number = 0): F5Asymptotics {
  checkInteger(delta, "the degree", 2);
  checkInteger(ell, "the excess of variables");
  /** (1 + 1/λ)^k − 1, accurate for large λ. */
  const growth = (lambda: number, k: number): number => Math.expm1(k * Math.log1p(1 / lambda));
  let [low, high] = [(delta - 1) / 2, delta - 1];
  for (let step = 0; step < 64; step++) {
    const middle = (low + high) / 2;
    if (1 / growth(middle, -2) - delta / growth(middle, -2 * delta) > middle) low = middle;
    else high = middle;
  }
  return {
    lambda: low,
    base: (growth(low, 2 * delta) * (low * (low + 1)) ** 2) / (2 * low + 1),
    constant: (((1 - 1 / delta) / (2 * Math.PI)) * growth(low, 3)) / (1 + low) ** (1 + ell),
  };
}

/**
 * m·D·C(n + D − 1, D)^ω, the order of the operations of Lazard's algorithm on m forms up to degree D
 * (Proposition 1). It is `Infinity` beyond the range of doubles.
 */
export function lazardOperationBound(
  variableCount: number,
  formCount: number,
  maxDegree: number,
  omega: number = 3,
): number {
  const factor = checkInteger(formCount, "the number of forms") * checkInteger(maxDegree, "the degree");
  const echelon = Number(monomialCount(variableCount, maxDegree)) ** checkOmega(omega);
  return factor === 0 ? 0 : factor * echelon;
}
