// Moves of entries, which engines do one atomic word at a time when asked to on shared memory.

/** Zeroes a row that is padded to whole vectors of four. */
export function zero(row: usize, length: i32): void {
  for (let at = row, end = row + ((<usize>length) << 2); at < end; at += 16) v128.store(at, i32x4.splat(0));
}

/** Entry j of target i ← entry `columns[j]` of source i. `targets` and `sources` list the addresses of rows. */
export function pick(targets: usize, sources: usize, rowCount: i32, columns: usize, count: i32): void {
  const end = columns + ((<usize>count) << 2);
  for (let row: usize = 0; row < (<usize>rowCount) << 2; row += 4) {
    const from = load<usize>(sources + row);
    let to = load<usize>(targets + row);
    let at = columns;
    for (; at + 16 <= end; at += 16, to += 16) {
      store<i32>(to, load<i32>(from + (load<usize>(at) << 2)));
      store<i32>(to, load<i32>(from + (load<usize>(at, 4) << 2)), 4);
      store<i32>(to, load<i32>(from + (load<usize>(at, 8) << 2)), 8);
      store<i32>(to, load<i32>(from + (load<usize>(at, 12) << 2)), 12);
    }
    for (; at < end; at += 4, to += 4) store<i32>(to, load<i32>(from + (load<usize>(at) << 2)));
  }
}
