// An *update* subtracts from a panel the multiples of up to 32 rows that share their columns:
//
//   [ row count | address of the columns | width | (address of the digit pairs, lead) for each row ]
//
// Each lane's multiplier is its entry in the row's lead column, or is drawn at random if the lead is negative.
// The lanes are worked in *strips* of 4 (of 8 for narrow primes), as many as keep the sums in registers. A strip
// lists, in 64 bytes each, the rows that it has a non-zero multiplier for: their limbs, then their address.
// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript reads 64-bit literals exactly.
import { COUNTER, columnAt, isBlank, SPARE_COLUMN, STRIPS } from "./panel";
import { NARROW_BELOW, reduce64, storeLimbs } from "./residues";

const ENTRY: usize = 64;
const ADDRESS: usize = 48;
const STRIP: usize = 32 * ENTRY;
/** Where each strip's list ends, in the panel's header. */
const STRIP_ENDS: usize = 16;

/** Fills a column with residues that depend on the seed and the row alone: SplitMix64 outputs modulo p. */
function drawColumn(column: usize, seed: u64, row: i32, modulus: i32): void {
  for (let lane = 0; lane < 16; lane++) {
    let z = seed + <u64>(row * 16 + lane) * 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    store<u64>(column + ((<usize>lane) << 3), (z ^ (z >> 31)) % <u64>modulus);
  }
}

function flushWide(to: usize, low: v128, middle: v128, high: v128): void {
  const first = i64x2.add(
    i64x2.shl(i64x2.extend_low_i32x4_s(middle), 11),
    i64x2.shl(i64x2.extend_low_i32x4_s(high), 21),
  );
  v128.store(to, i64x2.add(i64x2.add(first, i64x2.extend_low_i32x4_s(low)), v128.load(to)));
  const second = i64x2.add(
    i64x2.shl(i64x2.extend_high_i32x4_s(middle), 11),
    i64x2.shl(i64x2.extend_high_i32x4_s(high), 21),
  );
  v128.store(to, i64x2.add(i64x2.add(second, i64x2.extend_high_i32x4_s(low)), v128.load(to, 16)), 16);
}

function flushNarrow(to: usize, sums: v128): void {
  v128.store(to, i64x2.add(i64x2.extend_low_i32x4_s(sums), v128.load(to)));
  v128.store(to, i64x2.add(i64x2.extend_high_i32x4_s(sums), v128.load(to, 16)), 16);
}

/** The column listed at `at`. Past the end, a tile's sums go to the spare column and are forgotten. */
function target(panel: usize, columns: usize, at: usize, end: usize): usize {
  return select<usize>(columnAt(panel, load<i32>(columns + at)), panel + SPARE_COLUMN, at < end);
}

function plusDot(sum: v128, limbs: v128, digits: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(limbs, digits));
}

// V8 issues all of a loop's loads before its arithmetic, so a tile's sums and operands together must fit
// the 15 vector registers. The two tiles are exported so that they are compiled, and optimized, on their own.

/** Tiles of 4 lanes × 3 limbs × 2 columns. */
export function accumulateWide(panel: usize, columns: usize, width: i32): void {
  for (let at: usize = 0, end = (<usize>width) << 2; at < end; at += 8) {
    const left = columnAt(panel, load<i32>(columns + at));
    const right = inline.always(target(panel, columns, at + 4, end));
    for (let strip: usize = 0; strip < 4; strip++) {
      let row = panel + STRIPS + strip * STRIP;
      const last = load<usize>(panel + (strip << 2), STRIP_ENDS);
      if (row === last) continue;
      let a0 = i32x4.splat(0),
        a1 = a0,
        a2 = a0,
        b0 = a0,
        b1 = a0,
        b2 = a0;
      do {
        const digits = load<usize>(row, ADDRESS) + at;
        const a = v128.load32_splat(digits);
        const b = v128.load32_splat(digits, 4);
        const m0 = v128.load(row);
        const m1 = v128.load(row, 16);
        const m2 = v128.load(row, 32);
        a0 = plusDot(a0, m0, a);
        b0 = plusDot(b0, m0, b);
        a1 = plusDot(a1, m1, a);
        b1 = plusDot(b1, m1, b);
        a2 = plusDot(a2, m2, a);
        b2 = plusDot(b2, m2, b);
        row += ENTRY;
      } while (row < last);
      inline.always(flushWide(left + (strip << 5), a0, a1, a2));
      inline.always(flushWide(right + (strip << 5), b0, b1, b2));
    }
  }
}

