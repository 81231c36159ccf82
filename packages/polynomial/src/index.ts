export type { PolynomialBuilder } from "./builder.js";
export { type Division, divide } from "./division.js";
export { type Grading, grading } from "./grading.js";
export { dehomogenize, homogeneousPart, homogenize, homogenizedRing } from "./homogenize.js";
export type { Monomial, MonomialTable } from "./monomials.js";
export type { MonomialOrder } from "./order.js";
export type { Polynomial, Term } from "./polynomial.js";
export { commonRing, isPolynomial, type PolynomialRing, polynomialRing } from "./ring.js";
export { substitute } from "./substitute.js";
