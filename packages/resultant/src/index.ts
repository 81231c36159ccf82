export { type KoszulCost, koszulCost } from "./cost.js";
export { type EigenvalueCriterion, eigenvalueCriterion, type Splitting } from "./eigenvalues.js";
export { type EigenvectorCriterion, eigenvectorCriterion } from "./eigenvectors.js";
export type { Complex } from "./floating-point.js";
export { koszulMatrix } from "./koszul-matrix.js";
export { type KoszulResultant, koszulResultant } from "./koszul-resultant.js";
export { macaulayResultant, macaulayResultantMatrix } from "./macaulay.js";
export { type NumericRoot, solve2BilinearNumerically } from "./numeric.js";
export { type Entry, type Exponents, type Label, ResultantMatrix } from "./resultant-matrix.js";
export { solve2Bilinear, type TwoBilinearRoots, twoBilinearType } from "./solve.js";
export { sylvesterResultant } from "./sylvester.js";
export type { Blocks } from "./two-bilinear-system.js";
export { koszulSize, type TwoBilinearType } from "./two-bilinear-type.js";
export {
  type DegreeVector,
  determinantalDegreeVectors,
  type FormSpace,
  type WeymanComplex,
  type WeymanTerm,
  weymanComplex,
} from "./weyman.js";
