import { checkInteger, InputError } from "@koszul/core";
import { checkField, type Field, isWordField, type Vector } from "@koszul/field";
import { machine } from "./simd/machine.js";

/** A vector whose parts are added to each other where they lie. */
export interface Workspace<E> {
  readonly data: Vector<E>;
  /** Adds c times the `count` entries from `source` on to those from `target` on. They must not overlap. */
  addMultiple(target: number, c: E, source: number, count: number): void;
}

/** A vector this short is cheaper to make than to borrow. */
const KERNEL_LENGTH = 32;

/**
 * Lends `body` a vector of zeros for a long series of `axpy`s, which then copy nothing to the kernel and back.
 * The vector is valid only until `body` returns or calls another function of this package.
 */
export function withWorkspace<E, T>(field: Field<E>, length: number, body: (space: Workspace<E>) => T): T {
  checkField(field);
  checkInteger(length, "the length");
  if (typeof body !== "function") throw new InputError("expected a function to lend the workspace to");
  /** `addMost` does the first entries of a sum, and tells how many. */
  const lend = (data: Vector<E>, addMost?: (to: number, c: E, from: number, count: number) => number): T =>
    body({
      data,
      addMultiple(target, c, source, count) {
        if (!(target >= 0 && source >= 0 && count >= 0 && Math.max(target, source) + count <= length))
          throw new InputError(`${count} entries from ${source} to ${target} do not fit the workspace`);
        if (field.isZero(c)) return;
        for (let i = addMost?.(target, c, source, count) ?? 0; i < count; i++)
          data[target + i] = field.add(data[target + i], field.mul(c, data[source + i]));
      },
    });
  if (length < KERNEL_LENGTH || !isWordField(field)) return lend(field.vector(length));
  const simd = machine();
  return simd.scope(() => {
    const start = simd.allocate(length);
    simd.kernel.zero(start, length);
    const data = simd.words.subarray(start / 4, start / 4 + length);
    return lend(data as Vector<unknown> as Vector<E>, (target, c, source, count) => {
      const most = count & ~3;
      if (most > 0)
        simd.kernel.addMultiple(start + 4 * target, start + 4 * source, most, c as number, field.modulus);
      return most;
    });
  });
}
