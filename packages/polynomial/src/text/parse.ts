import { InputError } from "@koszul/core";
import type { Polynomial } from "../polynomial.js";
import type { PolynomialRing } from "../ring.js";

/** Reads sums, products, powers, brackets and division by constants. */
export function parsePolynomial<E>(ring: PolynomialRing<E>, text: string): Polynomial<E> {
  const tokens: string[] = text.match(/\w+|\S/g) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const factor = (): Polynomial<E> => {
    if (take("-")) return factor().neg();
    const token = tokens[at++];
    const base =
      token === "("
        ? sum()
        : /^\d/.test(token)
          ? ring.constant(ring.field.fromInteger(BigInt(token)))
          : ring.variable(token);
    if (token === "(" && !take(")")) throw new InputError("a bracket is not closed");
    return take("^") ? base.pow(Number(tokens[at++])) : base;
  };
  const product = (): Polynomial<E> => {
    for (let f = factor(); ; ) {
      if (take("*")) f = f.mul(factor());
      else if (take("/")) f = f.scale(ring.field.inv(factor().leadingCoefficient));
      else return f;
    }
  };
  const sum = (): Polynomial<E> => {
    const total = ring.builder();
    do total.addMultiple(product(), ring.field.one, ring.monomials.one);
    while (take("+") || tokens[at] === "-");
    return total.build();
  };
  const f = sum();
  if (at < tokens.length) throw new InputError(`unexpected ${tokens[at]}`);
  return f;
}
