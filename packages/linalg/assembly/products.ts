// Products that are added in place to rows of canonical residues. Such rows are padded to whole *tiles*.
import {
  addNarrowSums,
  addWideSums,
  balanced,
  NARROW_BELOW,
  storeConstants,
  storeLimbs,
  toDigits,
} from "./residues";
import { addMultiple } from "./rows";

/** Sixteen entries. */
const TILE: usize = 64;
/** The products summed between two reductions. `storeLimbs` allows 42. */
const DEPTH: i32 = 40;
/** The tiles of each source row that are converted together, so as to stay in cache. */
const STRIP: i32 = 24;
/** Scratch memory holds three runs of `DEPTH` limbs, a count of the work, spare vectors, constants, then digit pairs. */
const LIMB_GAP: usize = 160;
const COUNT: usize = 480;
const SPARE: usize = 512;
const CONSTANTS: usize = 560;
const DIGITS: usize = 704;

/** Adds to each tile the `depth` runs of digit pairs that lie `step` bytes apart, times the limbs. */
function addWide(
  to: usize,
  tiles: i32,
  limbs: usize,
  depth: i32,
  digits: usize,
  step: isize,
  tileStep: usize,
): void {
  const limbsEnd = limbs + ((<usize>depth) << 2);
  // Half a tile at a time: with more than six vectors of sums, the operands push one out of the registers.
  for (let half = 0; half < 2 * tiles; half++, to += TILE / 2) {
    let a0 = i32x4.splat(0),
      a1 = a0,
      b0 = a0,
      b1 = a0,
      c0 = a0,
      c1 = a0;
    let limb = limbs;
    let from = digits + <usize>(half >> 1) * tileStep + <usize>(half & 1) * (TILE / 2);
    do {
      const x = v128.load(from);
      const y = v128.load(from, 16);
      const a = v128.load32_splat(limb);
      const b = v128.load32_splat(limb, LIMB_GAP);
      const c = v128.load32_splat(limb, 2 * LIMB_GAP);
      a0 = i32x4.add(a0, i32x4.dot_i16x8_s(a, x));
      a1 = i32x4.add(a1, i32x4.dot_i16x8_s(a, y));
      b0 = i32x4.add(b0, i32x4.dot_i16x8_s(b, x));
      b1 = i32x4.add(b1, i32x4.dot_i16x8_s(b, y));
      c0 = i32x4.add(c0, i32x4.dot_i16x8_s(c, x));
      c1 = i32x4.add(c1, i32x4.dot_i16x8_s(c, y));
      from += step;
      limb += 4;
    } while (limb < limbsEnd);
    inline.always(addWideSums(to, a0, b0, c0, to + 16, a1, b1, c1, limbs + CONSTANTS));
  }
}

function addNarrow(
  to: usize,
  tiles: i32,
  limbs: usize,
  depth: i32,
  digits: usize,
  step: isize,
  tileStep: usize,
): void {
  const limbsEnd = limbs + ((<usize>depth) << 2);
  for (const end = to + <usize>tiles * TILE; to < end; to += TILE, digits += tileStep) {
    let a0 = i32x4.splat(0),
      a1 = a0,
      a2 = a0,
      a3 = a0;
    let limb = limbs;
    let from = digits;
    do {
      const a = v128.load32_splat(limb);
      a0 = i32x4.add(a0, i32x4.dot_i16x8_s(a, v128.load(from)));
      a1 = i32x4.add(a1, i32x4.dot_i16x8_s(a, v128.load(from, 16)));
      a2 = i32x4.add(a2, i32x4.dot_i16x8_s(a, v128.load(from, 32)));
      a3 = i32x4.add(a3, i32x4.dot_i16x8_s(a, v128.load(from, 48)));
      from += step;
      limb += 4;
    } while (limb < limbsEnd);
    inline.always(addNarrowSums(to, a0, a1, limbs + CONSTANTS));
    inline.always(addNarrowSums(to + 32, a2, a3, limbs + CONSTANTS));
  }
}

/** Writes the limbs of `depth` factors, and tells whether any of them is not zero. */
function prepareFactors(limbs: usize, factors: usize, depth: i32, modulus: i32): bool {
  let zeros = 0;
  while (zeros < depth && load<i32>(factors + ((<usize>zeros) << 2)) === 0) zeros++;
  if (zeros === depth) return false;
  const p = i32x4.splat(modulus);
  const reciprocal = f64x2.splat(1.0 / <f64>modulus);
  for (let at: usize = 0; at < (<usize>depth) << 2; at += 16) {
    const m = balanced(v128.load(factors + at), p);
    inline.always(storeLimbs(limbs + SPARE, m, p, reciprocal, modulus < NARROW_BELOW));
    v128.store(limbs + at, v128.load(limbs, SPARE));
    v128.store(limbs + at, v128.load(limbs, SPARE + 16), LIMB_GAP);
    v128.store(limbs + at, v128.load(limbs, SPARE + 32), 2 * LIMB_GAP);
  }
  return true;
}

