export type { QuotientAlgebra } from "./algebra.js";
export {
  type ChartMaps,
  type MultiprojectiveRoots,
  type MultiprojectiveSystem,
  solveInCharts,
} from "./charts.js";
export { type CyclicPresentation, cyclicAlgebra } from "./cyclic.js";
export { adjoin, type Element, multiplicationMatrix, withVariables } from "./elements.js";
export { fglm } from "./fglm.js";
export { type QuotientOptions, quotientAlgebra, type StaircaseAlgebra } from "./groebner.js";
export { algebraFromMatrices, type MatrixPresentation, type MultiplicationMatrix } from "./matrices.js";
export { type Parametrization, type ParametrizeOptions, parametrize } from "./parametrization.js";
export type { Point } from "./points.js";
export { isZeroDimensional, staircase } from "./staircase.js";
export { type Variety, variety } from "./variety.js";
