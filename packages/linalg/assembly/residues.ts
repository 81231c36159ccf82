// Arithmetic modulo a prime p < 2^31 on four 32-bit lanes. A residue is *canonical* in 0..p − 1 and
// *balanced* when its magnitude is at most about p/2.

/** Primes below this are *narrow*: their balanced residues fit 16 bits. */
export const NARROW_BELOW: i32 = 1 << 16;

/** After adding 1.5·2^52 the unit in the last place is 1, so the mantissa ends with the rounded integer. */
const ROUNDER: f64 = 6755399441055744.0;

/** The low 32 bits of the integers nearest to four doubles below 2^51. `magic` holds `ROUNDER` twice. */
export function nearest(low: v128, high: v128, magic: v128): v128 {
  return v128.shuffle<i32>(f64x2.add(low, magic), f64x2.add(high, magic), 0, 2, 4, 6);
}

export function lowDoubles(x: v128): v128 {
  return f64x2.convert_low_i32x4_s(x);
}

export function highDoubles(x: v128): v128 {
  return f64x2.convert_low_i32x4_s(v128.shuffle<i32>(x, x, 2, 3, 2, 3));
}

/** Balanced residues of c·x for any 32-bit x, where `ratio` is c/p as two doubles and |c| < p. */
export function times(x: v128, c: v128, ratio: v128, p: v128): v128 {
  const quotient = nearest(
    f64x2.mul(lowDoubles(x), ratio),
    f64x2.mul(highDoubles(x), ratio),
    f64x2.splat(ROUNDER),
  );
  return i32x4.sub(i32x4.mul(x, c), i32x4.mul(quotient, p));
}

/** Canonical residues of lanes in −p..p − 1: of x and x + p, as unsigned words, the lesser. */
export function canonical(x: v128, p: v128): v128 {
  return i32x4.min_u(x, i32x4.add(x, p));
}

export function balanced(x: v128, p: v128): v128 {
  return i32x4.sub(x, v128.and(i32x4.gt_s(x, i32x4.shr_u(p, 1)), p));
}

/** Adds lanes in −p..p − 1 to the four canonical residues at `to`. */
export function addTo(to: usize, x: v128, p: v128): void {
  const sum = i32x4.add(v128.load(to), canonical(x, p));
  v128.store(to, i32x4.min_u(sum, i32x4.sub(sum, p)));
}

/**
 * Canonical residues as *digit pairs*: each lane's signed 16-bit halves (d0, d1) give the balanced residue
 * d0 + d1·B. The base B is 2^8 for narrow primes, where |d0|, |d1| ≤ 2^7, and otherwise 2^16, where
 * |d0| ≤ 2^15 and |d1| ≤ 2^14.
 */
export function toDigits(x: v128, p: v128, narrow: bool): v128 {
  const value = balanced(x, p);
  if (!narrow) return i32x4.add(value, i32x4.shl(v128.and(value, i32x4.splat(0x8000)), 1));
  const low = i32x4.shr_s(i32x4.shl(value, 24), 24);
  return pair(low, i32x4.shr_s(i32x4.sub(value, low), 8));
}

/** The low halves of `first` and `second`, side by side in each lane. */
function pair(first: v128, second: v128): v128 {
  return v128.or(v128.and(first, i32x4.splat(0xffff)), i32x4.shl(second, 16));
}

/**
 * Stores balanced residues m as consecutive vectors of *limbs*, to be multiplied by digit pairs.
 *
 * With m' ≡ B·m, the product (d0 + d1·B)·m is congruent to d0·m + d1·m', which is one lane of a 16-bit dot
 * product if m and m' fit 16 bits. For narrow primes they do: one limb, and a product of at most 2^23.
 * Otherwise both are cut into three limbs at bits 11 and 21, none over 2^10 in magnitude, and each limb's
 * product is at most 2^10·(2^15 + 2^14). So 32-bit lanes can sum 42 products, or 255 for narrow primes.
 */
