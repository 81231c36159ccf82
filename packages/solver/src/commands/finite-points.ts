import { coerce, type FiniteField, type Vector } from "@koszul/field";
import type { Polynomial, PolynomialRing } from "@koszul/polynomial";
import type { Parametrization, Variety } from "@koszul/quotient";
import { univariateRing } from "@koszul/univariate";
import type { RationalParametrization, Solution } from "../results.js";
import { byVariable } from "./common.js";
import type { Described } from "./solve.js";

function describeParametrization<E>(found: Parametrization<E>): RationalParametrization {
  const { field, variables, form, polynomial, numerators } = found;
  const texts = (f: Vector<E>): string[] => Array.from(f, (c) => field.format(c));
  return {
    form: byVariable(variables, (v) => field.format(coerce(field, form[v]))),
    polynomial: texts(polynomial),
    denominator: texts(univariateRing(field).derivative(polynomial)),
    numerators: byVariable(variables, (v) => texts(numerators[v])),
  };
}

/** Writes out the finitely many solutions over a finite field. */
export function describeFinite<E>(
  ring: PolynomialRing<E>,
  { degree, distinct, points, parametrization }: Variety<E>,
  objective: Polynomial<E> | undefined,
): Described {
  const { variables } = ring;
  const field = ring.field as FiniteField<E>;
  const solutions = points.map(({ coordinates, multiplicity }): Solution => {
    const values = byVariable(variables, (v) => field.format(coordinates[v]));
    const numbers = byVariable(variables, (v) => Number(field.indexOf(coordinates[v])));
    const solution = { values, numbers, exact: { ...values }, multiplicity };
    if (!objective) return solution;
    const value = objective.evaluate(coordinates);
    return { ...solution, objective: { value: field.format(value), number: Number(field.indexOf(value)) } };
  });
  return {
    dimension: 0,
    degree,
    distinct,
    solutions,
    freeVariables: [],
    parametrization: parametrization && describeParametrization(parametrization),
  };
}
