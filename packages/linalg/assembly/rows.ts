// Operations on contiguous rows of canonical residues. Rows are padded to whole vectors of four.
import { addTo, canonical, NARROW_BELOW, times, toDigits } from "./residues";

/** target ← target + c·source. */
export function addMultiple(target: usize, source: usize, length: i32, c: i32, modulus: i32): void {
  const p = i32x4.splat(modulus);
  const factor = i32x4.splat(c);
  const ratio = f64x2.splat(<f64>c / <f64>modulus);
  for (let at: usize = 0, end = (<usize>length) << 2; at < end; at += 16) {
    const product = inline.always(times(v128.load(source + at), factor, ratio, p));
    inline.always(addTo(target + at, product, p));
  }
}

/** row ← c·row. */
export function scale(row: usize, length: i32, c: i32, modulus: i32): void {
  const p = i32x4.splat(modulus);
  const factor = i32x4.splat(c);
  const ratio = f64x2.splat(<f64>c / <f64>modulus);
  for (let at = row, end = row + ((<usize>length) << 2); at < end; at += 16) {
    v128.store(at, canonical(inline.always(times(v128.load(at), factor, ratio, p)), p));
  }
}

/** Rewrites a row as digit pairs. */
export function encode(row: usize, length: i32, modulus: i32): void {
  const p = i32x4.splat(modulus);
  for (let at = row, end = row + ((<usize>length) << 2); at < end; at += 16) {
    v128.store(at, inline.always(toDigits(v128.load(at), p, modulus < NARROW_BELOW)));
  }
}
