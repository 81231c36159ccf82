import type { Run } from "@koszul/core";
import {
  bitLength,
  ChineseRemainder,
  clearDenominators,
  type Field,
  GF,
  Q,
  type Rational,
  rational,
  vectorOf,
  wordPrimes,
} from "@koszul/field";
import { denseMatrix, determinant, type SparseRow } from "@koszul/linalg";

/** Certain: the primes go on until their product exceeds twice Hadamard's bound. */
function rationalDeterminant(rows: readonly SparseRow<Rational>[], run: Run): Rational {
  let denominator = 1n;
  let squaredBound = 1n;
  const integers = rows.map(({ coefficients }) => {
    const { integers: row, denominator: common } = clearDenominators(coefficients);
    denominator *= common;
    squaredBound *= row.reduce((sum, a) => sum + a * a, 0n);
    return row;
  });
  const total = bitLength(squaredBound) / 2 + 2;
  const primes: number[] = [];
  const residues: number[] = [];
  let done = 0;
  for (const prime of wordPrimes(run.random)) {
    run.progress({ phase: "primes", done: primes.length, total: Math.ceil(total / 30) });
    const field = GF(prime);
    const images = rows.map(({ columns }, i) => ({ columns, coefficients: vectorOf(field, integers[i]) }));
    primes.push(prime);
    residues.push(sparseDeterminant(field, images, run));
    done += Math.log2(prime);
    if (done > total) break;
  }
  const remainder = new ChineseRemainder(primes);
  const value = remainder.combine(residues);
  return rational(2n * value > remainder.modulus ? value - remainder.modulus : value, denominator);
}

/** The determinant of the square matrix with the given rows, each of which uses all its `columns`. */
export function sparseDeterminant<E>(field: Field<E>, rows: readonly SparseRow<E>[], run: Run): E {
  if (field.name === Q.name) return rationalDeterminant(rows as readonly SparseRow<Rational>[], run) as E;
  return determinant(denseMatrix(field, rows, [...rows.keys()]), { run });
}
