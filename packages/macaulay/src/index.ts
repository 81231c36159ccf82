export { isGroebnerBasis } from "./buchberger-criterion.js";
export { type EssentialPair, essentialPairs, pairsWith } from "./essential-pairs.js";
export { viaHomogenization } from "./homogenization.js";
export { lazard } from "./lazard.js";
export {
  type MacaulayMatrix,
  type MacaulayOptions,
  macaulayMatrix,
  type Signature,
} from "./macaulay-matrix.js";
export { MonomialSet, reducerSearch } from "./monomial-set.js";
export { interreduce, normalForms, pack, reducedBasis } from "./normal-form.js";
export { type PackedPolynomial, packRows, unpack } from "./packed.js";
export type { BasisOptions, BasisResult } from "./result.js";
export { announce, type LabelledSystem, SymbolicMatrix } from "./symbolic-matrix.js";
