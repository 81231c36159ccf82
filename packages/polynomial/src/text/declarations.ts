import { type Field, isExtensionField } from "@koszul/field";
import type { OrderBlock } from "../order.js";
import { formatModulus } from "./fields.js";
import { freeName } from "./names.js";

/** A ring under names that are safe in the language at hand. */
export interface NamedRing {
  readonly field: Field<unknown>;
  readonly variables: readonly string[];
  /** The name of an extension's generator; empty for other fields. */
  readonly generator: string;
  readonly blocks: readonly OrderBlock[];
  /** The highest degree among the polynomials. */
  degree(): number;
}

/** What stands around the polynomials of a system. */
export interface Frame {
  readonly open: string;
  readonly separator: string;
  readonly close: string;
  /** What a constant polynomial needs after it to belong to the ring. */
  readonly afterConstant?: string;
}

/** Rows of weights that define the same order when compared in turn. All entries are non-negative. */
function orderMatrix({ blocks, variables }: NamedRing): number[][] {
  return blocks.flatMap(({ start, end, weights, graded, tieBreak }) => {
    const row = (from: number, to: number): number[] =>
      variables.map((_, v) => (from <= v && v < to ? (weights?.[v] ?? 1) : 0));
    const ties = Array.from({ length: tieBreak === "none" ? 0 : end - start - Number(graded) }, (_, i) =>
      tieBreak === "lex" ? row(start + i, start + i + 1) : row(start, end - 1 - i),
    );
    return graded ? [row(start, end), ...ties] : ties;
  });
}

/** A homogenized order's blocks overlap, and then only a matrix describes it. */
const needsMatrix = ({ blocks }: NamedRing): boolean => blocks[0].tieBreak === "none";

const kindOf = ({ graded, tieBreak }: OrderBlock): "lex" | "grlex" | "grevlex" =>
  !graded ? "lex" : tieBreak === "lex" ? "grlex" : "grevlex";

const helperName = (ring: NamedRing, wanted: string): string =>
  freeName(wanted, new Set([...ring.variables, ring.generator]));

const modulusOf = ({ field, generator }: NamedRing): string | undefined =>
  isExtensionField(field) ? formatModulus(field.modulus, generator) : undefined;

export function singular(ring: NamedRing): Frame {
  const p = ring.field.characteristic;
  const modulus = modulusOf(ring);
  const field = modulus ? `(${p},${ring.generator})` : p < 2n ** 31n ? p : `(integer,${p})`;
  const orders = needsMatrix(ring)
    ? [`M(${orderMatrix(ring).flat()})`]
    : ring.blocks.map((block) => {
        const name = { lex: "lp", grlex: "Dp", grevlex: "dp" }[kindOf(block)];
        return block.weights ? `wp(${block.weights})` : `${name}(${block.end - block.start})`;
      });
  // By default Singular's exponents have 15 bits.
  if (ring.degree() > 0x7fff) orders.push(`L(${Math.min(2 * ring.degree(), 2 ** 31 - 1)})`);
  const declaration = `ring ${helperName(ring, "R")} = ${field}, (${ring.variables}), (${orders});\n`;
  const minpoly = modulus ? `minpoly = ${modulus};\n` : "";
  return {
    open: `${declaration}${minpoly}ideal ${helperName(ring, "I")} =\n`,
    separator: ",\n",
    close: ";\n",
  };
}

