export { type BezoutOptions, bezoutNumber, multihomogeneousBezoutNumber } from "./bezout.js";
export { affineBilinearDegreeBound, macaulayBound, multihomogeneousMacaulayBound } from "./bounds.js";
export {
  bilinearSeries,
  criticalPointSeries,
  type MatrixShape,
  maximalMinorsSeries,
  regularSeries,
  semiRegularBasisSizes,
  semiRegularFunction,
  semiRegularSeries,
} from "./closed-forms.js";
export {
  affineBilinearOperationBound,
  bilinearSplitSpeedup,
  bilinearZeroReductions,
} from "./cost/bilinear.js";
export {
  criticalPointOperationBound,
  criticalPointRowCount,
  maximalMinorsLazardRowBound,
  maximalMinorsRowCount,
  type RowCount,
  type UniformShape,
} from "./cost/determinantal.js";
export {
  type F5Asymptotics,
  f5Asymptotics,
  f5BasisBounds,
  f5OperationBound,
  lazardOperationBound,
} from "./cost/f5.js";
export { binomial, monomialCount, subsets } from "./counting.js";
export { dimensionAndDegree, independentVariables } from "./dimension.js";
export { type HilbertOptions, hilbertSeries } from "./hilbert-series.js";
export type { Generators } from "./monomial-ideal.js";
export type { HilbertSeries, Pole } from "./series.js";