export function storeLimbs(to: usize, m: v128, p: v128, reciprocal: v128, narrow: bool): void {
  const base = narrow ? 1 << 8 : 1 << 16;
  const shifted = times(m, i32x4.splat(base), f64x2.mul(reciprocal, f64x2.splat(<f64>base)), p);
  if (narrow) {
    v128.store(to, pair(m, shifted));
    return;
  }
  v128.store(to, pair(signedLow(m, 11), signedLow(shifted, 11)));
  const upper = roundedHigh(m, 11);
  const upperShifted = roundedHigh(shifted, 11);
  v128.store(to + 16, pair(signedLow(upper, 10), signedLow(upperShifted, 10)));
  v128.store(to + 32, pair(roundedHigh(upper, 10), roundedHigh(upperShifted, 10)));
}

function signedLow(x: v128, bits: i32): v128 {
  return i32x4.shr_s(i32x4.shl(x, 32 - bits), 32 - bits);
}

function roundedHigh(x: v128, bits: i32): v128 {
  return i32x4.shr_s(i32x4.add(x, i32x4.splat(1 << (bits - 1))), bits);
}

/**
 * Writes the vectors that reducing a sum needs, 96 bytes in all. They are read from memory because V8 would
 * otherwise rebuild each of them, division included, every time that it is used.
 */
export function storeConstants(constants: usize, modulus: i32): void {
  const reciprocal = f32x4.splat(<f32>(1.0 / <f64>modulus));
  v128.store(constants, i32x4.splat(modulus));
  // After adding 1.5·2^23 the unit in the last place is 1.
  v128.store(constants, f32x4.splat(12582912), 16);
  v128.store(constants, reciprocal, 32);
  v128.store(constants, f32x4.mul(reciprocal, f32x4.splat(2048)), 48);
  v128.store(constants, f32x4.mul(reciprocal, f32x4.splat(2097152)), 64);
  v128.store(constants, f64x2.splat(ROUNDER), 80);
}

/**
 * Adds low + 2^11·middle + 2^21·high to four residues at `toA`, and likewise at `toB`. A sum of at most 40 products
 * is below 2^20·p, so single precision gives its quotient by p to within 0.45, and the remainder lies strictly
 * between −p and p.
 */
export function addWideSums(
  toA: usize,
  lowA: v128,
  middleA: v128,
  highA: v128,
  toB: usize,
  lowB: v128,
  middleB: v128,
  highB: v128,
  constants: usize,
): void {
  const r0 = v128.load(constants, 32);
  const r1 = v128.load(constants, 48);
  const r2 = v128.load(constants, 64);
  const a = f32x4.add(f32x4.add(share(lowA, r0), share(middleA, r1)), share(highA, r2));
  const b = f32x4.add(f32x4.add(share(lowB, r0), share(middleB, r1)), share(highB, r2));
  inline.always(
    addEstimated(toA, joined(lowA, middleA, highA), a, toB, joined(lowB, middleB, highB), b, constants),
  );
}

/** Adds two vectors of sums to eight residues. */
export function addNarrowSums(to: usize, a: v128, b: v128, constants: usize): void {
  const reciprocal = v128.load(constants, 32);
  inline.always(addEstimated(to, a, share(a, reciprocal), to + 16, b, share(b, reciprocal), constants));
}

function share(sums: v128, scale: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(sums), scale);
}

function joined(low: v128, middle: v128, high: v128): v128 {
  return i32x4.add(i32x4.add(low, i32x4.shl(middle, 11)), i32x4.shl(high, 21));
}

/** Adds two sums, each given by its low 32 bits and an estimate of its quotient by p. */
function addEstimated(
  toA: usize,
  bitsA: v128,
  a: v128,
  toB: usize,
  bitsB: v128,
  b: v128,
  constants: usize,
): void {
  const p = v128.load(constants);
  const magic = v128.load(constants, 16);
  inline.always(addTo(toA, i32x4.sub(bitsA, i32x4.mul(i32x4.sub(f32x4.add(a, magic), magic), p)), p));
  inline.always(addTo(toB, i32x4.sub(bitsB, i32x4.mul(i32x4.sub(f32x4.add(b, magic), magic), p)), p));
}
