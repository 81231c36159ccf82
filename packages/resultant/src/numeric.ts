import {
  InputError,
  isKoszulError,
  LimitError,
  NotApplicableError,
  Run,
  type RunOptions,
} from "@koszul/core";
import { clearDenominators, fromFraction, GF, Q, type Rational, wordPrimes } from "@koszul/field";
import type { Polynomial } from "@koszul/polynomial";
import { parametrize } from "@koszul/quotient";
import { type Complex, type FloatingRoot, floatingRoots } from "./floating-point.js";
import { solveSystem } from "./solve.js";
import {
  type Blocks,
  equationCoefficients,
  readTwoBilinear,
  type TwoBilinearSystem,
} from "./two-bilinear-system.js";
import { koszulSize } from "./two-bilinear-type.js";

export interface NumericRoot extends FloatingRoot {
  /** The affine coordinates, in the order of the ring's variables; undefined for a root at infinity. */
  readonly affine: Complex[] | undefined;
}

const MAX_SIZE = 2 ** 12;
const PRIMES = 2;

/**
 * The number of roots at infinity, counted modulo a prime. Finitely many simple roots modulo one prime prove the same
 * over Q, so only a refusal, or the count, can be due to an unlucky prime.
 */
function countAtInfinity(system: TwoBilinearSystem<Rational>, run: Run): number {
  const common = clearDenominators(system.polynomials.flatMap((f) => [...f.coefficients])).denominator;
  const primes = wordPrimes(run.random);
  for (let tried = 1; ; ) {
    const prime = primes.next().value as number;
    if (common % BigInt(prime) === 0n) continue;
    const ring = system.ring.withField(GF(prime));
    const reduce = (a: Rational): number => fromFraction(ring.field, a.numerator, a.denominator);
    try {
      const polynomials = system.polynomials.map((f) => ring.convert(f, reduce));
      const { affine, atInfinity } = solveSystem({ ...system, ring, polynomials }, run);
      const degree = affine.degree + atInfinity.degree;
      const distinct = [affine, atInfinity].reduce(
        (sum, a) => sum + (a.degree && (parametrize(a, { run })?.distinct ?? 0)),
        0,
      );
      if (distinct === degree) return atInfinity.degree;
      throw new NotApplicableError(
        `the system has multiple roots: only ${distinct} of its ${degree} are distinct, and eigenvectors do not ` +
          "determine them in floating point; solve2Bilinear finds them exactly",
      );
    } catch (error) {
      if (tried++ === PRIMES || !isKoszulError(error, "not-applicable")) throw error;
    }
  }
}

/** The coefficients as doubles, divided by the largest of them, which cannot overflow. */
function normalized(coefficients: readonly Rational[]): number[] {
  const { integers } = clearDenominators(coefficients);
  const largest = integers.reduce((most, a) => (a * a > most * most ? a : most), 1n);
  return integers.map((a) => Number((a << 512n) / largest) / 2 ** 512);
}

/**
 * Solve2Bilinear in double precision, for a system over Q: every complex root, with its residual. The roots are not
 * certified. Multiple roots and infinitely many are detected exactly, and throw a `NotApplicableError`.
 */
export function solve2BilinearNumerically(
  equations: readonly Polynomial<Rational>[],
  blocks: Blocks,
  options: RunOptions = {},
): NumericRoot[] {
  const run = new Run(options);
  const { system } = readTwoBilinear(equations, blocks, 0);
  const { field, variables } = system.ring;
  if (field.name !== Q.name) throw new InputError(`floating point needs a system over Q, not ${field.name}`);
  const size = koszulSize(system.type);
  if (size > MAX_SIZE) {
    throw new LimitError(
      `the Koszul matrix is ${size} x ${size}; the limit in floating point is ${MAX_SIZE} rows`,
    );
  }
  const atInfinity = countAtInfinity(system, run);
  const coefficients = equationCoefficients(system).map((vector) => normalized([...vector]));
  const height = ({ coordinates }: FloatingRoot): number =>
    Math.min(...coordinates.map(([h]) => Math.hypot(h.re, h.im)));
  const roots = floatingRoots(system.type, coefficients, run).sort((a, b) => height(b) - height(a));
  return roots.map((root, i) => {
    if (i >= roots.length - atInfinity) return { ...root, affine: undefined };
    const affine = variables.map((_, v) => {
      const t = system.blocks.findIndex((block) => block.includes(v));
      const [h, ...rest] = root.coordinates[t];
      const { re, im } = rest[system.blocks[t].indexOf(v)];
      const norm = h.re ** 2 + h.im ** 2;
      return { re: (re * h.re + im * h.im) / norm, im: (im * h.re - re * h.im) / norm };
    });
    return { ...root, affine };
  });
}
