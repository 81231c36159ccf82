import { InputError, Run, type RunOptions } from "@koszul/core";
import { coerce, type Field, type Vector } from "@koszul/field";
import { characteristicPolynomial, type Krylov } from "@koszul/linalg";
import { squareFreeDecomposition, univariateRing } from "@koszul/univariate";
import { checkAlgebra, type QuotientAlgebra } from "./algebra.js";
import { candidateForms, FEW_POINTS, type Form } from "./forms.js";
import { mapOfForm, padded } from "./maps.js";
import { Spectrum } from "./spectrum.js";

/**
 * The points of an algebra as xᵢ = vᵢ(t)/w′(t) at the roots of w. Polynomials are coefficient vectors,
 * constant term first. The algebra and the form determine it, so it can be lifted from primes to Q.
 */
export interface Parametrization<E> {
  readonly field: Field<E>;
  readonly variables: readonly string[];
  /**
   * The coefficients of t, a linear form that takes a different value at each point. A form that was searched
   * for has integers, which serve again at another prime, unless the field is an extension.
   */
  readonly form: readonly (number | E)[];
  /** w, which is monic and square-free. */
  readonly polynomial: Vector<E>;
  /** vᵢ for each variable, padded with zeros to length `distinct`. */
  readonly numerators: readonly Vector<E>[];
  /** The monic factors of w whose roots have each multiplicity, by increasing multiplicity. */
  readonly multiplicities: readonly { readonly factor: Vector<E>; readonly multiplicity: number }[];
  /** The number of points with multiplicity. */
  readonly degree: number;
  /** The number of points in the algebraic closure, which is the degree of w. */
  readonly distinct: number;
}

export interface ParametrizeOptions<E> extends RunOptions {
  /** One coefficient for each variable. By default a separating form is searched for. */
  form?: readonly (number | E)[];
}

/**
 * A rational univariate parametrization. Undefined if the given form does not separate the points, or if none
 * was given and none was found, which takes a field with fewer than distinct² elements. The search tries the
 * last variable, then the others, then forms with ever larger coefficients. The result is proven.
 */
export function parametrize<E>(
  algebra: QuotientAlgebra<E>,
  options: ParametrizeOptions<E> = {},
): Parametrization<E> | undefined {
  const spectrum = new Spectrum(checkAlgebra(algebra), new Run(options));
  const { form } = options;
  if (form === undefined) return search(spectrum, "smallest");
  if (!Array.isArray(form) || form.length !== algebra.variables.length) {
    throw new InputError(`the form must have one coefficient for each of ${algebra.variables.join(", ")}`);
  }
  return (
    attempt(spectrum, spectrum, form) ??
    (spectrum.reduced() === spectrum ? undefined : attempt(spectrum, spectrum.reduced(), form))
  );
}

/**
 * The parametrization by the first form that is found to separate. The search starts on the algebra itself,
 * and moves to its reduction once there is a sign of a multiple point, or no variable is left.
 *
 * The `smallest` form is worth a search if the result is to be lifted to Q. Otherwise a random form is the
 * `quickest` once the last variable has failed, since it costs about as much as any other variable.
 */
export function search<E>(
  whole: Spectrum<E>,
  aim: "smallest" | "quickest",
  part: Spectrum<E> = whole,
): Parametrization<E> | undefined {
  const { field, variables, degree, action } = part.algebra;
  const ring = univariateRing(field);
  const single = (variable: number): Form<E> => variables.map((_, i) => (i === variable ? 1 : 0));
  if (variables.length === 0) return attempt(whole, part, []);
  const failures: Vector<E>[] = [];
  for (const variable of [...action.generating].reverse()) {
    const found = attempt(whole, part, single(variable));
    if (found) return found;
    const f = part.sequenceOfVariable(variable).minimalPolynomial;
    if (ring.gcd(f, ring.derivative(f), { run: part.run }).length > 1) break;
    // Two variables with the same values suggest a symmetry, by which the others would fail as well.
    const count = failures.push(f);
    const isHopeless = aim === "quickest" ? count === 1 : count === 2 && ring.equals(f, failures[0]);
    if (isHopeless && degree > FEW_POINTS) {
      const [form] = candidateForms(part, degree);
      const early = form && attempt(whole, part, form);
      if (early) return early;
    }
  }
  if (part === whole && whole.reduced() !== whole) return search(whole, aim, whole.reduced());
  for (const form of candidateForms(part, degree)) {
    const found = attempt(whole, part, form);
    if (found) return found;
  }
  return undefined;
}

/**
 * Succeeds if the powers of the form span `part`, which is the whole algebra or its reduction. The variables
 * are then polynomials in the form, which proves that it separates.
 */
function attempt<E>(whole: Spectrum<E>, part: Spectrum<E>, form: Form<E>): Parametrization<E> | undefined {
  const { algebra, run } = whole;
  const { field, variables, degree } = algebra;
  const coefficients = form.map((c) => coerce(field, c));
  const { minimalPolynomial, coordinates } = sequenceOfForm(part, coefficients);
  if (!coordinates) return undefined;
  const characteristic =
    part.algebra.degree === degree
      ? minimalPolynomial
      : characteristicPolynomial(mapOfForm(algebra, coefficients, run), { run });
  const ring = univariateRing(field);
  const multiplicities = squareFreeDecomposition(field, characteristic, { run });
  const polynomial = multiplicities.reduce((w, { factor }) => ring.mul(w, factor), ring.one);
  const distinct = polynomial.length - 1;
  const [residues, derivative] = [ring.modulo(polynomial, { run }), ring.derivative(polynomial)];
  const numerators = coordinates.map((g) =>
    padded(field, residues.mul(residues.reduce(g), derivative), distinct),
  );
  return { field, variables, form: [...form], polynomial, numerators, multiplicities, degree, distinct };
}

function sequenceOfForm<E>(spectrum: Spectrum<E>, form: readonly E[]): Krylov<E> {
  const { algebra, run } = spectrum;
  const used = form.flatMap((c, variable) => (algebra.field.isZero(c) ? [] : variable));
  const isVariable = used.length === 1 && algebra.field.equals(form[used[0]], algebra.field.one);
  return isVariable
    ? spectrum.sequenceOfVariable(used[0])
    : spectrum.sequenceOf(mapOfForm(algebra, form, run));
}
