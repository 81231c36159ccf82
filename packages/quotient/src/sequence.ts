import type { Run } from "@koszul/core";
import type { Vector } from "@koszul/field";
import { type Krylov, krylov, type LinearMap } from "@koszul/linalg";

export function krylovSequence<E>(
  map: LinearMap<E>,
  start: Vector<E>,
  targets: readonly Vector<E>[],
  run: Run,
): Krylov<E> {
  run.progress({ phase: "change of order", rows: start.length, columns: start.length });
  return krylov(map, start, targets, { run });
}
