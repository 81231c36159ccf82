// A *panel* is 16 rows under reduction, stored by columns: 16 unreduced 64-bit integers, 128 bytes, for each.
import { canonical, reduce64 } from "./residues";

const COLUMN_SHIFT: usize = 7;
/** A panel starts with a header: the multiplications counted so far, then room for the updates to work in. */
export const COUNTER: usize = 0;
export const SPARE_COLUMN: usize = 128;
export const STRIPS: usize = 256;
const HEADER: usize = 8448;

export function columnAt(panel: usize, column: i32): usize {
  return panel + HEADER + ((<usize>column) << COLUMN_SHIFT);
}

/** Zeroes a panel. */
export function clear(panel: usize, columnCount: i32): void {
  memory.fill(panel + HEADER, 0, (<usize>columnCount) << COLUMN_SHIFT);
}

/** The multiplications done in a panel since this was last asked. */
export function takeCount(panel: usize): f64 {
  const count = load<i64>(panel, COUNTER);
  store<i64>(panel, 0, COUNTER);
  return <f64>count;
}

/** Writes a sparse row of canonical residues into one lane; a negative `lead` is none. */
export function scatter(
  panel: usize,
  lane: i32,
  lead: i32,
  columns: usize,
  values: usize,
  length: i32,
): void {
  const shifted = panel + ((<usize>lane) << 3);
  if (lead >= 0) store<i64>(columnAt(shifted, lead), 1);
  for (let at: usize = 0, end = (<usize>length) << 2; at < end; at += 4) {
    store<i64>(columnAt(shifted, load<i32>(columns + at)), <i64>load<i32>(values + at));
  }
}

export function isBlank(column: usize): bool {
  const first = v128.or(
    v128.or(v128.load(column), v128.load(column, 16)),
    v128.or(v128.load(column, 32), v128.load(column, 48)),
  );
  const second = v128.or(
    v128.or(v128.load(column, 64), v128.load(column, 80)),
    v128.or(v128.load(column, 96), v128.load(column, 112)),
  );
  return !v128.any_true(v128.or(first, second));
}

/** Reduces every entry, so that more rows can be added without overflow. */
export function normalize(panel: usize, columnCount: i32, modulus: i32): void {
  const p = i32x4.splat(modulus);
  const reciprocal = f64x2.splat(1.0 / <f64>modulus);
  for (let at = columnAt(panel, 0), end = columnAt(panel, columnCount); at < end; at += 32) {
    const residues = inline.always(reduce64(v128.load(at), v128.load(at, 16), p, reciprocal));
    v128.store(at, i64x2.extend_low_i32x4_s(residues));
    v128.store(at, i64x2.extend_high_i32x4_s(residues), 16);
  }
}

/**
 * Reads `count` listed columns out of a panel as 16 rows of canonical residues, `stride` bytes apart.
 * Columns that vanish are left out, and the others are listed at `kept`. Returns how many those are.
 */
export function gather(
  panel: usize,
  listed: usize,
  count: i32,
  rows: usize,
  stride: usize,
  kept: usize,
  modulus: i32,
): i32 {
  const p = i32x4.splat(modulus);
  const reciprocal = f64x2.splat(1.0 / <f64>modulus);
  let width: usize = 0;
  for (let at = listed, end = listed + ((<usize>count) << 2); at < end; at += 4) {
    const column = columnAt(panel, load<i32>(at));
    if (inline.always(isBlank(column))) continue;
    let seen = i32x4.splat(0);
    for (let from = column, to = rows + width; from < column + 128; from += 32, to += 4 * stride) {
      const x = canonical(inline.always(reduce64(v128.load(from), v128.load(from, 16), p, reciprocal)), p);
      v128.store_lane<i32>(to, x, 0);
      v128.store_lane<i32>(to + stride, x, 1);
      v128.store_lane<i32>(to + 2 * stride, x, 2);
      v128.store_lane<i32>(to + 3 * stride, x, 3);
      seen = v128.or(seen, x);
    }
    if (!v128.any_true(seen)) continue;
    store<i32>(kept + width, load<i32>(at));
    width += 4;
  }
  return <i32>(width >> 2);
}
