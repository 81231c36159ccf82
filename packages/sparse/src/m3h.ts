import { InputError, LimitError, NotApplicableError, Run, type RunOptions, type Stats } from "@koszul/core";
import { multihomogeneousBezoutNumber, multihomogeneousMacaulayBound } from "@koszul/hilbert";
import { denseMatrix, type Matrix, remainders } from "@koszul/linalg";
import { commonRing, grading, type Monomial, type Polynomial } from "@koszul/polynomial";
import { type MultiprojectiveRoots, type MultiprojectiveSystem, solveInCharts } from "@koszul/quotient";
import { GradedParts } from "./graded-parts.js";
import { m3hCost } from "./m3h-cost.js";

const MAX_BYTES = 2 ** 32;

/** Blocks of variables, named or indexed, which partition those of a ring. */
export type Blocks = readonly (readonly (string | number)[])[];

export interface M3HMaps<E> {
  /** Monomials that are a basis of the quotient, increasing from 1. */
  readonly basis: Polynomial<E>[];
  /** The Schur complement for `f0`, of degree at most 1 in each block: row i is `f0 · basis[i]` in the basis. */
  multiplicationMap(f0: Polynomial<E>): Matrix<E>;
  readonly stats: Stats;
}

export interface M3HResult<E> extends MultiprojectiveRoots<E> {
  readonly stats: Stats;
}

/** A monomial basis, and the coordinates in it of the products of some of its elements with a polynomial. */
interface Factored<E> {
  readonly basis: readonly Monomial[];
  products(factors: readonly Monomial[], polynomials: readonly Polynomial<E>[]): Matrix<E>;
}

function readSystem<E>(equations: readonly Polynomial<E>[], given: Blocks): MultiprojectiveSystem<E> {
  const { ring, polynomials } = commonRing(equations);
  if (given === undefined) throw new InputError("expected the blocks of variables");
  const graded = grading(ring, given);
  const n = ring.variables.length;
  if (polynomials.length !== n) {
    throw new NotApplicableError(
      `M3H needs as many equations as variables, not ${polynomials.length} in ${n}`,
    );
  }
  const multidegrees = polynomials.map((f) => graded.degrees(f));
  const { columns, memory } = m3hCost(
    graded.blocks.map((block) => block.length),
    multidegrees,
  );
  if (memory > MAX_BYTES) {
    throw new LimitError(
      `memory limit: the last matrix of M3H is ${columns} x ${columns} and needs about ` +
        `${(memory / 2 ** 30).toPrecision(3)} GB; the limit is ${MAX_BYTES / 2 ** 30} GB`,
    );
  }
  return { ring, polynomials, blocks: graded.blocks, multidegrees };
}

/**
 * Finds the basis and eliminates M11 (Section 4.3); undefined if M11 is singular. If it is not, every monomial of its
 * multidegree is in the ideal of the system and x_h, which proves that the roots are finitely many and all affine.
 */
function factor<E>(system: MultiprojectiveSystem<E>, run: Run): Factored<E> | undefined {
  const { ring, blocks, polynomials, multidegrees } = system;
  const dimensions = blocks.map((block) => block.length);
  const last = multihomogeneousMacaulayBound(dimensions, multidegrees).map((d) => Math.max(d, 1));
  const parts = new GradedParts(system, run);
  const basis = parts
    .standardMonomials(
      last.map((d) => d - 1),
      polynomials.length,
    )
    .reverse();
  if (BigInt(basis.length) !== multihomogeneousBezoutNumber(dimensions, multidegrees, { run })) {
    throw new NotApplicableError(
      `the roots in ${dimensions.map((n) => `P^${n}`).join(" x ")} are infinitely many, counting those at infinity`,
    );
  }
  const inBasis = new Set(basis);
  const others = parts.monomials(last).filter((m) => !inBasis.has(m));
  const part = parts.emptyPart(last, [...others, ...basis]);
  parts.fill(part, polynomials.length);
  const { pivots, columns } = part;
  if (pivots.length !== others.length || pivots.some(({ lead }) => lead >= others.length)) return undefined;
  const kept = basis.map((_, i) => others.length + i);
  return {
    basis,
    products(factors: readonly Monomial[], multipliers: readonly Polynomial<E>[]): Matrix<E> {
      const { field } = ring;
      const rows = multipliers.flatMap((f) => factors.map((m) => parts.row(part, m, f)));
      return denseMatrix(
        field,
        remainders({ field, columnCount: columns.length, pivots, rows }, { run }),
        kept,
      );
    },
  };
}

/**
 * The monomial basis and the multiplication maps of a square affine system with no root at infinity in the product
 * of its blocks' projective spaces (Bender, Faugère and Tsigaridas, Theorems 4.14 and 4.17). M11 is eliminated once
 * for all maps. Throws a `NotApplicableError` if there is such a root: `m3h` handles those.
 */
export function m3hMaps<E>(
  equations: readonly Polynomial<E>[],
  blocks: Blocks,
  options: RunOptions = {},
): M3HMaps<E> {
  const run = new Run(options);
  const system = readSystem(equations, blocks);
  const { ring } = system;
  const factored = factor(system, run);
  if (!factored) throw new NotApplicableError("the system has a root at infinity, so M11 is singular");
  return {
    basis: factored.basis.map((m) => ring.term(ring.field.one, m)),
    multiplicationMap(f0: Polynomial<E>): Matrix<E> {
      if (
        grading(ring, blocks)
          .degrees(f0)
          .some((degree) => degree > 1)
      ) {
        throw new InputError("M3H gives the maps of polynomials of degree at most 1 in each block");
      }
      return factored.products(factored.basis, [ring.accept(f0)]);
    },
    stats: run.stats,
  };
}

/**
 * Solves a square affine system by M3H, in the product of its blocks' projective spaces. Roots at infinity are moved
 * by a change of coordinates within each block, and reported apart. No row reduces to zero on a generic system. Throws
 * a `NotApplicableError` if the roots, with those at infinity, are infinitely many.
 */
export function m3h<E>(
  equations: readonly Polynomial<E>[],
  blocks: Blocks,
  options: RunOptions = {},
): M3HResult<E> {
  const run = new Run(options);
  const system = readSystem(equations, blocks);
  const { ring } = system;
  const variables = ring.variables.map((name) => ring.variable(name));
  const roots = solveInCharts(
    system,
    (chart) => {
      const factored = factor(chart, run);
      if (!factored) return undefined;
      const { basis, products } = factored;
      const known = products([ring.monomials.one], [ring.one, ...variables]);
      return {
        degree: basis.length,
        matrices: (v) => products(basis, [variables[v]]),
        one: known.row(0),
        elements: variables.map((_, v) => known.row(v + 1)),
      };
    },
    { run },
  );
  return { ...roots, stats: run.stats };
}
