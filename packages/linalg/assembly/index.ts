export { pick, zero } from "./moves";
export { clear, gather, multiplicationsIn, scatter } from "./panel";
export { addConvolution, addProduct, innerProduct } from "./products";
export { addMultiple, encode, scale } from "./rows";
export { addSparseProduct } from "./sparse";
export { accumulateLone, accumulateNarrow, accumulateWide } from "./tiles";
export { listRow, runSlice, update } from "./update";
