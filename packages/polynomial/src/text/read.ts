import type { RunOptions } from "@koszul/core";
import { type Field, GF, Q } from "@koszul/field";
import type { MonomialOrder } from "../order.js";
import type { Polynomial } from "../polynomial.js";
import { type PolynomialRing, polynomialRing } from "../ring.js";

export interface ReadLimits {
  size: number;
  variables: number;
  nesting: number;
  exponent: number;
  digits: number;
  expansion: number;
}
export interface ReadOptions<E = unknown> extends RunOptions {
  field?: Field<E> | string;
  variables?: readonly string[] | string;
  order?: MonomialOrder;
  limits?: Partial<ReadLimits>;
}
export interface System<E = unknown> {
  ring: PolynomialRing<E>;
  polynomials: Polynomial<E>[];
  format: "msolve" | "plain";
}
export function parseField(text: string): Field<unknown> {
  return text === "0" || text === "Q" ? Q : GF(BigInt(text));
}
export function readSystem<E = unknown>(
  input: string | Uint8Array | readonly string[],
  options: ReadOptions<E> = {},
): System<E> {
  const text =
    typeof input === "string"
      ? input
      : Array.isArray(input)
        ? input.join("\n")
        : new TextDecoder().decode(input as Uint8Array);
  const header = /^([\w, ]+)\n(\d+)\n/.exec(text);
  const given = header?.[2] ?? options.field ?? "0";
  const names = header?.[1] ?? options.variables ?? [...new Set(text.match(/[a-z]\w*/gi))];
  const ring = polynomialRing(
    (typeof given === "string" ? parseField(given) : given) as Field<E>,
    typeof names === "string" ? names.split(",").map((s) => s.trim()) : names,
    options.order,
  );
  const parts = header ? text.slice(header[0].length).split(",") : text.split(/[,;\n]/);
  const polynomials = parts.filter((s) => s.trim()).map((s) => ring.parse(s.replace(/=+(.*)/, "-($1)")));
  return { ring, polynomials, format: header ? "msolve" : "plain" };
}
