// The product of a vector and a sparse matrix that is stored by columns.

/**
 * Adds to entry j of `target` the inner product of `vector` with column j. The entries of the columns follow
 * each other from `entries` on, as pairs (4·row, coefficient); `counts` has an even number for each column.
 */
export function addSparseProduct(
  target: usize,
  vector: usize,
  counts: usize,
  entries: usize,
  size: i32,
  modulus: i32,
): void {
  const p = <u64>modulus;
  for (let at: usize = 0, end = (<usize>size) << 2; at < end; at += 4) {
    const stop = entries + (load<usize>(counts + at) << 3);
    if (entries === stop) continue;
    // Two products fit 63 bits. The sum of their high words tells what the wrapping total lost.
    let total = <u64>load<u32>(target + at);
    let high: u64 = 0;
    do {
      const sum =
        <u64>load<u32>(vector + load<usize>(entries)) * <u64>load<u32>(entries, 4) +
        <u64>load<u32>(vector + load<usize>(entries, 8)) * <u64>load<u32>(entries, 12);
      total += sum;
      high += sum >> 32;
      entries += 16;
    } while (entries < stop);
    if (high >> 31) total -= (high - (high % p)) << 32;
    store<u32>(target + at, <u32>(total % p));
  }
}
