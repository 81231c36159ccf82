export { checkField, type Field, type FiniteField, isFiniteField, type Vector } from "./field.js";
export { GF } from "./gf.js";
export { gcd } from "./integers.js";
export { coerce, fromFraction, power, quotient, vectorOf } from "./operations.js";
export { isPrime } from "./primes.js";
export { Q, type Rational, rational } from "./rationals.js";
export { isWordField, type WordField } from "./word-field.js";
