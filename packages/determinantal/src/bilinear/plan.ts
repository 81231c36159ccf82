import { InputError } from "@koszul/core";
import { commonRing, type Monomial, type MonomialTable, type Polynomial } from "@koszul/polynomial";
import { idealNumerator, type Numerator } from "../generic/hilbert-driven.js";
import { rowModuleNumerator } from "../generic/row-module.js";
import { genericSeries } from "../ideal.js";
import { choose, sum } from "../lists.js";
import { findSplits, type LinearBlock, type Split } from "./splits.js";

/** Below this cost either route takes a few milliseconds, and that of the minors assumes less. */
const EXPANSION_BUDGET = 1e5;
/** The prediction walks through the degrees, so it is made only below this one. */
const MAX_PREDICTED_DEGREE = 400;

/** A way to eliminate linear blocks from a system, with its cost on generic input. */
export interface Elimination extends Split {
  /** Whether the maximal minors are expanded, or stay implicit as the annihilator of the matrix's cokernel. */
  route: "minors" | "module";
  multiplications: number;
  /** The number of minors in the largest block, the terms that they may have, and their degree. */
  rows: number;
  columns: number;
  degree: number;
  /** The share of the possible terms that the equations have. The cost means little unless it is near 1. */
  density: number;
}

/** What `hilbertDriven` was measured to take: 2t²D, for a staircase of D monomials with at most t in a degree. */
function basisCost(numerator: Numerator, free: readonly number[], variables: number): number {
  const staircase = numerator.map((c, degree) => BigInt(free[degree] ?? 0) - c);
  for (let v = 0; v < variables; v++)
    for (let d = 1; d < staircase.length; d++) staircase[d] += staircase[d - 1];
  const sizes = staircase.map(Number);
  return 2 * Math.max(...sizes) ** 2 * sum(sizes);
}

function assess<E>(system: readonly Polynomial<E>[], split: Split): Elimination {
  const { monomials } = system[0].ring;
  const n = split.kept.length;
  const shapeOf = ({ variables, equations }: LinearBlock): { size: number; degrees: number[] } => {
    const known = new Map<Monomial, number>();
    const keptDegree = (m: Monomial): number => {
      if (!known.has(m))
        known.set(m, monomials.degree(m) - (variables.some((v) => monomials.exponent(m, v) > 0) ? 1 : 0));
      return known.get(m) as number;
    };
    const degrees = equations.map((i) =>
      system[i].support.reduce((most, m) => Math.max(most, keptDegree(m)), 0),
    );
    return { size: variables.length + 1, degrees: degrees.sort((a, b) => b - a) };
  };
  const shapes = [...split.blocks, { variables: [], equations: split.others }].map(shapeOf);
  const matrices = shapes.map(({ size, degrees }) => {
    const degree = sum(degrees.slice(0, size));
    return { rows: choose(degrees.length, size), columns: choose(n + degree, n), degree };
  });
  const largest = matrices.reduce((a, b) => (b.rows * b.columns > a.rows * a.columns ? b : a));
  const possible = sum(shapes.flatMap(({ size, degrees }) => degrees.map((d) => size * choose(n + d, n))));
  const plan = { ...split, ...largest, density: sum(system.map((f) => f.length)) / possible };
  const expansion = sum(matrices.map((m) => m.rows * m.columns * (m.degree + Math.min(m.rows, m.columns))));

  const isSquare = system.length === monomials.variableCount;
  const series =
    isSquare && sum(shapes.flatMap(({ degrees }) => degrees)) < MAX_PREDICTED_DEGREE
      ? shapes
          .filter(({ size, degrees }) => degrees.length >= size)
          .map(({ size, degrees }) =>
            genericSeries({ rows: new Array(size).fill(0), columns: degrees }, [], n),
          )
      : [undefined];
  if (!series.every((s) => s !== undefined)) {
    return { ...plan, route: "minors", multiplications: expansion + largest.columns ** 3 };
  }
  const [{ size, degrees }] = shapes;
  if (degrees.length < system.length || degrees.some((d) => d !== 1)) {
    return {
      ...plan,
      route: "minors",
      multiplications: expansion + basisCost(idealNumerator(series), [1], n),
    };
  }
  // For one block of linear entries, the echelon form of the minors is the whole basis (Theorem 3).
  const implicit = basisCost(rowModuleNumerator(degrees.length, size), [0, size], n);
  return expansion <= Math.max(EXPANSION_BUDGET, implicit)
    ? { ...plan, route: "minors", multiplications: expansion }
    : { ...plan, route: "module", multiplications: implicit };
}

/** The last plans for each table of monomials. They depend on the supports alone, and so serve for every prime. */
const lastPlans = new WeakMap<
  MonomialTable,
  { supports: Int32Array[]; hints: string; plans: Elimination[] }
>();

function plansFor<E>(system: readonly Polynomial<E>[], hints: readonly number[][]): Elimination[] {
  const { monomials } = system[0].ring;
  const last = lastPlans.get(monomials);
  const isSame = (support: Int32Array, i: number): boolean =>
    support.length === system[i].length && support.every((m, t) => m === system[i].support[t]);
  if (
    last?.hints === hints.join(";") &&
    last.supports.length === system.length &&
    last.supports.every(isSame)
  )
    return last.plans;
  const plans = findSplits(system, hints)
    .map((split) => assess(system, split))
    .sort((a, b) => a.multiplications - b.multiplications || 0);
  lastPlans.set(monomials, { supports: system.map((f) => f.support), hints: hints.join(";"), plans });
  return plans;
}

/**
 * The ways in which `solveBilinear` could treat a system, the cheapest first, or the reason why there is none.
 * They index the non-zero equations. `blocks` suggests sets of variables to eliminate.
 */
export function planEliminations<E>(
  equations: readonly Polynomial<E>[],
  blocks: readonly (readonly (string | number)[])[] = [],
): Elimination[] | string {
  const { ring, polynomials } = commonRing(equations);
  if (!Array.isArray(blocks) || !blocks.every(Array.isArray)) {
    throw new InputError("the blocks must be a list of lists of variables");
  }
  const hints = blocks.map((block) => block.map((variable: string | number) => ring.indexOf(variable)));
  const system = polynomials.filter((f) => !f.isZero());
  if (system.length < Math.max(1, ring.variables.length)) return "there are fewer equations than unknowns";
  const plans = plansFor(system, hints);
  return plans.length > 0
    ? [...plans]
    : "the equations are not linear in any block of variables that they determine";
}
