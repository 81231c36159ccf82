export { predictF4, predictF5, predictLazard, predictMatrixF5 } from "./cost.js";
export { findStructure, type Structure } from "./find.js";
