// Measures reading and printing: node packages/polynomial/scripts/measure.mjs SHAPE MEGABYTES, after a build.

import { GF } from "@koszul/field";
import { grading, polynomialRing, readSystem } from "@koszul/polynomial";

const SHAPES = {
  prime: { variables: 12, degree: 7, characteristic: 1073741827 },
  rational: { variables: 12, degree: 7, characteristic: 0 },
  plain: { variables: 12, degree: 7 },
  wide: { variables: 1000, characteristic: 1073741827 },
};

/** Every monomial of the degree, or else each variable's products with the next hundred, out of order. */
function monomialsOf(names, degree) {
  if (!degree) return names.flatMap((x, i) => names.slice(i, i + 100).map((y) => `${x}*${y}`));
  const ring = polynomialRing(GF(2), names);
  return Array.from(grading(ring).monomials([degree]), (m) => String(ring.term(1, m)));
}

function generate({ variables, degree, characteristic }, size) {
  const names = Array.from({ length: variables }, (_, i) => `x${i}`);
  const terms = monomialsOf(names, degree).map((monomial, i) => `${1 + ((i * 387420489) % 1e9)}*${monomial}`);
  const polynomial = Buffer.from(`${terms.join("+")},\n`);
  const header = Buffer.from(characteristic === undefined ? "" : `${names}\n${characteristic}\n`);
  return Buffer.concat([header, ...Array(Math.round(size / polynomial.length)).fill(polynomial)]);
}

function timed(action) {
  const before = process.cpuUsage();
  const value = action();
  const { user, system } = process.cpuUsage(before);
  return [value, `${((user + system) / 1e6).toFixed(2)} s`];
}

const [shape = "prime", megabytes = 7] = process.argv.slice(2);
const bytes = generate(SHAPES[shape], megabytes * 1e6);
const [{ polynomials }, reading] = timed(() => readSystem(bytes));
const peak = process.resourceUsage().maxRSS >> 10;
const [, printing] = timed(() => polynomials.reduce((length, f) => length + String(f).length, 0));
const terms = polynomials.reduce((count, f) => count + f.length, 0);
console.log(
  `${bytes.length} bytes, ${terms} terms: read in ${reading}, ${peak} MB at peak; printed in ${printing}`,
);
