export { isGroebnerBasis } from "./buchberger-criterion.js";
export { type EssentialPair, essentialPairs, pairsWith } from "./essential-pairs.js";
export { viaHomogenization } from "./homogenization.js";
export { interreduce, interreducePacked, reducedBasis } from "./interreduce.js";
export { lazard } from "./lazard.js";
export {
  type MacaulayMatrix,
  type MacaulayOptions,
  macaulayMatrix,
  type Signature,
} from "./macaulay-matrix.js";
export { MonomialSet, reducerSearch } from "./monomial-set.js";
export { Divider, normalForms } from "./normal-form.js";
export { type PackedPolynomial, packRows, unpack } from "./packed.js";
export { type Reduction, Rehearsal } from "./rehearsal.js";
export type { BasisOptions, BasisResult } from "./result.js";
export { announce, type LabelledSystem, pack, SymbolicMatrix } from "./symbolic-matrix.js";
