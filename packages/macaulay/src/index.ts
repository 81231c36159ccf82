export { viaHomogenization } from "./homogenization.js";
export { MonomialSet } from "./monomial-set.js";
export { interreduce, normalForms, pack, reducedBasis } from "./normal-form.js";
export { type PackedPolynomial, packRows } from "./packed.js";
export type { BasisOptions, BasisResult } from "./result.js";
export { announce, type LabelledSystem, SymbolicMatrix } from "./symbolic-matrix.js";
