export { berlekampMassey } from "./berlekamp-massey.js";
export { complexRoots, realRoots } from "./certified-roots.js";
export { extendField, type FieldExtension } from "./extend-field.js";
export { integerProduct, integerQuotient } from "./integer/polynomial.js";
export type { IntegerParametrization, RationalFunction } from "./points/parametrization.js";
export {
  type ComplexPoint,
  complexPoints,
  type PrecisionOptions,
  type RealPoint,
  realPoints,
} from "./points/points.js";
export type { ComplexValue, RealValue } from "./points/values.js";
export { type Coefficients, type ResidueRing, type UnivariateRing, univariateRing } from "./ring.js";
export { type Root, roots } from "./roots.js";
export { type SquareFreeFactor, squareFreeDecomposition, squareFreePart } from "./square-free.js";
