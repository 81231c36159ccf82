import { exactInteger } from "./field.js";

/** The magnitude. */
export function abs(n: bigint): bigint {
  const integer = exactInteger(n);
  return integer < 0n ? -integer : integer;
}

const bytes = new DataView(new ArrayBuffer(8));

/** The number of bits of the magnitude; 0 for 0. */
export function bitLength(n: bigint): number {
  const magnitude = abs(n);
  const rounded = Number(magnitude);
  if (rounded < 2 ** 32) return 32 - Math.clz32(rounded);
  if (rounded < Number.POSITIVE_INFINITY) {
    bytes.setFloat64(0, rounded);
    const length = (bytes.getUint16(0) >> 4) - 1022;
    return rounded === 2 ** (length - 1) && magnitude < rounded ? length - 1 : length;
  }
  // A shift costs only as much as the bits that it leaves, so the search comes down from above.
  let [low, high] = [1000, 2 ** 16];
  while (magnitude >> BigInt(high) !== 0n) [low, high] = [high, high * 16];
  for (;;) {
    const middle = Math.floor((low + high) / 2);
    const top = magnitude >> BigInt(middle);
    if (top !== 0n) return middle + bitLength(top);
    high = middle;
    if (high - low < 1000) return low + bitLength(magnitude >> BigInt(low));
  }
}

/** The floor of the square root of a non-negative integer, by Newton's iteration at doubling precision. */
export function squareRoot(n: bigint): bigint {
  if (n < 2n ** 52n) return BigInt(Math.floor(Math.sqrt(Number(n))));
  const quarter = BigInt((bitLength(n) >> 2) - 1);
  const above = (squareRoot(n >> (2n * quarter)) + 1n) << quarter;
  let root = (above + n / above) >> 1n;
  while (root * root > n) root--;
  return root;
}
