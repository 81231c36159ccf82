import type { Polynomial } from "../polynomial.js";

/** The expanded form, such as `x^2-3/4*x*y+1`. */
export function formatPolynomial<E>(f: Polynomial<E>): string {
  const { field, variables } = f.ring;
  const terms = f.terms().map(({ coefficient, exponents }) => {
    const powers = exponents.flatMap((e, i) =>
      e === 0 ? [] : e === 1 ? variables[i] : `${variables[i]}^${e}`,
    );
    return [field.format(coefficient), ...powers].join("*").replace(/^(-?)1\*/, "$1");
  });
  return terms.join("+").replaceAll("+-", "-") || "0";
}
