// The inner loops of an update. The lanes are worked in *strips* of 4 (of 8 for narrow primes). A strip lists, in
// 64 bytes each, the rows that it has a non-zero multiplier for: their limbs, then the address of their digits.
//
// V8 issues all of a loop's loads before its arithmetic, so a tile's sums and operands together must fit the
// 15 vector registers. These functions are exported so that each is compiled, and optimized, on its own.
import { CONSTANTS, columnAt, SINK, SPARE_COLUMN, STRIP_ENDS, STRIPS } from "./panel";
import { addNarrowSums, addTo, addWideSums, highDoubles, lowDoubles, nearest } from "./residues";

export const ENTRY: usize = 64;
export const ADDRESS: usize = 48;
export const STRIP: usize = 32 * ENTRY;

/** The column listed at `at`. Past the end, a tile's sums go to the spare column and are forgotten. */
function target(panel: usize, columns: usize, at: usize, end: usize): usize {
  return select<usize>(columnAt(panel, load<i32>(columns + at)), panel + SPARE_COLUMN, at < end);
}

function plusDot(sum: v128, limbs: v128, digits: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(limbs, digits));
}

/** The bytes of each row that are fetched at a time: 16 KiB for 32 rows, half of the first-level cache. */
const STRETCH: usize = 512;

/**
 * Brings the next stretch of the first strip's rows into the cache. They are more streams than a processor follows
 * by itself, and a tile would wait for each line in turn. WebAssembly has no prefetch, so this reads a word of each.
 */
function fetchRows(panel: usize, from: usize, end: usize): void {
  const to = min(end, from + STRETCH);
  let seen = 0;
  for (let row = panel + STRIPS, last = load<usize>(panel, STRIP_ENDS); row < last; row += ENTRY) {
    const digits = load<usize>(row, ADDRESS);
    for (let at = from; at < to; at += 64) seen |= load<i32>(digits + at, 60);
  }
  store<i32>(panel, seen, SINK);
}

/** Tiles of 4 lanes × 3 limbs × 2 columns. */
export function accumulateWide(panel: usize, columns: usize, width: i32): void {
  for (let at: usize = 0, end = (<usize>width) << 2; at < end; at += 8) {
    if (at % STRETCH === 0) fetchRows(panel, at, end);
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
      const lanes = strip << 4;
      inline.always(addWideSums(left + lanes, a0, a1, a2, right + lanes, b0, b1, b2, panel + CONSTANTS));
    }
  }
}

/** Tiles of 8 lanes × 4 columns. */
export function accumulateNarrow(panel: usize, columns: usize, width: i32): void {
  for (let at: usize = 0, end = (<usize>width) << 2; at < end; at += 16) {
    if (at % STRETCH === 0) fetchRows(panel, at, end);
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
      const lanes = strip << 5;
      inline.always(addNarrowSums(target(panel, columns, at, end) + lanes, a0, a1, panel + CONSTANTS));
      inline.always(addNarrowSums(target(panel, columns, at + 4, end) + lanes, b0, b1, panel + CONSTANTS));
      inline.always(addNarrowSums(target(panel, columns, at + 8, end) + lanes, c0, c1, panel + CONSTANTS));
      inline.always(addNarrowSums(target(panel, columns, at + 12, end) + lanes, d0, d1, panel + CONSTANTS));
    }
  }
}

/** Writes four multipliers m and, as doubles, m/p. Returns 1 unless they all vanish. */
function storeRatios(to: usize, lanes: usize, reciprocal: v128): i32 {
  const m = i32x4.neg(v128.load(lanes));
  v128.store(to, m);
  v128.store(to, f64x2.mul(lowDoubles(m), reciprocal), 16);
  v128.store(to, f64x2.mul(highDoubles(m), reciprocal), 32);
  return <i32>v128.any_true(m);
}

function addLone(to: usize, ratios: usize, c: v128, asDoubles: v128, magic: v128, p: v128): void {
  const quotient = nearest(
    f64x2.mul(v128.load(ratios, 16), asDoubles),
    f64x2.mul(v128.load(ratios, 32), asDoubles),
    magic,
  );
  inline.always(addTo(to, i32x4.sub(i32x4.mul(v128.load(ratios), c), i32x4.mul(quotient, p)), p));
}

/** Subtracts one row times the multipliers at `lead`, for a wide prime. One product is cheaper reduced at once. */
export function accumulateLone(
  panel: usize,
  lead: usize,
  digits: usize,
  columns: usize,
  width: i32,
  modulus: i32,
): void {
  const p = v128.load(panel, CONSTANTS);
  const magic = v128.load(panel, CONSTANTS + 80);
  const reciprocal = f64x2.splat(1.0 / <f64>modulus);
  const ratios = panel + STRIPS;
  let strips = 0;
  for (let strip: usize = 0; strip < 4; strip++) {
    strips |=
      inline.always(storeRatios(ratios + strip * ENTRY, lead + (strip << 4), reciprocal)) << (<i32>strip);
  }
  for (let at: usize = 0, end = (<usize>width) << 2; at < end; at += 4) {
    const word = load<i32>(digits + at);
    const c = i32x4.splat(word - ((word & 0x8000) << 1));
    const asDoubles = lowDoubles(c);
    const to = columnAt(panel, load<i32>(columns + at));
    if (strips & 1) inline.always(addLone(to, ratios, c, asDoubles, magic, p));
    if (strips & 2) inline.always(addLone(to + 16, ratios + ENTRY, c, asDoubles, magic, p));
    if (strips & 4) inline.always(addLone(to + 32, ratios + 2 * ENTRY, c, asDoubles, magic, p));
    if (strips & 8) inline.always(addLone(to + 48, ratios + 3 * ENTRY, c, asDoubles, magic, p));
  }
}
