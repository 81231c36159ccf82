import { type HilbertResult, hilbertSeries } from "@koszul/solver";
import type { Command } from "commander";
import { BASIS_METHODS, methodFlags, orderFlag } from "../flags.js";
import { monomial, sum, table } from "../print/layout.js";
import { addSystemCommand } from "../system-command.js";

function printSeries({ blocks, numerator, dimension, degree }: HilbertResult): string[] {
  const names = blocks.map((_, b) => (blocks.length === 1 ? "t" : `t${b + 1}`));
  const factors = names.map((t) => `(1 - ${t})`);
  const sizes = blocks.map((block) => block.length);
  return table([
    ["Numerator", sum(numerator.map((term) => [term.coefficient, monomial(names, term.exponents)]))],
    ["Denominator", monomial(factors, sizes) || "1"],
    ...(blocks.length > 1 ? blocks.map((block, b) => [`${names[b]} counts`, block.join(", ")]) : []),
    ["Dimension", `${dimension}`],
    ["Degree", `${degree}`],
  ]);
}

export function addHilbert(program: Command): void {
  addSystemCommand(program, {
    name: "hilbert",
    summary: "the Hilbert series of the quotient",
    description: "Prints the Hilbert series of the quotient by the leading ideal, multigraded with --blocks.",
    flags: [orderFlag(), ...methodFlags(BASIS_METHODS)],
    examples: [
      "echo 'a*c - b^2; b*d - c^2; a*d - b*c' | koszul hilbert -",
      "koszul hilbert forms.ms --blocks 'x0,x1;y0,y1,y2'",
    ],
    compute: ({ input, options }) => hilbertSeries(input, options),
    print: printSeries,
  });
}
