import { LimitError, NotApplicableError, Run, type RunOptions, type Stats } from "@koszul/core";
import type { Polynomial } from "@koszul/polynomial";
import {
  type ChartMaps,
  type MultiprojectiveRoots,
  type MultiprojectiveSystem,
  solveInCharts,
} from "@koszul/quotient";
import { koszulCost } from "./cost.js";
import { KoszulBlocks } from "./koszul-blocks.js";
import { koszulMatrix } from "./koszul-matrix.js";
import {
  type Blocks,
  equationCoefficients,
  readTwoBilinear,
  type TwoBilinearSystem,
} from "./two-bilinear-system.js";
import { koszulSize, rootCount, type TwoBilinearType } from "./two-bilinear-type.js";

const MAX_BYTES = 2 ** 32;

export interface TwoBilinearRoots<E> extends MultiprojectiveRoots<E> {
  readonly type: TwoBilinearType;
  readonly stats: Stats;
}

function mapsOf<E>(
  type: TwoBilinearType,
  system: MultiprojectiveSystem<E>,
  run: Run,
): ChartMaps<E> | undefined {
  const size = Number(koszulSize(type));
  const shape = { degree: type.r - type.ny + 2, rows: size, columns: size };
  run.progress({ phase: "koszul", ...shape });
  let symbolic: ReturnType<typeof koszulMatrix> | undefined;
  const row = (i: number): number[] => {
    symbolic ??= koszulMatrix(type);
    return symbolic.entries[i].map((entry) => entry.column);
  };
  run.matrix(() => ({ label: "koszul", ...shape, row }));
  const started = performance.now();
  const blocks = new KoszulBlocks(system.ring.field, type, equationCoefficients(system), run);
  const complements = blocks.schurComplements();
  run.step({ ...shape, rank: blocks.rank, ms: performance.now() - started });
  if (complements === "infinite") {
    throw new NotApplicableError(
      `the roots in P^${type.nx} x P^${type.ny} x P^${type.nz} are infinitely many, counting those at infinity, ` +
        "so every Koszul matrix of the system is singular",
    );
  }
  if (complements === "chart") return undefined;
  const variables = system.blocks.flat();
  return { degree: Number(rootCount(type)), matrices: (v) => complements(variables.indexOf(v)) };
}

/** Solves a system that has been read. */
export function solveSystem<E>(system: TwoBilinearSystem<E>, run: Run): MultiprojectiveRoots<E> {
  const { rows, memory } = koszulCost(system.type);
  if (memory > MAX_BYTES) {
    throw new LimitError(
      `memory limit: the ${rows} x ${rows} Koszul matrix needs about ${(memory / 2 ** 30).toPrecision(3)} GB, ` +
        `and the limit is ${MAX_BYTES / 2 ** 30} GB`,
    );
  }
  return solveInCharts(system, (chart) => mapsOf(system.type, chart, run), { run });
}

/**
 * Solve2Bilinear of Bender, Faugère, Mantzaflaris and Tsigaridas (Algorithm 1), exactly and over any field. In place
 * of single eigenvectors, which lie in extensions, it returns the algebra of which they are the points, so multiple
 * roots keep their multiplicities. Throws a `NotApplicableError` if the roots are infinitely many.
 *
 * The system is affine, or else made of forms whose blocks start with their homogenizing variables.
 */
export function solve2Bilinear<E>(
  equations: readonly Polynomial<E>[],
  blocks: Blocks,
  options: RunOptions = {},
): TwoBilinearRoots<E> {
  const run = new Run(options);
  const { system } = readTwoBilinear(equations, blocks, 0);
  return { ...solveSystem(system, run), type: system.type, stats: run.stats };
}

/** The type of a square 2-bilinear system in given blocks. Throws a `NotApplicableError` if it is not one. */
export function twoBilinearType<E>(equations: readonly Polynomial<E>[], blocks: Blocks): TwoBilinearType {
  return readTwoBilinear(equations, blocks, 0).system.type;
}
