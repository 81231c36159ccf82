import { abs, bitLength } from "@koszul/field";

/** V8 refuses integers of more than 2^30 bits. */
export const LARGEST_PACKED_BITS: number = 2 ** 29;

/** The bit length of the largest coefficient. */
export function height(f: readonly bigint[]): number {
  let largest = 0n;
  for (const c of f) if (abs(c) > largest) largest = abs(c);
  return bitLength(largest);
}

/** f(2^width), by halves so that no bit is copied more than log n times. */
export function pack(f: readonly bigint[], width: number, start: number = 0, end: number = f.length): bigint {
  if (end - start === 1) return f[start];
  const middle = (start + end) >> 1;
  return pack(f, width, start, middle) + (pack(f, width, middle, end) << BigInt(width * (middle - start)));
}

/** The inverse of `pack` for coefficients of magnitude below 2^(width − 1). */
export function unpack(value: bigint, width: number, count: number, into: bigint[] = []): bigint[] {
  if (count === 1) into.push(value);
  else {
    const half = count >> 1;
    const low = BigInt.asIntN(width * half, value);
    unpack(low, width, half, into);
    unpack((value >> BigInt(width * half)) + (low < 0n ? 1n : 0n), width, count - half, into);
  }
  return into;
}

/** The product of two nonempty coefficient lists, as one product of integers (Kronecker). */
export function kroneckerProduct(f: readonly bigint[], g: readonly bigint[]): bigint[] {
  if (f.length < g.length) return kroneckerProduct(g, f);
  const count = f.length + g.length - 1;
  if (g.length < 8) {
    const product = new Array<bigint>(count).fill(0n);
    for (let i = 0; i < f.length; i++) for (let j = 0; j < g.length; j++) product[i + j] += f[i] * g[j];
    return product;
  }
  const width = height(f) + height(g) + Math.ceil(Math.log2(g.length)) + 1;
  if (width * count <= LARGEST_PACKED_BITS) {
    const packed = pack(f, width);
    return unpack(packed * (f === g ? packed : pack(g, width)), width, count);
  }
  const half = f.length >> 1;
  const [low, high] = [kroneckerProduct(f.slice(0, half), g), kroneckerProduct(f.slice(half), g)];
  return Array.from({ length: count }, (_, i) => (low[i] ?? 0n) + (high[i - half] ?? 0n));
}
