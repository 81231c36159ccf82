import { checkInteger, InputError, Run } from "@koszul/core";
import { type BasisOptions, type BasisResult, viaHomogenization } from "@koszul/macaulay";
import { commonRing, type Polynomial } from "@koszul/polynomial";
import { type Criterion, checkCriteria } from "../criterion.js";
import { homogenizedCriteria } from "../homogenized-criteria.js";
import { SignatureEngine } from "./engine.js";

export interface F5Options extends BasisOptions {
  /** Outside criteria. With any, the generators keep their order; otherwise lower degrees go first. */
  criteria?: readonly Criterion[];
  /**
   * Finishes each generator before it takes the next, in the order given, as Faugère's original does. Then an
   * affine regular sequence has no reduction to zero even where its homogenization is not regular. By default
   * F5 goes degree by degree, which is usually faster. It does not combine with `criteria`.
   */
  incremental?: boolean;
  /**
   * Gives up, with a `NotApplicableError`, on input that F4 is likely to do faster. The signs are rows that fill
   * in, and a row that vanishes or falls in degree, which shows that the forms of highest degree are not a regular
   * sequence. From the first sign on, F5 may do as much work again as it has done.
   */
  tentative?: boolean;
}

/**
 * The reduced Gröbner basis in the order of the generators' ring, by a signature F5 that is driven by critical
 * pairs and batched into matrices. It is deterministic and terminates on any input. A regular sequence of forms
 * has no reduction to zero.
 */
export function f5<E>(generators: readonly Polynomial<E>[], options: F5Options = {}): BasisResult<E> {
  const run = new Run(options);
  const { ring, polynomials } = commonRing(generators);
  const { incremental = false, tentative = false } = options;
  const criteria = checkCriteria(options.criteria ?? []);
  if (incremental && criteria.length > 0)
    throw new InputError("an incremental run takes no outside criteria");
  const maxDegree = checkInteger(options.maxDegree ?? Number.MAX_SAFE_INTEGER, "maxDegree");
  if (criteria.length === 0 && !incremental) polynomials.sort((f, g) => f.degree - g.degree);

  const compute = (input: Polynomial<E>[], known: readonly Criterion[]): Polynomial<E>[] =>
    new SignatureEngine(input, { criteria: known, incremental, tentative, maxDegree }, run).compute();
  const basis =
    ring.monomials.isGraded || polynomials.every((f) => f.isHomogeneous())
      ? compute(polynomials, criteria)
      : viaHomogenization(
          polynomials,
          (forms) => compute(forms, homogenizedCriteria(criteria, ring, forms[0].ring)),
          run,
        );
  return { basis, stats: run.stats };
}
