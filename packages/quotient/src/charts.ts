import { InputError, NotApplicableError, Run, type RunOptions } from "@koszul/core";
import type { Vector } from "@koszul/field";
import { identity, inverse, type Matrix, multiply, zeros } from "@koszul/linalg";
import {
  commonRing,
  type Polynomial,
  type PolynomialRing,
  polynomialRing,
  substitute,
} from "@koszul/polynomial";
import type { QuotientAlgebra } from "./algebra.js";
import { splitByElement } from "./localization.js";
import { algebraFromMatrices } from "./matrices.js";

/** Forms on a product of projective spaces, written with each block's homogenizing variable set to 1. */
export interface MultiprojectiveSystem<E> {
  readonly ring: PolynomialRing<E>;
  /** The indices of each block's variables. */
  readonly blocks: readonly (readonly number[])[];
  readonly polynomials: readonly Polynomial<E>[];
  /** The degree of each form in each block. */
  readonly multidegrees: readonly (readonly number[])[];
}

/** The multiplication maps of a system that has no root at infinity, as `algebraFromMatrices` takes them. */
export interface ChartMaps<E> {
  readonly degree: number;
  readonly matrices: (variable: number) => Matrix<E>;
  readonly one?: Vector<E>;
  readonly elements?: Vector<E>[];
}

/** The finitely many roots of a system in a product of projective spaces, with their multiplicities. */
export interface MultiprojectiveRoots<E> {
  /** The quotient by the affine ideal. */
  readonly affine: QuotientAlgebra<E>;
  /**
   * The other roots, in homogeneous coordinates: block by block, the homogenizing variable (`h1`, `h2`, …) and
   * then the block's own. Each block is scaled so that some linear form in it is 1.
   */
  readonly atInfinity: QuotientAlgebra<E>;
}

function checkSystem<E>(system: MultiprojectiveSystem<E>): void {
  const isTable = (rows: unknown): boolean => Array.isArray(rows) && rows.every(Array.isArray);
  if (
    !(
      system?.ring?.zero &&
      Array.isArray(system.polynomials) &&
      isTable(system.blocks) &&
      isTable(system.multidegrees)
    )
  )
    throw new InputError("expected a system with its ring, blocks, polynomials and multidegrees");
  const { ring, blocks, polynomials, multidegrees } = system;
  commonRing([ring.zero, ...polynomials]);
  const members = blocks.flat();
  if (members.length !== ring.variables.length || !ring.variables.every((_, v) => members.includes(v)))
    throw new InputError("each variable must be in exactly one block");
  if (multidegrees.length !== polynomials.length || multidegrees.some((row) => row.length !== blocks.length))
    throw new InputError("each polynomial must have a degree in each block");
}

/** The system in the chart where h + Σ slopes[v]·v is 1 in each block, h being its homogenizing variable. */
function inChart<E>(
  system: MultiprojectiveSystem<E>,
  homogenizing: readonly string[],
  slopes: readonly E[],
): MultiprojectiveSystem<E> {
  const { ring, blocks, multidegrees } = system;
  const formRing = polynomialRing(ring.field, [...ring.variables, ...homogenizing]);
  const images = [
    ...ring.variables.map((name) => ring.variable(name)),
    ...blocks.map((block) => block.reduce((h, v) => h.sub(ring.variable(v).scale(slopes[v])), ring.one)),
  ];
  const polynomials = system.polynomials.map((f, i) => {
    const terms = f.terms().map(({ coefficient, exponents }) => {
      const missing = blocks.map((block, b) =>
        block.reduce((rest, v) => rest - exponents[v], multidegrees[i][b]),
      );
      return { coefficient, exponents: [...exponents, ...missing] };
    });
    return substitute(formRing.fromTerms(terms), images);
  });
  return { ring, blocks, multidegrees, polynomials };
}

/**
 * Solves a system with a method that allows no root at infinity. `mapsOf` returns undefined where it meets one, and
 * is then given the system in random charts. Throws a `NotApplicableError` if none of them holds all the roots.
 */
export function solveInCharts<E>(
  system: MultiprojectiveSystem<E>,
  mapsOf: (system: MultiprojectiveSystem<E>) => ChartMaps<E> | undefined,
  options: RunOptions = {},
): MultiprojectiveRoots<E> {
  checkSystem(system);
  if (typeof mapsOf !== "function") throw new InputError("expected a function for the maps of a system");
  const run = new Run(options);
  const { ring, blocks } = system;
  const { field, variables } = ring;
  let stem = "h";
  while ([...variables, field.generator?.name].some((name) => name?.startsWith(stem))) stem += "h";
  const homogenizing = blocks.map((_, b) => `${stem}${b + 1}`);
  const coordinates = blocks.flatMap((block, b) => [homogenizing[b], ...block.map((v) => variables[v])]);
  const algebraAtInfinity = (maps: readonly Matrix<E>[], degree: number): QuotientAlgebra<E> =>
    algebraFromMatrices({ field, variables: coordinates, degree, matrices: (i) => maps[i] });

  const standard = mapsOf(system);
  if (standard) {
    const affine = algebraFromMatrices({ field, variables, ...standard });
    return {
      affine,
      atInfinity: algebraAtInfinity(
        coordinates.map(() => zeros(field, 0, 0)),
        0,
      ),
    };
  }
  // A root lies on a random hyperplane with probability at most 1/q; over GF(2) a few dozen tries are needed.
  const attempts = 3 + Math.floor(64 / Math.log2(Number(field.size ?? 2 ** 16)) ** 2);
  for (let attempt = 0; attempt < attempts; attempt++) {
    const slopes = variables.map(() => field.random(run.random));
    const chart = mapsOf(inChart(system, homogenizing, slopes));
    if (!chart) continue;
    const maps = variables.map((_, v) => chart.matrices(v));
    const ofHomogenizing = blocks.map((block) =>
      block.reduce((h, v) => h.sub(maps[v].scale(slopes[v])), identity(field, chart.degree)),
    );
    const product = ofHomogenizing.reduce((a, b) => multiply(a, b, { run }));
    const { unit, nilpotent } = splitByElement(product, run);
    const dividers = ofHomogenizing.map((h) => inverse(unit.induce(h), { run }) as Matrix<E>);
    const blockOf = (v: number): number => blocks.findIndex((block) => block.includes(v));
    const affine = algebraFromMatrices({
      field,
      variables,
      degree: unit.degree,
      matrices: (v) => multiply(unit.induce(maps[v]), dividers[blockOf(v)], { run }),
      one: chart.one && unit.project(chart.one),
    });
    const homogeneous = blocks.flatMap((block, b) => [ofHomogenizing[b], ...block.map((v) => maps[v])]);
    const atInfinity = algebraAtInfinity(
      homogeneous.map((map) => nilpotent.induce(map)),
      nilpotent.degree,
    );
    return { affine, atInfinity };
  }
  throw new NotApplicableError(
    `each of ${attempts} random charts missed a root: counting those at infinity, the roots are infinitely many, ` +
      `or else ${field.name} is too small for one chart to hold them`,
  );
}
