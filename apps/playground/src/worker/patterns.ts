import type { MatrixPattern } from "@koszul/core";
import type { Pattern } from "../messages.js";

const MAX_SIDE = 220;
/** So many rows stand for each line of the picture, which bounds the cost of drawing a huge matrix. */
const SAMPLES = 3;

export function shrink({ label, degree, rows, columns, row }: MatrixPattern): Pattern {
  const step = Math.ceil(Math.max(rows, columns) / MAX_SIDE);
  const [width, height] = [Math.ceil(columns / step), Math.ceil(rows / step)];
  const cells = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const span = Math.min(step, rows - y * step);
    const samples = Math.min(span, SAMPLES);
    const entries = new Int32Array(width);
    for (let s = 0; s < samples; s++) {
      const found = row(y * step + Math.floor((s * span) / samples));
      for (let i = 0; i < found.length; i++) entries[Math.floor(found[i] / step)]++;
    }
    // The root keeps a lone entry, such as a pivot on the diagonal, visible.
    for (let x = 0; x < width; x++) cells[y * width + x] = 255 * Math.cbrt(entries[x] / (samples * step));
  }
  return { label, degree, rows, columns, width, cells };
}