/**
 * target i ← target i + Σ_k factors[i][k]·source k, in the tiles from `firstTile` up to `endTile`.
 * `targets` and `sources` list the addresses of rows, and no row is in both. Needs 64 KiB of scratch memory,
 * where it leaves the number of tiles that it multiplied.
 */
export function addProduct(
  scratch: usize,
  targets: usize,
  targetCount: i32,
  factors: usize,
  sources: usize,
  sourceCount: i32,
  firstTile: i32,
  endTile: i32,
  modulus: i32,
): void {
  const p = i32x4.splat(modulus);
  const narrow = modulus < NARROW_BELOW;
  let count = 0;
  if (sourceCount === 1) {
    // A single product is cheaper reduced at once than cut into limbs.
    const offset = <usize>firstTile * TILE;
    for (let at: usize = 0; at < (<usize>targetCount) << 2; at += 4) {
      const c = load<i32>(factors + at);
      if (c === 0) continue;
      addMultiple(
        load<usize>(targets + at) + offset,
        load<usize>(sources) + offset,
        16 * (endTile - firstTile),
        c,
        modulus,
      );
      count += endTile - firstTile;
    }
    store<i32>(scratch, count, COUNT);
    return;
  }
  storeConstants(scratch + CONSTANTS, modulus);
  for (let tile = firstTile; tile < endTile; tile += STRIP) {
    const tiles = min(STRIP, endTile - tile);
    const offset = <usize>tile * TILE;
    for (let k = 0; k < sourceCount; k += DEPTH) {
      const depth = min(DEPTH, sourceCount - k);
      const tileStep = <usize>depth * TILE;
      for (let j = 0; j < depth; j++) {
        let from = load<usize>(sources + ((<usize>(k + j)) << 2)) + offset;
        let to = scratch + DIGITS + <usize>j * TILE;
        for (const end = from + <usize>tiles * TILE; from < end; from += TILE, to += tileStep) {
          v128.store(to, inline.always(toDigits(v128.load(from), p, narrow)));
          v128.store(to, inline.always(toDigits(v128.load(from, 16), p, narrow)), 16);
          v128.store(to, inline.always(toDigits(v128.load(from, 32), p, narrow)), 32);
          v128.store(to, inline.always(toDigits(v128.load(from, 48), p, narrow)), 48);
        }
      }
      for (let i = 0; i < targetCount; i++) {
        if (!prepareFactors(scratch, factors + ((<usize>(i * sourceCount + k)) << 2), depth, modulus))
          continue;
        const to = load<usize>(targets + ((<usize>i) << 2)) + offset;
        if (narrow) addNarrow(to, tiles, scratch, depth, scratch + DIGITS, TILE, tileStep);
        else addWide(to, tiles, scratch, depth, scratch + DIGITS, TILE, tileStep);
        count += depth * tiles;
      }
    }
  }
  store<i32>(scratch, count, COUNT);
}

/**
 * Adds to `target` the convolution of the residues at `factors` with a run of digit pairs. That run has 64
 * zeros on either side, and the target has room for 64 more entries. Needs 704 bytes of scratch memory.
 */
export function addConvolution(
  scratch: usize,
  target: usize,
  factors: usize,
  factorCount: i32,
  digits: usize,
  digitCount: i32,
  modulus: i32,
): void {
  storeConstants(scratch + CONSTANTS, modulus);
  for (let k = 0; k < factorCount; k += DEPTH) {
    const depth = min(DEPTH, factorCount - k);
    if (!prepareFactors(scratch, factors + ((<usize>k) << 2), depth, modulus)) continue;
    const to = target + ((<usize>k) << 2);
    const tiles = (digitCount + depth + 14) >> 4;
    if (modulus < NARROW_BELOW) addNarrow(to, tiles, scratch, depth, digits, -4, TILE);
    else addWide(to, tiles, scratch, depth, digits, -4, TILE);
  }
}

/** The inner product of two rows that are padded with zeros to whole vectors of four. */
export function innerProduct(a: usize, b: usize, length: i32, modulus: i32): i32 {
  // Two products of residues fit 64 bits. The sum of their high words tells what the wrapping total lost.
  let total = i64x2.splat(0);
  let high = total;
  for (let at: usize = 0, end = (<usize>length) << 2; at < end; at += 16) {
    const x = v128.load(a + at);
    const y = v128.load(b + at);
    const sum = i64x2.add(i64x2.extmul_low_i32x4_u(x, y), i64x2.extmul_high_i32x4_u(x, y));
    total = i64x2.add(total, sum);
    high = i64x2.add(high, i64x2.shr_u(sum, 32));
  }
  const upper = <u64>(i64x2.extract_lane(high, 0) + i64x2.extract_lane(high, 1));
  const lower = <u64>(i64x2.extract_lane(total, 0) + i64x2.extract_lane(total, 1)) - (upper << 32);
  const p = <u64>modulus;
  return <i32>((((upper % p) << 32) + (lower % p)) % p);
}
