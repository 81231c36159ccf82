import { isKoszulError, type Run } from "@koszul/core";
import { multihomogeneousBezoutNumber } from "@koszul/hilbert";
import type { Colouring } from "./colouring.js";
import {
  blockSizes,
  contract,
  multidegreesOf,
  type Partition,
  partitionBy,
  type Supports,
} from "./supports.js";

/** Up to this many nodes, all the partitions are tried: there are 203 of 6. */
const EXHAUSTIVE_NODES = 6;
/** The work allowed to a local search, in entries read: a few milliseconds. */
const BUDGET = 2 ** 18;
/** A step of a Bézout number, on bigints, takes about as long as reading this many entries. */
const STEP_COST = 16;
/** The steps allowed to one Bézout number; a natural partition of a large system gets more. */
const BASE_STEPS = 2 ** 12;
const MAX_STEPS = 2 ** 18;

/** A partition with its merits. */
export interface Candidate {
  partition: Partition;
  multidegrees: number[][];
  bezout: bigint;
}

/** The Bézout number, unless it takes more than `maxSteps`. */
export function boundedBezout(
  dimensions: readonly number[],
  multidegrees: readonly number[][],
  maxSteps: number,
  run: Run,
): bigint | undefined {
  try {
    return multihomogeneousBezoutNumber(dimensions, multidegrees, { maxSteps, run });
  } catch (error) {
    if (isKoszulError(error, "limit")) return undefined;
    throw error;
  }
}

/** Whether forms of these total degrees are forms in each block. */
export function isMultihomogeneous(
  multidegrees: readonly number[][],
  formDegrees?: readonly number[],
): boolean {
  return (
    formDegrees?.every((degree, i) => multidegrees[i].reduce((sum, d) => sum + d, 0) === degree) ?? false
  );
}

export function isMultilinear(multidegrees: readonly number[][]): boolean {
  return multidegrees.every((degrees) => degrees.every((d) => d <= 1));
}

function* allPartitions(length: number, start: Partition = []): Generator<Partition> {
  if (start.length === length) yield start;
  else for (let b = 0; b <= Math.max(-1, ...start) + 1; b++) yield* allPartitions(length, [...start, b]);
}

/** The partitions that one move of a node, or one merger of two blocks, leads to. */
function* neighbours(partition: Partition): Generator<Partition> {
  const count = new Set(partition).size;
  for (let node = 0; node < partition.length; node++) {
    for (let b = count; b >= 0; b--) if (b !== partition[node]) yield partitionBy(partition.with(node, b));
  }
  for (let a = 1; a < count; a++) {
    for (let b = 0; b < a; b++) yield partitionBy(partition.map((block) => (block === a ? b : block)));
  }
}

/**
 * Looks for the blocks with the least Bézout number. That is NP-hard (Malajovich and Meer), so beyond a few
 * classes of twins it descends from the natural partitions until a fixed amount of work is spent.
 */
export class BlockSearch {
  private readonly formDegrees: readonly number[] | undefined;
  private readonly run: Run;
  private budget = BUDGET;

  /** `formDegrees` is given if the equations are forms. */
  constructor(formDegrees: readonly number[] | undefined, run: Run) {
    this.formDegrees = formDegrees;
    this.run = run;
  }

  best(supports: Supports, colouring: Colouring, coarse: Partition): Candidate {
    const n = coarse.length;
    const separated = colouring.separate(coarse);
    const twins = n <= EXHAUSTIVE_NODES ? [...coarse.keys()] : colouring.twins(separated);
    const natural = [coarse.map(() => 0), coarse, separated, twins];
    if (new Set(twins).size === n) return this.bestOn(supports, natural, supports.size);

    const onTwins = (partition: Partition): Partition => {
      const image: number[] = [];
      twins.forEach((node, v) => {
        image[node] = partition[v];
      });
      return image;
    };
    const winner = this.bestOn(contract(supports, twins), natural.map(onTwins), supports.size);
    const partition = twins.map((node) => winner.partition[node]);
    const multidegrees = multidegreesOf(supports, partition);
    const isConfirmed = multidegrees.every((row, i) => row.every((d, b) => d === winner.multidegrees[i][b]));
    if (isConfirmed) return { partition, multidegrees, bezout: winner.bezout };
    return this.score(supports, partition, Number.MAX_SAFE_INTEGER) as Candidate;
  }

  private bestOn(supports: Supports, natural: readonly Partition[], inputSize: number): Candidate {
    const { weights } = supports;
    const n = weights.reduce((sum, weight) => sum + weight, 0);
    const isSmall = weights.length <= EXHAUSTIVE_NODES && n <= 64;
    const distinct = new Map(natural.map((partition) => [`${partitionBy(partition)}`, partition]));
    const maxSteps = Math.min(MAX_STEPS, BASE_STEPS + 2 * inputSize);
    const starts = [...(isSmall ? allPartitions(weights.length) : distinct.values())]
      .flatMap(
        (partition) =>
          this.score(supports, partition, maxSteps + (new Set(partition).size <= 3 ? n * n : 0)) ?? [],
      )
      .sort((a, b) => this.compare(a, b));
    const ends = isSmall ? starts : starts.map((start) => this.descend(supports, start));
    return ends.reduce((a, b) => (this.compare(b, a) < 0 ? b : a));
  }

  private score(supports: Supports, partition: Partition, maxSteps: number): Candidate | undefined {
    const multidegrees = multidegreesOf(supports, partition);
    const bezout = boundedBezout(blockSizes(supports, partition), multidegrees, maxSteps, this.run);
    return bezout === undefined ? undefined : { partition, multidegrees, bezout };
  }

  /** Among equal Bézout numbers, gradings that split matrices come first, then bilinear ones, then coarse ones. */
  private compare(a: Candidate, b: Candidate): number {
    const appeal = ({ partition, multidegrees }: Candidate): number => {
      const count = new Set(partition).size;
      if (multidegrees.every((row) => row.reduce((sum, d) => sum + d, 0) <= 1)) return -count;
      if (count > 1 && isMultihomogeneous(multidegrees, this.formDegrees)) return 1 / count;
      return count === 2 && isMultilinear(multidegrees) ? 0 : -count;
    };
    return a.bezout === b.bezout ? appeal(b) - appeal(a) : a.bezout < b.bezout ? -1 : 1;
  }

  private descend(supports: Supports, start: Candidate): Candidate {
    let best = start;
    for (let previous: Candidate | undefined; previous !== best; ) {
      previous = best;
      for (const partition of neighbours(previous.partition)) {
        const sizes = blockSizes(supports, partition);
        const steps = Math.min(
          BASE_STEPS,
          sizes.reduce((product, size) => product * (size + 1), sizes.length),
        );
        this.budget -= supports.size + STEP_COST * (steps + 4 * sizes.length * supports.equations.length);
        if (this.budget < 0) return best;
        const candidate = this.score(supports, partition, steps);
        if (candidate && this.compare(candidate, best) < 0) best = candidate;
      }
    }
    return best;
  }
}
