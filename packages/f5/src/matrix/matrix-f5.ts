import { checkChoice, checkInteger, NotApplicableError, Run } from "@koszul/core";
import {
  type BasisOptions,
  type BasisResult,
  isGroebnerBasis,
  MonomialSet,
  reducedBasis,
  type Signature,
  unpack,
  viaHomogenization,
} from "@koszul/macaulay";
import { commonRing, dehomogenize, grading, type Polynomial, type PolynomialRing } from "@koszul/polynomial";
import { type Criterion, checkCriteria } from "../criterion.js";
import { homogenizedCriteria } from "../homogenized-criteria.js";
import { Matrices } from "./matrices.js";
import { StoppingRule } from "./stopping-rule.js";

export interface MatrixF5Options extends BasisOptions {
  /** How far a row that needs reducing is reduced. `top` goes one row at a time. The default is `full`. */
  reduction?: "full" | "top";
  /** If a generator is not a form, their syzygies must be those of the homogenized generators. */
  criteria?: readonly Criterion[];
  /**
   * Whether to stop as soon as a bound on the Hilbert function proves the rank of every later matrix. With
   * `false`, the run goes on to the degree of its critical pairs. The default is `true`.
   */
  predictRanks?: boolean;
  /** Blocks of variables in each of which every generator is a form. Each multidegree gets its own matrix. */
  blocks?: readonly (readonly (string | number)[])[];
  /** Whether to return the bases G_i too. Without `maxDegree`, the run goes on until each of them is complete. */
  intermediate?: boolean;
}

/** A monic polynomial that is `signature.monomial·f_index` plus smaller multiples of generators, up to a scalar. */
export interface SignedPolynomial<E> {
  signature: Signature;
  polynomial: Polynomial<E>;
}

export interface MatrixF5Result<E> extends BasisResult<E> {
  /**
   * Entry i is a Gröbner basis of the generators 0..i, and begins with entry i − 1. If a generator is not a
   * form, these are bases of the homogenized generators, in the ring with one more variable.
   */
  intermediate?: SignedPolynomial<E>[][];
}

interface Settings {
  maxDegree: number;
  reduction: "full" | "top";
  criteria: readonly Criterion[];
  blocks: MatrixF5Options["blocks"];
  intermediate: boolean;
  predictRanks: boolean;
  run: Run;
}

/** The main loop. The forms are the generators of an ideal of `ring`, homogenized if they are in another ring. */
function basisOfForms<E>(
  forms: readonly Polynomial<E>[],
  ring: PolynomialRing<E>,
  settings: Settings,
): { basis: Polynomial<E>[]; signed: SignedPolynomial<E>[] } {
  const { maxDegree, reduction, blocks, intermediate, predictRanks, run } = settings;
  const projective = forms[0].ring;
  const table = projective.monomials;
  const criteria =
    projective === ring ? settings.criteria : homogenizedCriteria(settings.criteria, ring, projective);
  const matrices = new Matrices(forms, grading(projective, blocks), criteria, reduction, run);
  const counts = intermediate ? forms.map((_, i) => i + 1) : [forms.length];
  let rules = counts.map((count) => new StoppingRule(forms.slice(0, count), criteria, predictRanks, run));

  const signed: SignedPolynomial<E>[] = [];
  const elements = (): Polynomial<E>[] => signed.map(({ polynomial }) => polynomial);
  const inReach = forms.filter((f) => !f.isZero() && f.degree <= maxDegree);
  const leadsInRing = new MonomialSet(ring.monomials);
  const first = inReach.reduce((min, f) => Math.min(min, f.degree), Infinity);
  for (let degree = first, lastGrowth = first; rules.length > 0 && inReach.length > 0; degree++) {
    for (const { index, signature, lead, factor } of matrices.advance(degree)) {
      const isRedundant = signed.some(
        (g) =>
          (!intermediate || g.signature.index <= index) && table.divides(g.polynomial.leadingMonomial, lead),
      );
      if (isRedundant) continue;
      signed.push({ signature: { index, monomial: signature }, polynomial: unpack(projective, factor) });
      for (const rule of rules) rule.add(lead, index);
      const inRing = ring.monomials.fromExponents(table.exponents(lead).slice(0, ring.variables.length));
      if (leadsInRing.divides(inRing)) continue;
      leadsInRing.add(inRing);
      lastGrowth = degree;
    }
    if (degree === maxDegree || (!intermediate && leadsInRing.divides(ring.monomials.one))) break;
    rules = rules.filter((rule) => !rule.isComplete(degree));
    // Critical pairs can lie far beyond the last new element, and homogenizing adds elements that the ideal in
    // `ring` has no use for. So after a degree that brought nothing, the pairs are reduced directly.
    if (rules.length > 0 && !intermediate && degree === lastGrowth + 1) {
      const basis = inReach.concat(elements());
      const candidates = projective === ring ? basis : basis.map((f) => dehomogenize(f, ring));
      if (isGroebnerBasis(candidates, { run })) return { basis, signed };
    }
  }
  return { basis: elements(), signed };
}

function checkSettings<E>(
  polynomials: readonly Polynomial<E>[],
  options: MatrixF5Options,
  run: Run,
): Settings {
  const {
    blocks,
    criteria = [],
    maxDegree,
    reduction = "full",
    intermediate = false,
    predictRanks = true,
  } = options;
  if (blocks !== undefined) {
    const graded = grading(polynomials[0].ring, blocks);
    const wrong = polynomials.findIndex((f) => !graded.isHomogeneous(f));
    if (wrong >= 0) throw new NotApplicableError(`polynomial ${wrong + 1} is not homogeneous in each block`);
  }
  return {
    maxDegree: maxDegree === undefined ? Infinity : checkInteger(maxDegree, "maxDegree"),
    reduction: checkChoice(reduction, "reduction", ["full", "top"]),
    criteria: checkCriteria(criteria),
    blocks,
    intermediate,
    predictRanks,
    run,
  };
}

/**
 * The reduced Gröbner basis by the matrix-F5 algorithm of Bardet, Faugère and Salvy, for any order, after
 * homogenizing if need be. The generators keep their order; a regular sequence has no reduction to zero.
 * `stats.steps` has one entry for each degree, or for each multidegree if `blocks` is given.
 */
export function matrixF5<E>(
  generators: readonly Polynomial<E>[],
  options: MatrixF5Options = {},
): MatrixF5Result<E> {
  const run = new Run(options);
  const { ring, polynomials } = commonRing(generators);
  const settings = checkSettings(polynomials, options, run);
  let signed: SignedPolynomial<E>[] = [];
  const algorithm = (forms: Polynomial<E>[]): Polynomial<E>[] => {
    const result = basisOfForms(forms, ring, settings);
    signed = result.signed;
    return result.basis;
  };
  const basis = polynomials.every((f) => f.isHomogeneous())
    ? reducedBasis(algorithm(polynomials), { run })
    : viaHomogenization(polynomials, algorithm, run);
  if (!settings.intermediate) return { basis, stats: run.stats };
  const sorted = signed.toSorted((a, b) => a.signature.index - b.signature.index);
  const intermediate = polynomials.map((_, i) => sorted.filter(({ signature }) => signature.index <= i));
  return { basis, stats: run.stats, intermediate };
}
