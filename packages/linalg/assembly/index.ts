export { clear, gather, normalize, scatter, takeCount } from "./panel";
export { addConvolution, addProduct, innerProduct } from "./products";
export { addMultiple, encode, scale } from "./rows";
export { addSparseProduct } from "./sparse";
export { accumulateNarrow, accumulateWide, listRow, update } from "./update";
