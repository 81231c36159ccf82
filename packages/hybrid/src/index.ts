export { fieldEquations, withLowExponents } from "./field-equations.js";
export { type PointOptions, pointsInField } from "./points.js";
export { Replayer } from "./replayer.js";