/** Tiles of 8 lanes × 4 columns. */
export function accumulateNarrow(panel: usize, columns: usize, width: i32): void {
  for (let at: usize = 0, end = (<usize>width) << 2; at < end; at += 16) {
    for (let strip: usize = 0; strip < 2; strip++) {
      let row = panel + STRIPS + strip * STRIP;
      const last = load<usize>(panel + (strip << 2), STRIP_ENDS);
      if (row === last) continue;
      let a0 = i32x4.splat(0),
        a1 = a0,
        b0 = a0,
        b1 = a0,
        c0 = a0,
        c1 = a0,
        d0 = a0,
        d1 = a0;
      do {
        const digits = load<usize>(row, ADDRESS) + at;
        const a = v128.load32_splat(digits);
        const b = v128.load32_splat(digits, 4);
        const c = v128.load32_splat(digits, 8);
        const d = v128.load32_splat(digits, 12);
        const m0 = v128.load(row);
        const m1 = v128.load(row, 16);
        a0 = plusDot(a0, m0, a);
        a1 = plusDot(a1, m1, a);
        b0 = plusDot(b0, m0, b);
        b1 = plusDot(b1, m1, b);
        c0 = plusDot(c0, m0, c);
        c1 = plusDot(c1, m1, c);
        d0 = plusDot(d0, m0, d);
        d1 = plusDot(d1, m1, d);
        row += ENTRY;
      } while (row < last);
      inline.always(flushPair(target(panel, columns, at, end) + (strip << 6), a0, a1));
      inline.always(flushPair(target(panel, columns, at + 4, end) + (strip << 6), b0, b1));
      inline.always(flushPair(target(panel, columns, at + 8, end) + (strip << 6), c0, c1));
      inline.always(flushPair(target(panel, columns, at + 12, end) + (strip << 6), d0, d1));
    }
  }
}

function flushPair(to: usize, first: v128, second: v128): void {
  inline.always(flushNarrow(to, first));
  inline.always(flushNarrow(to + 32, second));
}

/** Enters a row in the strips where its multipliers do not all vanish. Returns how many do not. */
export function listRow(panel: usize, column: usize, digits: usize, modulus: i32): i32 {
  const p = i32x4.splat(modulus);
  const reciprocal = f64x2.splat(1.0 / <f64>modulus);
  const narrow = modulus < NARROW_BELOW;
  const stripBytes: usize = narrow ? 64 : 32;
  let total = 0;
  for (let from = column, end = panel + STRIP_ENDS; from < column + 128; end += 4) {
    const entry = load<usize>(end);
    let count = 0;
    for (let to = entry, stop = from + stripBytes; from < stop; from += 32, to += 16) {
      const m = i32x4.neg(inline.always(reduce64(v128.load(from), v128.load(from, 16), p, reciprocal)));
      count += popcnt(i32x4.bitmask(i32x4.ne(m, i32x4.splat(0))));
      inline.always(storeLimbs(to, m, p, reciprocal, narrow));
    }
    store<usize>(entry, digits, ADDRESS);
    if (count > 0) store<usize>(end, entry + ENTRY);
    total += count;
  }
  return total;
}

/** Runs the updates stored from `start` to `end` on a panel. */
export function update(
  panel: usize,
  start: usize,
  end: usize,
  modulus: i32,
  seedHigh: u32,
  seedLow: u32,
): void {
  const emptyStrips = i32x4.add(
    i32x4.splat(<i32>(panel + STRIPS)),
    i32x4(0, <i32>STRIP, 2 * <i32>STRIP, 3 * <i32>STRIP),
  );
  for (let at = start; at < end; ) {
    const columns = load<usize>(at, 4);
    const width = load<i32>(at, 8);
    const next = at + 12 + ((<usize>load<i32>(at)) << 3);
    v128.store(panel, emptyStrips, STRIP_ENDS);
    let multipliers = 0;
    for (at += 12; at < next; at += 8) {
      const lead = load<i32>(at, 4);
      const column = lead < 0 ? panel + SPARE_COLUMN : columnAt(panel, lead);
      if (lead < 0) drawColumn(column, ((<u64>seedHigh) << 32) | seedLow, ~lead, modulus);
      if (!inline.always(isBlank(column))) multipliers += listRow(panel, column, load<usize>(at), modulus);
    }
    if (multipliers === 0) continue;
    store<i64>(panel, load<i64>(panel, COUNTER) + <i64>multipliers * width, COUNTER);
    if (modulus < NARROW_BELOW) accumulateNarrow(panel, columns, width);
    else accumulateWide(panel, columns, width);
  }
}
