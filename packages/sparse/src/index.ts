export { type SemigroupAlgebra, semigroupAlgebra, supportAlgebra } from "./algebra.js";
export { reducedSparseBasis, sparseNormalForms } from "./division.js";
export { type M2Options, type M2Result, m2 } from "./m2.js";
export { type Blocks, type M3HMaps, type M3HResult, m3h, m3hMaps } from "./m3h.js";
export { type M3HCost, m3hCost } from "./m3h-cost.js";
export { latticePoints, type Point } from "./polytope.js";
export { type SparseQuotient, sparseQuotient } from "./quotient.js";
export { solveSparse } from "./solve.js";
