export type { Criterion } from "./criterion.js";
export {
  type MatrixF5Options,
  type MatrixF5Result,
  matrixF5,
  type SignedPolynomial,
} from "./matrix/matrix-f5.js";
