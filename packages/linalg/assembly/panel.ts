// A *panel* is 16 rows under reduction, its *lanes*. It is stored by columns: 16 canonical residues, one cache
// line, for each. A header comes first, for the updates to work in.

/** The multiplications counted so far. */
export const COUNTER: usize = 0;
/** Set by another thread once the result is no longer wanted. */
export const CANCELLED: usize = 8;
/** For each of four strips, where its list ends. */
export const STRIP_ENDS: usize = 16;
/** Takes a value that is stored only so that the compiler keeps the loads behind it. */
export const SINK: usize = 32;
export const SPARE_COLUMN: usize = 64;
export const CONSTANTS: usize = 128;
export const STRIPS: usize = 256;
const HEADER: usize = 8448;

export function columnAt(panel: usize, column: i32): usize {
  return panel + HEADER + ((<usize>column) << 6);
}

export function isBlank(column: usize): bool {
  const first = v128.or(v128.load(column), v128.load(column, 16));
  return !v128.any_true(v128.or(first, v128.or(v128.load(column, 32), v128.load(column, 48))));
}

export function clear(panel: usize, columnCount: i32): void {
  store<i64>(panel, 0, COUNTER);
  memory.fill(panel + HEADER, 0, (<usize>columnCount) << 6);
}

/** The multiplications done in a panel since it was cleared. */
export function multiplicationsIn(panel: usize): f64 {
  return <f64>load<i64>(panel, COUNTER);
}

/** Writes a sparse row into one lane; a negative `lead` is none. */
export function scatter(
  panel: usize,
  lane: i32,
  lead: i32,
  columns: usize,
  values: usize,
  length: i32,
): void {
  const shifted = panel + ((<usize>lane) << 2);
  if (lead >= 0) store<i32>(columnAt(shifted, lead), 1);
  for (let at: usize = 0, end = (<usize>length) << 2; at < end; at += 4) {
    store<i32>(columnAt(shifted, load<i32>(columns + at)), load<i32>(values + at));
  }
}

/**
 * Reads `count` listed columns out of a panel as 16 rows, `stride` bytes apart. Columns that vanish are left
 * out, and the others are listed at `kept`. Returns how many those are.
 */
export function gather(
  panel: usize,
  listed: usize,
  count: i32,
  rows: usize,
  stride: usize,
  kept: usize,
): i32 {
  let width: usize = 0;
  for (let at = listed, end = listed + ((<usize>count) << 2); at < end; at += 4) {
    const column = columnAt(panel, load<i32>(at));
    if (inline.always(isBlank(column))) continue;
    for (let from = column, to = rows + width; from < column + 64; from += 4, to += stride) {
      store<i32>(to, load<i32>(from));
    }
    store<i32>(kept + width, load<i32>(at));
    width += 4;
  }
  return <i32>(width >> 2);
}
