import { InputError, Run } from "@koszul/core";
import type { Polynomial } from "../polynomial.js";
import type { PolynomialRing } from "../ring.js";
import { Cursor } from "./cursor.js";
import { ExpressionReader } from "./expression.js";
import { DEFAULT_LIMITS, MAX_EXPONENT } from "./limits.js";
import { ListReader } from "./list.js";

/** Reads one polynomial or equation in a ring's variables. It may run over several lines. */
export function parsePolynomial<E>(ring: PolynomialRing<E>, text: string): Polynomial<E> {
  if (typeof text !== "string") throw new InputError(`expected the text of a polynomial, not ${typeof text}`);
  const cursor = new Cursor(text, { ...DEFAULT_LIMITS, exponent: MAX_EXPONENT });
  const list = new ListReader(new ExpressionReader(ring, cursor, text.length, new Run()));
  list.equation(false);
  if (!cursor.is("end")) throw cursor.unexpected("a sign or the end of the polynomial");
  return list.polynomials[0];
}