export function macaulay2(ring: NamedRing): Frame {
  const p = ring.field.characteristic;
  const modulus = modulusOf(ring);
  // Its own prime fields end at 64 bits.
  const prime = p === 0n ? "QQ" : p < 2n ** 64n ? `ZZ/${p}` : `(toField(ZZ[]/${p}))`;
  const field = modulus ? `toField(${prime}[${ring.generator}]/(${modulus}))` : prime;
  const orders = needsMatrix(ring)
    ? orderMatrix(ring).map((row) => `Weights => {${row}}`)
    : ring.blocks.map((block) => {
        const size = block.end - block.start;
        if (kindOf(block) === "grlex") return `Weights => {${new Array(size).fill(1)}}, Lex => ${size}`;
        return block.graded ? `GRevLex => ${block.weights ? `{${block.weights}}` : size}` : `Lex => ${size}`;
      });
  const R = helperName(ring, "R");
  const declaration = `${R} = (${field})[${ring.variables}, MonomialOrder => {${orders.join(", ")}}];\n`;
  const open = `${declaration}${helperName(ring, "I")} = ideal(\n`;
  return { open, separator: ",\n", close: "\n);\n", afterConstant: `+0_${R}` };
}

export function magma(ring: NamedRing): Frame {
  const { field, variables, generator, blocks } = ring;
  const p = field.characteristic;
  const [P, K, R, I] = ["P", "K", "R", "I"].map((name) => helperName(ring, name));
  const modulus = modulusOf(ring);
  const coefficients = modulus
    ? `${P}<${generator}> := PolynomialRing(GF(${p}));\n${K}<${generator}> := ext<GF(${p}) | ${modulus}>;\n`
    : `${K} := ${p > 0n ? `GF(${p})` : "RationalField()"};\n`;
  let order = `"${{ lex: "lex", grlex: "glex", grevlex: "grevlex" }[kindOf(blocks[0])]}"`;
  if (blocks[0].weights) order = `"grevlexw", [${blocks[0].weights}]`;
  if (blocks.length === 2) order = `"elim", ${blocks[0].end}`;
  if (blocks.length > 2 || needsMatrix(ring)) order = `"weight", [${orderMatrix(ring).flat()}]`;
  const declaration = `${R}<${variables}> := PolynomialRing(${K}, ${variables.length}, ${order});\n`;
  return { open: `${coefficients}${declaration}${I} := ideal<${R} |\n`, separator: ",\n", close: "\n>;\n" };
}

export function sage(ring: NamedRing): Frame {
  const { field, variables, generator } = ring;
  const p = field.characteristic;
  const [K, R, I] = ["K", "R", "I"].map((name) => helperName(ring, name));
  const coefficients = isExtensionField(field)
    ? `${K}.<${generator}> = GF(${p}^${field.degree}, modulus=[${field.modulus}])\n`
    : `${K} = ${p > 0n ? `GF(${p})` : "QQ"}\n`;
  const orders = needsMatrix(ring)
    ? [`TermOrder(matrix(${JSON.stringify(orderMatrix(ring))}))`]
    : ring.blocks.map((block) => {
        if (block.weights) return `TermOrder("wdegrevlex", (${block.weights},))`;
        const name = { lex: "lex", grlex: "deglex", grevlex: "degrevlex" }[kindOf(block)];
        return `TermOrder("${name}", ${block.end - block.start})`;
      });
  const declaration = `${R}.<${variables}> = PolynomialRing(${K}, ${variables.length}, order=${orders.join(" + ")})\n`;
  return { open: `${coefficients}${declaration}${I} = ${R}.ideal([\n`, separator: ",\n", close: "\n])\n" };
}

export const texExponents = (text: string): string => text.replace(/\^(\d+)/g, "^{$1}").replaceAll("*", " ");

export function latex(ring: NamedRing, orderName: string): Frame {
  const { field, variables, generator } = ring;
  const prime = field.characteristic > 0n ? `\\mathbb{F}_{${field.characteristic}}` : "\\mathbb{Q}";
  const modulus = modulusOf(ring);
  const coefficients = modulus ? `(${prime}[${generator}]/(${texExponents(modulus)}))` : prime;
  const declaration = `& ${coefficients}[${variables.join(", ")}], \\quad \\text{order ${orderName}} \\\\\n`;
  return { open: `\\begin{align*}\n${declaration}& `, separator: ", \\\\\n& ", close: "\n\\end{align*}\n" };
}
