// Arithmetic modulo a prime p < 2^31 on four 32-bit lanes. A residue is *canonical* in 0..p − 1 and
// *balanced* when its magnitude is at most about p/2.

/** Primes below this are *narrow*: their balanced residues fit 16 bits. */
export const NARROW_BELOW: i32 = 1 << 16;

/** The low 32 bits of the integers nearest to four doubles below 2^51. */
export function nearest(low: v128, high: v128): v128 {
  // After adding 1.5·2^52 the unit in the last place is 1, so the mantissa ends with the rounded integer.
  const magic = f64x2.splat(6755399441055744.0);
  return v128.shuffle<i32>(f64x2.add(low, magic), f64x2.add(high, magic), 0, 2, 4, 6);
}

export function lowDoubles(x: v128): v128 {
  return f64x2.convert_low_i32x4_s(x);
}

export function highDoubles(x: v128): v128 {
  return f64x2.convert_low_i32x4_s(v128.shuffle<i32>(x, x, 2, 3, 2, 3));
}

/**
 * Balanced residues of four 64-bit integers of magnitude below p·2^33. Doubles give each quotient to within
 * 2^-18, so the remainder is at most p·(1/2 + 2^-18) in magnitude and its low 32 bits determine it.
 */
export function reduce64(first: v128, second: v128, p: v128, reciprocal: v128): v128 {
  const low = v128.shuffle<i32>(first, second, 0, 2, 4, 6);
  // Reading the low word as signed borrows 1 from the high word.
  const high = i32x4.sub(v128.shuffle<i32>(first, second, 1, 3, 5, 7), i32x4.shr_s(low, 31));
  const base = f64x2.splat(4294967296.0);
  const quotient = nearest(
    f64x2.mul(f64x2.add(f64x2.mul(lowDoubles(high), base), lowDoubles(low)), reciprocal),
    f64x2.mul(f64x2.add(f64x2.mul(highDoubles(high), base), highDoubles(low)), reciprocal),
  );
  return i32x4.sub(low, i32x4.mul(quotient, p));
}

/** Balanced residues of c·x for any 32-bit x, where `ratio` is c/p as two doubles and |c| < p. */
export function times(x: v128, c: v128, ratio: v128, p: v128): v128 {
  const quotient = nearest(f64x2.mul(lowDoubles(x), ratio), f64x2.mul(highDoubles(x), ratio));
  return i32x4.sub(i32x4.mul(x, c), i32x4.mul(quotient, p));
}

/** Canonical residues of lanes in −p..p − 1. */
export function canonical(x: v128, p: v128): v128 {
  return i32x4.add(x, v128.and(i32x4.shr_s(x, 31), p));
}

/**
 * Canonical residues as *digit pairs*: each lane's signed 16-bit halves (d0, d1) give the balanced residue
 * d0 + d1·B. The base B is 2^8 for narrow primes, where |d0|, |d1| ≤ 2^7, and otherwise 2^16, where
 * |d0| ≤ 2^15 and |d1| ≤ 2^14.
 */
export function toDigits(x: v128, p: v128, narrow: bool): v128 {
  const balanced = i32x4.sub(x, v128.and(i32x4.gt_s(x, i32x4.shr_u(p, 1)), p));
  if (!narrow) return i32x4.add(balanced, i32x4.shl(v128.and(balanced, i32x4.splat(0x8000)), 1));
  const low = i32x4.shr_s(i32x4.shl(balanced, 24), 24);
  return pair(low, i32x4.shr_s(i32x4.sub(balanced, low), 8));
}

/** The low halves of `first` and `second`, side by side in each lane. */
export function pair(first: v128, second: v128): v128 {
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
