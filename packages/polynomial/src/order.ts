import { checkInteger, InputError } from "@koszul/core";

/**
 * A monomial order. Earlier variables are larger.
 *
 * - `{ weights }` compares weighted degrees and breaks ties as grevlex does, by the last variable that differs.
 * - `{ blocks }` gives the sizes of consecutive blocks of variables, each compared by grevlex in turn.
 * - `elim:K` is the block order on the first K variables and the rest; `weights:W,…` and `blocks:S,…` spell the others.
 * - `{ homogenized }` extends an order to one more, last, variable: total degree first, then that order on the rest.
 */
export type MonomialOrder =
  | "grevlex"
  | "grlex"
  | "lex"
  | `elim:${number}`
  | `weights:${string}`
  | `blocks:${string}`
  | { readonly weights: readonly number[] }
  | { readonly blocks: readonly number[] }
  | { readonly homogenized: MonomialOrder };

/** Variables `start..end − 1`, compared by weighted degree and then by the tie-break. */
export interface OrderBlock {
  readonly start: number;
  readonly end: number;
  /** One weight for each variable of the ring; undefined if all are 1. */
  readonly weights?: readonly number[];
  readonly graded: boolean;
  readonly tieBreak: "lex" | "revlex" | "none";
}

/** An order in the one form that comparisons use. */
export interface ResolvedOrder {
  /** Two orders on the same variables with one name are the same. */
  readonly name: string;
  readonly blocks: readonly OrderBlock[];
}

/** Keeps weighted degrees exact in doubles, since total degrees stay below 2^31. */
const MAX_WEIGHT = 2 ** 22;

const grevlexBlock = (start: number, end: number): OrderBlock => ({
  start,
  end,
  graded: true,
  tieBreak: "revlex",
});

function fromText(text: string, variableCount: number): MonomialOrder | undefined {
  const match = /^(elim|weights|blocks):(\d+(?:,\d+)*)$/.exec(text.replace(/\s/g, ""));
  if (!match) return undefined;
  const numbers = match[2].split(",").map(Number);
  if (match[1] === "weights") return { weights: numbers };
  if (match[1] === "blocks") return { blocks: numbers };
  if (numbers.length > 1) return undefined;
  const eliminated = checkInteger(numbers[0], "K in elim:K", 0, variableCount);
  return { blocks: [eliminated, variableCount - eliminated] };
}

function weightedOrder(weights: readonly number[], variableCount: number): ResolvedOrder {
  if (!Array.isArray(weights) || weights.length !== variableCount) {
    throw new InputError(`the order needs ${variableCount} weights, one for each variable`);
  }
  for (const weight of weights) checkInteger(weight, "a weight", 1, MAX_WEIGHT);
  return {
    name: `weights:${weights}`,
    blocks: [{ ...grevlexBlock(0, variableCount), weights: [...weights] }],
  };
}

function blockOrder(sizes: readonly number[], variableCount: number): ResolvedOrder {
  if (!Array.isArray(sizes)) throw new InputError("the blocks of an order must be a list of sizes");
  const blocks: OrderBlock[] = [];
  let start = 0;
  for (const size of sizes) {
    if (checkInteger(size, "a block size") > 0) blocks.push(grevlexBlock(start, start + size));
    start += size;
  }
  if (start !== variableCount) {
    throw new InputError(
      `the blocks of the order hold ${start} variables, but the ring has ${variableCount}`,
    );
  }
  if (blocks.length < 2) return resolveOrder("grevlex", variableCount);
  const name = blocks.length === 2 ? `elim:${blocks[0].end}` : `blocks:${blocks.map((b) => b.end - b.start)}`;
  return { name, blocks };
}

export function resolveOrder(order: MonomialOrder, variableCount: number): ResolvedOrder {
  const all = grevlexBlock(0, variableCount);
  if (order === "grevlex") return { name: order, blocks: [all] };
  if (order === "grlex") return { name: order, blocks: [{ ...all, tieBreak: "lex" }] };
  if (order === "lex") return { name: order, blocks: [{ ...all, graded: false, tieBreak: "lex" }] };
  const given = typeof order === "string" ? fromText(order, variableCount) : order;
  if (typeof given === "object" && given !== null) {
    if ("weights" in given) return weightedOrder(given.weights, variableCount);
    if ("blocks" in given) return blockOrder(given.blocks, variableCount);
    if ("homogenized" in given && variableCount > 0) {
      const inner = resolveOrder(given.homogenized, variableCount - 1);
      if (inner.name === "grevlex") return resolveOrder("grevlex", variableCount);
      return { name: `homogenized:${inner.name}`, blocks: [{ ...all, tieBreak: "none" }, ...inner.blocks] };
    }
  }
  const written = typeof order === "string" ? `"${order}"` : `of type ${typeof order}`;
  throw new InputError(`unknown monomial order ${written}: use grevlex, grlex, lex, elim:K or weights:W,…`);
}
