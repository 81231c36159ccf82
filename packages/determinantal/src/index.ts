export { bilinearCriterion, type TwoBlocks } from "./bilinear/criterion.js";
export { type Elimination, planEliminations } from "./bilinear/plan.js";
export { isBiRegular } from "./bilinear/regularity.js";
export { type BilinearOptions, solveBilinear } from "./bilinear/solve.js";
export {
  type EagonNorthcottComplex,
  type EagonNorthcottGenerator,
  eagonNorthcottComplex,
} from "./eagon-northcott/complex.js";
export { eagonNorthcottCriterion, genericRankCriterion } from "./eagon-northcott/criterion.js";
export { critGB, type DeterminantalF5Options, maxDetMatrixF5 } from "./eagon-northcott/matrix-f5.js";
export { type DeterminantalBasisOptions, determinantalBasis, genericBasis } from "./generic/basis.js";
export { criticalIdeal, type DeterminantalIdeal, determinantalIdeal } from "./ideal.js";
export { jacobian, type PolynomialMatrix, polynomialMatrix } from "./matrix.js";
export { minors } from "./minors/minors.js";
