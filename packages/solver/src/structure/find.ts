import { Run, type RunOptions } from "@koszul/core";
import { bezoutNumber } from "@koszul/hilbert";
import { commonRing, grading, type Polynomial } from "@koszul/polynomial";
import { Colouring } from "./colouring.js";
import { BlockSearch, boundedBezout, isMultihomogeneous, isMultilinear } from "./search.js";
import { multidegreesOf, type Partition, partitionBy, type Supports, supportsOf } from "./supports.js";

/** What the supports of a system's non-zero equations say about it. */
export interface Structure {
  variableCount: number;
  equationCount: number;
  shape: "square" | "overdetermined" | "underdetermined";
  degrees: number[];
  /** The blocks that were given, or else those with the least Bézout number found. */
  blocks: string[][];
  /** The degree of each equation in each block. */
  multidegrees: number[][];
  /** The multihomogeneous Bézout number of `blocks`, or `totalDegreeBezout` if given blocks make it too costly. */
  bezout: bigint;
  totalDegreeBezout: bigint;
  /** For multihomogeneous forms, the Bézout number in the product of the blocks' projective spaces. */
  projectiveBezout?: bigint;
  homogeneous: boolean;
  /** Whether there are several blocks and each equation is a form in each. */
  multihomogeneous: boolean;
  /** Whether there are several blocks and no equation has a degree above 1 in any. */
  multilinear: boolean;
  /** Two blocks in which the system is bilinear. `blocks` may be finer. */
  bilinear?: [x: string[], y: string[]];
  /** Three blocks such that each equation is bilinear in x and y, or in x and z. */
  twoBilinear?: [x: string[], y: string[], z: string[]];
  /** The above in words. */
  labels: string[];
}

export interface StructureOptions extends RunOptions {
  /** Blocks to use instead of searching for them. */
  blocks?: readonly (readonly string[])[];
}

const GIVEN_STEPS = 2 ** 21;

type Splits = Pick<Structure, "bilinear" | "twoBilinear">;

function namesOf(variables: readonly string[], partition: Partition): string[][] {
  const blocks: string[][] = [];
  partition.forEach((block, v) => {
    blocks[block] ??= [];
    blocks[block].push(variables[v]);
  });
  return blocks;
}

function splitsOf(blocks: string[][], multidegrees: readonly number[][]): Splits {
  if (blocks.length < 2 || blocks.length > 3 || !isMultilinear(multidegrees)) return {};
  if (blocks.length === 2) return { bilinear: [blocks[0], blocks[1]] };
  const meet = (a: number, b: number): boolean => multidegrees.some((row) => row[a] > 0 && row[b] > 0);
  for (const [x, y, z] of [
    [0, 1, 2],
    [1, 0, 2],
    [2, 0, 1],
  ]) {
    if (!meet(x, y) || !meet(x, z) || meet(y, z)) continue;
    return {
      bilinear: [blocks[x], blocks[y].concat(blocks[z])],
      twoBilinear: [blocks[x], blocks[y], blocks[z]],
    };
  }
  return {};
}

/** The splits that a colouring with two colours gives: either colour may fall into parts that share no equation. */
function colouredSplits(
  variables: readonly string[],
  supports: Supports,
  coarse: Partition,
  parts: Partition,
): Splits {
  if (new Set(coarse).size !== 2) return {};
  const splits = [0, 1].map((colour) => {
    const first = parts[coarse.indexOf(colour)];
    const partition = partitionBy(coarse.map((c, v) => (parts[v] === first ? 2 : c)));
    return splitsOf(namesOf(variables, partition), multidegreesOf(supports, partition));
  });
  const whole = partitionBy(coarse);
  return (
    splits.find((split) => split.twoBilinear) ??
    splitsOf(namesOf(variables, whole), multidegreesOf(supports, whole))
  );
}

function labelsOf(structure: Omit<Structure, "labels">): string[] {
  const { degrees, bilinear, twoBilinear, multilinear, multihomogeneous, homogeneous, shape } = structure;
  const isLinear = degrees.every((degree) => degree <= 1);
  const linearity = isLinear
    ? "linear"
    : twoBilinear
      ? "2-bilinear"
      : bilinear
        ? "bilinear"
        : multilinear && "multilinear";
  const homogeneity = multihomogeneous ? "multihomogeneous" : homogeneous && "homogeneous";
  return [linearity, homogeneity, shape].filter((label) => label !== false);
}

/** Finds the blocks and the kind of a system, whatever the names and order of its variables and equations. */
export function findStructure<E>(
  system: readonly Polynomial<E>[],
  options: StructureOptions = {},
): Structure {
  const run = new Run(options);
  const { ring, polynomials } = commonRing(system);
  const { variables } = ring;
  const equations = polynomials.filter((f) => !f.isZero());
  const [n, m] = [variables.length, equations.length];
  const degrees = equations.map((f) => f.degree);
  const homogeneous = equations.every((f) => f.isHomogeneous());
  const formDegrees = homogeneous ? degrees : undefined;
  const totalDegreeBezout = bezoutNumber(n, degrees);
  const supports = supportsOf(n, equations);

  let partition: Partition;
  let bezout: bigint | undefined;
  let coloured: Splits = {};
  if (options.blocks === undefined) {
    const colouring = new Colouring(supports);
    const coarse = colouring.coarse();
    const best = new BlockSearch(formDegrees, run).best(supports, colouring, coarse);
    [partition, bezout] = [partitionBy(best.partition), best.bezout];
    coloured = colouredSplits(variables, supports, coarse, colouring.separate(coarse));
  } else {
    const given = grading(ring, options.blocks).blocks.filter((block) => block.length > 0);
    partition = variables.map((_, v) => given.findIndex((block) => block.includes(v)));
  }

  const blocks = namesOf(variables, partition);
  const sizes = blocks.map((block) => block.length);
  const multidegrees = multidegreesOf(supports, partition);
  const multihomogeneous = blocks.length > 1 && isMultihomogeneous(multidegrees, formDegrees);
  const projective = sizes.map((size) => size - 1);
  const structure: Omit<Structure, "labels"> = {
    variableCount: n,
    equationCount: m,
    shape: m === n ? "square" : m > n ? "overdetermined" : "underdetermined",
    degrees,
    blocks,
    multidegrees,
    bezout: bezout ?? boundedBezout(sizes, multidegrees, GIVEN_STEPS, run) ?? totalDegreeBezout,
    totalDegreeBezout,
    projectiveBezout: multihomogeneous
      ? boundedBezout(projective, multidegrees, GIVEN_STEPS, run)
      : undefined,
    homogeneous,
    multihomogeneous,
    multilinear: blocks.length > 1 && isMultilinear(multidegrees),
    ...coloured,
    ...splitsOf(blocks, multidegrees),
  };
  return { ...structure, labels: labelsOf(structure) };
}
