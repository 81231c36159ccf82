export { satisfies } from "./certify.js";
export {
  type Image,
  type Images,
  type Lift,
  type LiftOptions,
  lift,
  type ModularComputation,
  type Visit,
} from "./lift.js";
export {
  type IntegerParametrization,
  liftedParametrization,
  type ParametrizationImage,
  parametrizationImage,
} from "./parametrization.js";
export { liftedPolynomials, type PolynomialsImage, polynomialsImage, reduceModulo } from "./polynomials.js";
export type { Fraction } from "./reconstruction.js";
