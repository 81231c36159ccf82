export { denseMatrix } from "./conversion.js";
export { precompile } from "./dispatch.js";
export { determinant, type Echelon, echelon, kernel, rank } from "./echelon.js";
export {
  type EchelonOptions,
  echelonInOrder,
  type InOrderEchelon,
  type InOrderOptions,
  type ReducedEchelon,
  type ReducedOptions,
  reducedEchelon,
  remainders,
} from "./elimination.js";
export { characteristicPolynomial, type Krylov, krylov } from "./krylov.js";
export { applyMap, iterateMap, type LinearMap, linearMap } from "./linear-map.js";
export { identity, type Matrix, matrix, zeros } from "./matrix.js";
export { multiply } from "./product.js";
export { inverse, schurComplement, solve } from "./solve.js";
export type { EchelonRow, PivotRow, SparseRow, SparseSystem } from "./sparse-system.js";
export { axpy, convolve, dot, type SparseVector, sparseVector } from "./vectors.js";
export { type Workspace, withWorkspace } from "./workspace.js";
