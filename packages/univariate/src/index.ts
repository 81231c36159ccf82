export { berlekampMassey } from "./berlekamp-massey.js";
export { extendField, type FieldExtension } from "./extend-field.js";
export { type Coefficients, type ResidueRing, type UnivariateRing, univariateRing } from "./ring.js";
export { type Root, roots } from "./roots.js";
export { type SquareFreeFactor, squareFreeDecomposition, squareFreePart } from "./square-free.js";
