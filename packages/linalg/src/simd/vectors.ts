import { type Machine, machine } from "./machine.js";

/** The zeros that `addConvolution` reads on either side of a factor, and writes past the product. */
const MARGIN = 64;
const LIMB_WORDS = 176;
/** The products that the kernel sums between two reductions. */
const DEPTH = 40;

/** Copies residues into a new allocation, between `before` and `after` zeros. */
function uploadPadded(simd: Machine, values: ArrayLike<number>, before: number, after: number): number {
  const start = simd.allocate(before + values.length + after) / 4 + before;
  const { words } = simd;
  for (let i = start - before; i < start; i++) words[i] = 0;
  words.set(values, start);
  for (let i = start + values.length, end = i + after; i < end; i++) words[i] = 0;
  return 4 * start;
}

export function simdDot(p: number, a: ArrayLike<number>, b: ArrayLike<number>): number {
  const simd = machine();
  return simd.scope(() => simd.kernel.innerProduct(uploadPadded(simd, a, 0, 3), simd.upload(b), a.length, p));
}

export function simdAxpy(p: number, target: Int32Array, c: number, source: ArrayLike<number>): void {
  const simd = machine();
  simd.scope(() => {
    const sum = simd.upload(target);
    simd.kernel.addMultiple(sum, simd.upload(source), target.length, c, p);
    target.set(simd.words.subarray(sum / 4, sum / 4 + target.length));
  });
}

/** The first `length` entries of the convolution. */
export function simdConvolve(
  p: number,
  short: ArrayLike<number>,
  long: ArrayLike<number>,
  length: number,
): Int32Array {
  const simd = machine();
  return simd.scope(() => {
    const scratch = simd.allocate(LIMB_WORDS);
    const digits = uploadPadded(simd, long, MARGIN, MARGIN);
    simd.kernel.encode(digits, long.length, p);
    const factors = simd.upload(short);
    const product = simd.allocate(length + MARGIN);
    simd.kernel.zero(product, length + MARGIN);
    for (let k = 0; k < short.length && k < length; k += DEPTH) {
      const depth = Math.min(DEPTH, short.length - k);
      const reach = Math.min(long.length, length - k);
      simd.kernel.addConvolution(scratch, product + 4 * k, factors + 4 * k, depth, digits, reach, p);
    }
    return simd.download(product, length);
  });
}
