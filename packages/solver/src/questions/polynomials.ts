import { saturate } from "@koszul/f4";
import { normalForms } from "@koszul/macaulay";
import { type Polynomial, type PolynomialRing, polynomialRing } from "@koszul/polynomial";
import { koszulResultant } from "@koszul/resultant";
import type { Planner } from "../planner.js";
import type { Problem } from "../problem.js";
import { basisInOrder, fromGrevlex } from "./basis.js";

export interface Polynomials<E> {
  ring: PolynomialRing<E>;
  polynomials: Polynomial<E>[];
}

/** A question over a finite field whose answer is a list of polynomials. `operands` are in the problem's ring. */
type Question = <E>(problem: Problem<E>, operands: Polynomial<E>[], planner: Planner) => Polynomials<E>;

/** The leading monomials as polynomials, which is all that dimensions and series depend on. */
export const leadingTerms = <E>(basis: Polynomial<E>[]): Polynomial<E>[] =>
  basis.map((f) => f.ring.term(1, f.leadingMonomial));

/** Goes through `basisInOrder`, and so has every method, FGLM and replays. `operands` are the variables. */
function eliminate<E>(problem: Problem<E>, operands: Polynomial<E>[], planner: Planner): Polynomials<E> {
  const { field, variables, orderName } = problem.ring;
  const kept = variables.filter((name) => !operands.some((x) => x.equals(problem.ring.variable(name))));
  const dropped = variables.filter((name) => !kept.includes(name));
  const wide = polynomialRing(field, [...dropped, ...kept], { blocks: [dropped.length, kept.length] });
  // Weights and blocks belong to the whole list of variables, so they give way to grevlex.
  const ring = polynomialRing(
    field,
    kept,
    orderName === "lex" || orderName === "grlex" ? orderName : "grevlex",
  );
  const graded = ring.withOrder("grevlex");
  const basis = basisInOrder(problem.with(wide), planner)
    .filter((f) => dropped.every((_, v) => wide.monomials.exponent(f.leadingMonomial, v) === 0))
    .map((f) => graded.convert(f));
  return { ring, polynomials: fromGrevlex(basis, ring, problem.settings, planner) };
}

export const POLYNOMIAL_QUESTIONS: Record<string, Question> = {
  basis: (problem, _, planner) => ({ ring: problem.ring, polynomials: basisInOrder(problem, planner) }),
  leading: (problem, _, planner) => ({
    ring: problem.ring,
    polynomials: leadingTerms(basisInOrder(problem, planner)),
  }),
  reduce(problem, operands, planner) {
    const basis = basisInOrder(problem, planner);
    const polynomials = basis.length === 0 ? operands : normalForms(operands, basis, { run: planner.run });
    return { ring: problem.ring, polynomials };
  },
  eliminate,
  resultant({ ring, input, settings }, _, { run }) {
    const { value } = koszulResultant(input, settings.blocks ?? [], { run });
    return { ring, polynomials: [ring.constant(value)] };
  },
  saturate(problem, [f], planner) {
    const { ring, settings } = problem;
    const graded = ring.withOrder("grevlex");
    const generators = [graded.zero, ...planner.basis(problem.with(graded))];
    const basis = saturate(generators, graded.convert(f), { exact: settings.exact, run: planner.run });
    return { ring, polynomials: fromGrevlex(basis, ring, settings, planner) };
  },
};
