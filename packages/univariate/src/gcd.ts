export { euclideanGcd as gcd } from "./euclid.js";
