// An *update* subtracts from a panel the multiples of up to 32 rows that share their columns:
//
//   [ row count | offset of the columns | width | (offset of the digit pairs, lead) for each row ]
//
// Each lane's multiplier is its entry in the row's lead column, or is drawn at random if the lead is negative.
// biome-ignore-all lint/correctness/noPrecisionLoss: AssemblyScript reads 64-bit literals exactly.
import { CANCELLED, CONSTANTS, COUNTER, columnAt, isBlank, SPARE_COLUMN, STRIP_ENDS, STRIPS } from "./panel";
import { balanced, NARROW_BELOW, storeConstants, storeLimbs } from "./residues";
import { ADDRESS, accumulateLone, accumulateNarrow, accumulateWide, ENTRY, STRIP } from "./tiles";

/** Up to this many rows are applied one by one. */
const LONE_ROWS: i32 = 2;

/** Fills the first lanes of a column with residues that depend on the seed and the row alone (SplitMix64). */
function drawColumn(column: usize, lanes: i32, seed: u64, row: i32, modulus: i32): void {
  for (let lane = 0; lane < 16; lane++) {
    let z = seed + <u64>(row * 16 + lane) * 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    store<u32>(column + ((<usize>lane) << 2), lane < lanes ? <u32>((z ^ (z >> 31)) % <u64>modulus) : 0);
  }
}

function countNonZero(column: usize): i32 {
  const first = i16x8.narrow_i32x4_s(v128.load(column), v128.load(column, 16));
  const second = i16x8.narrow_i32x4_s(v128.load(column, 32), v128.load(column, 48));
  return 16 - popcnt(i8x16.bitmask(i8x16.eq(i8x16.narrow_i16x8_s(first, second), i8x16.splat(0))));
}

/** Enters a row in the strips where its multipliers do not all vanish. */
export function listRow(panel: usize, column: usize, digits: usize, modulus: i32): void {
  const p = i32x4.splat(modulus);
  const reciprocal = f64x2.splat(1.0 / <f64>modulus);
  const narrow = modulus < NARROW_BELOW;
  const stripBytes: usize = narrow ? 32 : 16;
  for (let from = column, end = panel + STRIP_ENDS; from < column + 64; from += stripBytes, end += 4) {
    if (!v128.any_true(v128.or(v128.load(from), v128.load(from + stripBytes - 16)))) continue;
    const entry = load<usize>(end);
    for (let at: usize = 0; at < stripBytes; at += 16) {
      inline.always(
        storeLimbs(entry + at, i32x4.neg(balanced(v128.load(from + at), p)), p, reciprocal, narrow),
      );
    }
    store<usize>(entry, digits, ADDRESS);
    store<usize>(end, entry + ENTRY);
  }
}

export function runSlice(panel: usize, slice: usize, modulus: i32, lanes: i32, seed: u64): void {
  const base = load<usize>(slice);
  const digits = load<usize>(slice, 4);
  const narrow = modulus < NARROW_BELOW;
  const emptyStrips = i32x4.add(
    i32x4.splat(<i32>(panel + STRIPS)),
    i32x4(0, <i32>STRIP, 2 * <i32>STRIP, 3 * <i32>STRIP),
  );
  for (let at = base + load<usize>(slice, 8), end = base + load<usize>(slice, 12); at < end; ) {
    if (load<i32>(panel, CANCELLED)) return;
    const count = load<i32>(at);
    const columns = base + load<usize>(at, 4);
    const width = load<i32>(at, 8);
    const next = at + 12 + ((<usize>count) << 3);
    const oneByOne = count <= LONE_ROWS && !narrow;
    v128.store(panel, emptyStrips, STRIP_ENDS);
    let multipliers = 0;
    for (at += 12; at < next; at += 8) {
      const lead = load<i32>(at, 4);
      const column = lead < 0 ? panel + SPARE_COLUMN : columnAt(panel, lead);
      if (lead < 0) drawColumn(column, lanes, seed, ~lead, modulus);
      if (inline.always(isBlank(column))) continue;
      multipliers += inline.always(countNonZero(column));
      if (oneByOne) accumulateLone(panel, column, digits + load<usize>(at), columns, width, modulus);
      else listRow(panel, column, digits + load<usize>(at), modulus);
    }
    if (multipliers === 0) continue;
    store<i64>(panel, load<i64>(panel, COUNTER) + <i64>multipliers * width, COUNTER);
    if (narrow) accumulateNarrow(panel, columns, width);
    else if (!oneByOne) accumulateWide(panel, columns, width);
  }
}

/**
 * Runs a list of slices on a panel. Each is four words: the addresses of a program's structure and digit pairs,
 * and the offsets at which its updates start and end. Random multipliers fill the first `lanes` lanes.
 */
export function update(
  panel: usize,
  slices: usize,
  count: i32,
  modulus: i32,
  lanes: i32,
  seedHigh: u32,
  seedLow: u32,
): void {
  const seed = ((<u64>seedHigh) << 32) | seedLow;
  storeConstants(panel + CONSTANTS, modulus);
  for (let i = 0; i < count; i++) runSlice(panel, slices + ((<usize>i) << 4), modulus, lanes, seed);
}
