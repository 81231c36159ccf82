import { closeSync, fstatSync, openSync } from "node:fs";
import { InputError, isKoszulError, LimitError } from "@koszul/core";
import { causeOf, readSome } from "./descriptors.js";

const CHUNK = 2 ** 16;

export const nameOf = (path: string): string => (path === "-" ? "standard input" : path);

/** The bytes of a file, or of standard input for `-`. Reading stops as soon as there are more than `limit`. */
export function readBytes(path: string, limit: number): Uint8Array {
  const tooLarge = (): LimitError =>
    new LimitError(
      `${nameOf(path)} is larger than the limit of ${limit} bytes; raise it with --limit size=N`,
    );
  try {
    const fd = path === "-" ? 0 : openSync(path, "r");
    const { size } = fstatSync(fd);
    if (size > limit) throw tooLarge();
    const chunks: Uint8Array[] = [];
    let free = new Uint8Array(size + CHUNK);
    for (let total = 0, length = readSome(fd, free); length > 0; length = readSome(fd, free)) {
      total += length;
      if (total > limit) throw tooLarge();
      chunks.push(free.subarray(0, length));
      free = length < free.length ? free.subarray(length) : new Uint8Array(16 * CHUNK);
    }
    if (fd !== 0) closeSync(fd);
    return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  } catch (error) {
    if (isKoszulError(error)) throw error;
    const hint = /[=^*+]/.test(path) ? `\nTo give equations directly: echo '${path}' | koszul COMMAND -` : "";
    throw new InputError(`cannot read ${nameOf(path)}: ${causeOf(error)}${hint}`);
  }
}
