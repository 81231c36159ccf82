import { type Dialect, formatSystemChunks } from "@koszul/polynomial";
import type { BasisResult } from "@koszul/solver";

export function printBasis({ ring, basis }: BasisResult, flags: { format?: Dialect }): Iterable<string> {
  return formatSystemChunks(ring, basis, flags.format);
}
