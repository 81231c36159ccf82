import type { Run } from "@koszul/core";
import type { Vector } from "@koszul/field";
import {
  applyMap,
  characteristicPolynomial,
  type Krylov,
  type LinearMap,
  matrix,
  sparseVector,
} from "@koszul/linalg";
import { squareFreeDecomposition, squareFreePart, univariateRing } from "@koszul/univariate";
import { generatingMaps, type QuotientAlgebra, randomVector, unitVector } from "./algebra.js";
import { applyPolynomials } from "./maps.js";
import { algebraFromMatrices } from "./matrices.js";
import { krylovSequence } from "./sequence.js";
import { actingAlgebra, quotientModule, Subspace } from "./submodule.js";

/** What one run has found out about an algebra. Each fact is computed once, and only if it is asked for. */
export class Spectrum<E> {
  readonly algebra: QuotientAlgebra<E>;
  readonly run: Run;
  /** The vector of 1 or, in its absence, a random vector, which nearly always generates a cyclic module. */
  private readonly start: Vector<E>;
  private elements: Vector<E>[] | undefined;
  private readonly sequences: Krylov<E>[] = [];
  private readonly minimalPolynomials: Vector<E>[] = [];
  private spanning: Vector<E>[] | undefined;
  private reduction: Spectrum<E> | undefined;

  constructor(algebra: QuotientAlgebra<E>, run: Run) {
    this.algebra = algebra;
    this.run = run;
    this.start = algebra.one ?? randomVector(algebra.field, algebra.degree, run);
  }

  /** The sequence of the start under a map T. If it spans, its coordinates are the variables as polynomials in T. */
  sequenceOf(map: LinearMap<E>): Krylov<E> {
    const { algebra, start, run } = this;
    const { one, variables, action } = algebra;
    this.elements ??= variables.map((_, i) =>
      one ? action.element(i, run) : applyMap(action.map(i, run), [start], { run })[0],
    );
    return krylovSequence(map, start, this.elements, run);
  }

  sequenceOfVariable(variable: number): Krylov<E> {
    this.sequences[variable] ??= this.sequenceOf(this.algebra.action.map(variable, this.run));
    return this.sequences[variable];
  }

  /** Vectors that generate the whole space under the maps; the start comes first. */
  generators(): Vector<E>[] {
    if (this.spanning) return this.spanning;
    const { algebra, run } = this;
    const found = [this.start];
    if (!algebra.action.isCyclic) {
      const maps = generatingMaps(algebra, run);
      const span = new Subspace(algebra.field, algebra.degree, run).addOrbits(found, maps);
      while (span.rows.length < algebra.degree) {
        const [vector, before] = [randomVector(algebra.field, algebra.degree, run), span.rows.length];
        if (span.addOrbits([vector], maps).rows.length > before) found.push(vector);
      }
    }
    this.spanning = found;
    return found;
  }

  /** The minimal polynomial of a variable's map: the least common multiple of those of the generators. */
  minimalPolynomial(variable: number): Vector<E> {
    const { algebra, run } = this;
    const ring = univariateRing(algebra.field);
    this.minimalPolynomials[variable] ??= this.generators()
      .slice(1)
      .reduce((f, generator) => {
        const g = krylovSequence(algebra.action.map(variable, run), generator, [], run).minimalPolynomial;
        return ring.mul(f, ring.divide(g, ring.gcd(f, g, { run })).quotient);
      }, this.sequenceOfVariable(variable).minimalPolynomial);
    return this.minimalPolynomials[variable];
  }

  /** The polynomial whose simple roots are the values that a variable takes. */
  values(variable: number): Vector<E> {
    return squareFreePart(this.algebra.field, this.minimalPolynomial(variable), { run: this.run });
  }

  /** The algebra with the same points, all simple; this very spectrum if its algebra is that. */
  reduced(): Spectrum<E> {
    if (this.reduction) return this.reduction;
    const { algebra, run } = this;
    const { field, degree } = algebra;
    const point = degree > 1 ? this.onlyPoint() : undefined;
    if (point) {
      this.reduction = new Spectrum(point, run);
      return this.reduction;
    }
    let [module, generators] = [algebra, this.generators()];
    const nilpotents = this.nilpotents();
    if (nilpotents.length > 0) {
      const radical = new Subspace(field, degree, run).addOrbits(nilpotents, generatingMaps(algebra, run));
      generators = radical.project(generators.map((v) => sparseVector(field, v)));
      module = quotientModule(algebra, radical);
    }
    if (generators.length > 1 || (nilpotents.length > 0 && !algebra.one))
      module = actingAlgebra(module, generators, run);
    this.reduction = module === algebra ? this : new Spectrum(module, run);
    return this.reduction;
  }

  /** The algebra of the point, if there is just one, as homogeneous equations have. It needs no radical. */
  private onlyPoint(): QuotientAlgebra<E> | undefined {
    const { field, variables, action } = this.algebra;
    if (action.generating.findLast((variable) => this.values(variable).length > 2) !== undefined)
      return undefined;
    const matrices = variables.map((_, variable) => matrix(field, [[field.neg(this.values(variable)[0])]]));
    return algebraFromMatrices({ field, variables, degree: 1, matrices, one: unitVector(field, 1, 0) });
  }

  /**
   * Generators of the radical. Over a perfect field, they are the square-free parts of the variables' minimal
   * polynomials (Seidenberg). Those are needed only around the multiple points, which are often few.
   */
  private nilpotents(): Vector<E>[] {
    const { algebra, run } = this;
    const part = this.aroundMultiplePoints();
    const local = part ? new Spectrum(actingAlgebra(algebra, part, run), run) : this;
    return algebra.action.generating.flatMap((variable) => {
      const values = local.values(variable);
      if (values.length === local.minimalPolynomial(variable).length) return [];
      return applyPolynomials(algebra.action.map(variable, run), [values], part ?? this.generators(), run)[0];
    });
  }

  /** Generators of the summand where the last variable has multiple eigenvalues, if that is the smaller one. */
  private aroundMultiplePoints(): Vector<E>[] | undefined {
    const { algebra, run } = this;
    const { field, degree, action } = algebra;
    const last = action.generating.at(-1);
    if (last === undefined || 2 * (this.values(last).length - 1) <= degree) return undefined;
    const map = action.map(last, run);
    const [{ factor, multiplicity }] = squareFreeDecomposition(
      field,
      characteristicPolynomial(map, { run }),
      { run },
    );
    if (multiplicity > 1 || 2 * factor.length <= degree) return undefined;
    return applyPolynomials(map, [factor], this.generators(), run)[0];
  }
}
