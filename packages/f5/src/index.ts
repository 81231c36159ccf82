export type { Criterion } from "./criterion.js";
export {
  type MatrixF5Options,
  type MatrixF5Result,
  matrixF5,
  type SignedPolynomial,
} from "./matrix/matrix-f5.js";
export {
  type ChangeOfVariables,
  isNoetherPosition,
  isRegularSequence,
  isSimultaneousNoetherPosition,
  toSimultaneousNoetherPosition,
} from "./position.js";
export { type F5Options, f5 } from "./signature/f5.js";
