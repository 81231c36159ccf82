export { ChineseRemainder } from "./chinese-remainder.js";
export { gcd, inverseModulo, lcm } from "./euclid.js";
export {
  type ExtensionElement,
  type ExtensionField,
  type ExtensionOptions,
  extensionField,
  isExtensionField,
} from "./extension-field.js";
export { checkField, type Field, type FiniteField, isFiniteField, type Vector } from "./field.js";
export { GF } from "./gf.js";
export { abs, bitLength } from "./integers.js";
export { coerce, copyInto, fromFraction, power, quotient, vectorOf, weight } from "./operations.js";
export { isPrime } from "./primes.js";
export { clearDenominators, Q, type Rational, rational } from "./rationals.js";
export { type ReconstructionBounds, rationalReconstruction } from "./reconstruction.js";
export { isWordField, type WordField } from "./word-field.js";
export { wordPrimes } from "./word-primes.js";
