import { checkChoice, InputError } from "@koszul/core";
import { resolveOrder } from "../order.js";
import type { Polynomial } from "../polynomial.js";
import { checkRing, type PolynomialRing } from "../ring.js";
import {
  type Frame,
  latex,
  macaulay2,
  magma,
  type NamedRing,
  sage,
  singular,
  texExponents,
} from "./declarations.js";
import { formatField } from "./fields.js";
import { isReadableName } from "./names.js";
import { joinChunks, type Notation, Printer, plainNotation } from "./print.js";
import { identifiers, safeNames, texNames } from "./safe-names.js";

/** The languages in which a system can be printed. The first two are also read. */
export const DIALECTS = ["msolve", "plain", "singular", "macaulay2", "magma", "sage", "latex"] as const;
export type Dialect = (typeof DIALECTS)[number];

const COMMENTS = {
  msolve: "#",
  plain: "#",
  singular: "//",
  macaulay2: "--",
  magma: "//",
  sage: "#",
  latex: "",
};

function namesIn(dialect: Dialect, names: readonly string[]): string[] {
  if (dialect === "latex") return texNames(names);
  const naming = identifiers(dialect === "macaulay2" ? "x" : "_");
  const isOurs = dialect === "msolve" || dialect === "plain";
  return safeNames(names, isOurs ? { ...naming, isSafe: isReadableName } : naming);
}

function frameOf(dialect: Dialect, ring: NamedRing, orderName: string): Frame {
  const { field, variables } = ring;
  if (dialect === "latex") return latex(ring, orderName);
  if (dialect === "msolve" && variables.length > 0) {
    return { open: `${variables}\n${formatField(field)}\n`, separator: ",\n", close: "\n" };
  }
  // msolve's format cannot say that there are no variables.
  if (dialect === "msolve" || dialect === "plain") {
    const name = field.characteristic > 0n ? formatField(field) : "Q";
    return {
      open: `variables: ${variables.join(", ")}\nfield: ${name}\n`,
      separator: " = 0\n",
      close: " = 0\n",
    };
  }
  if (variables.length === 0) throw new InputError(`a ring needs a variable to be printed for ${dialect}`);
  return { singular, macaulay2, magma, sage }[dialect](ring);
}

function notationOf(dialect: Dialect, { field, variables, generator }: NamedRing): Notation {
  const renamed = (text: string): string =>
    field.generator ? text.replaceAll(field.generator.name, generator) : text;
  if (dialect !== "latex") return { ...plainNotation(variables), coefficient: renamed };
  return {
    names: variables,
    times: " ",
    power: (exponent) => `^{${exponent}}`,
    coefficient: (text) => renamed(texExponents(text).replace(/^(\d+)\/(\d+)$/, "\\frac{$1}{$2}")),
  };
}

function* chunksOf<E>(
  frame: Frame,
  printer: Printer,
  polynomials: readonly Polynomial<E>[],
): Generator<string> {
  let pending = frame.open;
  for (const [i, f] of polynomials.entries()) {
    if (i > 0) pending += frame.separator;
    for (const chunk of printer.chunks(f)) {
      pending += chunk;
      if (pending.length < 2 ** 16) continue;
      yield pending;
      pending = "";
    }
    if (f.isConstant()) pending += frame.afterConstant ?? "";
  }
  yield pending + frame.close;
}

/** The text of `formatSystem` in pieces of a few hundred kilobytes, made as they are asked for. */
export function formatSystemChunks<E>(
  ring: PolynomialRing<E>,
  polynomials: readonly Polynomial<E>[],
  dialect: Dialect = "msolve",
): Iterable<string> {
  checkChoice(dialect, "the format", DIALECTS);
  checkRing(ring);
  if (!Array.isArray(polynomials)) throw new InputError("expected a list of polynomials");
  const system = polynomials.length > 0 ? Array.from(polynomials, (f) => ring.accept(f)) : [ring.zero];
  const { field, variables } = ring;
  const originals = field.generator ? [...variables, field.generator.name] : variables;
  const names = namesIn(dialect, originals);
  const named: NamedRing = {
    field,
    variables: names.slice(0, variables.length),
    generator: names[variables.length] ?? "",
    blocks: resolveOrder(ring.order, variables.length).blocks,
    degree: () => system.reduce((degree, f) => Math.max(degree, f.degree), 0),
  };
  const notes = originals.map((original, i) =>
    names[i] === original || dialect === "latex"
      ? ""
      : `${COMMENTS[dialect]} ${names[i]} stands for ${original.replace(/[^\p{L}\p{N}_[\](),']/gu, "?")}\n`,
  );
  const frame = frameOf(dialect, named, ring.orderName);
  const printer = new Printer(ring.monomials, notationOf(dialect, named));
  return chunksOf({ ...frame, open: notes.join("") + frame.open }, printer, system);
}

/**
 * A system with the declaration of its ring. `readSystem` reads `msolve` and `plain` back; the others are
 * programs that define the ideal, under names that are safe there. An empty list prints as the polynomial 0.
 */
export function formatSystem<E>(
  ring: PolynomialRing<E>,
  polynomials: readonly Polynomial<E>[],
  dialect: Dialect = "msolve",
): string {
  return joinChunks(formatSystemChunks(ring, polynomials, dialect));
}
