/** `1 solution`, `2 solutions`. */
export const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;

/** Lines whose cells stand in columns. */
export function table(rows: readonly (readonly string[])[], indent: string = ""): string[] {
  const widths = rows[0].map((_, j) => rows.reduce((width, row) => Math.max(width, row[j].length), 0));
  const pad = (cell: string, j: number): string => (j + 1 < widths.length ? cell.padEnd(widths[j]) : cell);
  return rows.map((row) => `${indent}${row.map(pad).join("  ").trimEnd()}\n`);
}

/** A product of powers; empty for 1. */
export function monomial(names: readonly string[], exponents: readonly number[]): string {
  return names
    .map((name, i) => (exponents[i] > 1 ? `${name}^${exponents[i]}` : name))
    .filter((_, i) => exponents[i] > 0)
    .join("*");
}

/** A sum of terms whose coefficients are already text. */
export function sum(terms: readonly (readonly [coefficient: string, monomial: string])[]): string {
  let text = "";
  for (const [coefficient, power] of terms) {
    if (coefficient === "0") continue;
    const isNegative = coefficient.startsWith("-");
    const size = coefficient.slice(isNegative ? 1 : 0);
    // An element of an extension field is itself a sum.
    const factor = size.includes("+") && power !== "" ? `(${size})` : size;
    const term = power === "" ? factor : size === "1" ? power : `${factor}*${power}`;
    text += text === "" ? `${isNegative ? "-" : ""}${term}` : ` ${isNegative ? "-" : "+"} ${term}`;
  }
  return text || "0";
}
