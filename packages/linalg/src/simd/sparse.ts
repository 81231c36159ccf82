import type { Run } from "@koszul/core";
import type { SparseVector } from "../vectors.js";
import type { Machine } from "./machine.js";
import { inParallel, threadsFor } from "./threads.js";

/** An entry of a sparse product costs about as much as this many of a dense one. */
const ENTRY_WORK = 3;

/**
 * Stores the rows that are present of a square matrix in the current scope of the machine, by columns. Returns
 * a function that adds the product of a vector and that matrix to `sum`. Threads split it by columns.
 */
export function loadSparse(
  machine: Machine,
  modulus: number,
  rows: readonly (SparseVector<number> | undefined)[],
  run: Run,
): (vector: ArrayLike<number>, sum: Int32Array) => void {
  const size = rows.length;
  const counts = new Int32Array(size);
  for (const row of rows) if (row) for (let k = 0; k < row.columns.length; k++) counts[row.columns[k]]++;
  const multiplications = counts.reduce((sum, count) => sum + count, 0);
  const starts = new Float64Array(size + 1);
  for (let j = 0; j < size; j++) {
    counts[j] += counts[j] & 1;
    starts[j + 1] = starts[j] + counts[j];
  }
  const total = starts[size];
  const [countsAt, entries] = [machine.upload(counts), machine.allocate(2 * total)];
  const [from, to] = [machine.allocate(size), machine.allocate(size)];
  const { words } = machine;
  words.fill(0, entries / 4, entries / 4 + 2 * total);
  const cursors = Int32Array.from(starts, (start) => entries / 4 + 2 * start);
  rows.forEach((row, i) => {
    for (let k = 0; row && k < row.columns.length; k++) {
      words[cursors[row.columns[k]]++] = 4 * i;
      words[cursors[row.columns[k]]++] = row.coefficients[k];
    }
  });

  const split = (threads: number): number[][] => {
    let end = 0;
    return Array.from({ length: threads }, (_, part) => {
      const first = end;
      while (end < size && starts[end] < (total * (part + 1)) / threads) end++;
      return [to + 4 * first, from, countsAt + 4 * first, entries + 8 * starts[first], end - first, modulus];
    });
  };
  let tasks = split(1);
  return (vector, sum) => {
    const threads = threadsFor(machine, run, ENTRY_WORK * total);
    if (threads !== tasks.length) tasks = split(threads);
    machine.words.set(vector, from / 4);
    machine.words.set(sum, to / 4);
    inParallel(machine, "addSparseProduct", tasks);
    sum.set(machine.words.subarray(to / 4, to / 4 + size));
    run.count(multiplications, "wasm-simd");
  };
}
