import { type Machine, parityOf } from "./machine.js";

/** Consecutive updates, by their offsets in bytes, and how many entries of rows they go through. */
export interface Slice {
  readonly start: number;
  readonly end: number;
  readonly entries: number;
}

/** A slice of a program in the machine's memory, with the addresses of its structure and its digit pairs. */
export interface LoadedSlice extends Slice {
  readonly base: number;
  readonly digits: number;
}

/** Arrays that are laid end to end, with a word of padding where that speeds up the copy. Sizes and offsets are in words. */
export class Layout {
  size = 0;
  private readonly arrays: ArrayLike<number>[] = [];
  private readonly offsets = new Map<ArrayLike<number>, number>();

  append(array: ArrayLike<number>): number {
    this.arrays.push(array);
    this.size += ((this.size + parityOf(array)) & 1) + array.length;
    return this.size - array.length;
  }

  /** Appends an array the first time that it is asked for. */
  offsetOf(array: ArrayLike<number>): number {
    let offset = this.offsets.get(array);
    if (offset === undefined) {
      offset = this.append(array);
      this.offsets.set(array, offset);
    }
    return offset;
  }

  copyTo(words: Int32Array, start: number): void {
    let at = start;
    for (const array of this.arrays) {
      at += (at - start + parityOf(array)) & 1;
      words.set(array, at);
      at += array.length;
    }
  }
}

/**
 * Updates (see assembly/update.ts) with the arrays that they read. A program depends
 * on neither the prime nor the coefficients' values, which are read when it is loaded.
 */
export interface Program {
  readonly coefficients: Layout;
  /** Arrays of columns, and the updates themselves. */
  readonly structure: Layout;
  readonly slices: readonly Slice[];
}

/** Copies a program into the current scope of the machine. */
export function load(
  machine: Machine,
  { coefficients, structure, slices }: Program,
  modulus: number,
): LoadedSlice[] {
  const digits = machine.allocate(coefficients.size);
  const base = machine.allocate(structure.size);
  coefficients.copyTo(machine.words, digits / 4);
  structure.copyTo(machine.words, base / 4);
  machine.kernel.encode(digits, coefficients.size, modulus);
  return slices.map(({ start, end, entries }) => ({ start, end, entries, base, digits }));
}

/** The same program with its structure in one array, which loads faster. */
export function compact({ coefficients, structure, slices }: Program): Program {
  const words = new Int32Array(structure.size);
  structure.copyTo(words, 0);
  const whole = new Layout();
  whole.append(words);
  return { coefficients, structure: whole, slices };
}
