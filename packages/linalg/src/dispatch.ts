import { Run } from "@koszul/core";
import { type Field, isWordField } from "@koszul/field";
import { ReferenceEliminator } from "./reference.js";
import { compileReduction } from "./simd/compiler.js";
import { SimdEliminator } from "./simd/eliminator.js";
import { machine } from "./simd/machine.js";
import { compact, type Program } from "./simd/program.js";
import { checkSystem, type Eliminator, type SparseSystem } from "./sparse-system.js";

/** With fewer pivots than this, or longer ones, what the kernel spends on idle pivots does not matter. */
const MIN_SPARSE_PIVOTS = 256;
const MAX_SPARSE_LENGTH = 128;
/** Rough costs in nanoseconds: one multiplication of the reference path, and the kernel's parts. */
const SCALAR_PRODUCT = 8;
const COMPILED_PIVOT = 800;
const PANEL_COLUMN = 10;
const LANE_ENTRY = 0.3;

/**
 * The reference path, if the rows touch so few of the pivots that it beats the kernel, whose every panel goes
 * through them all. A few rows are tried, within a small share of the kernel's cost.
 */
function sparsePath<E>(system: SparseSystem<E>, isRepeated: boolean, run: Run): Eliminator<E> | undefined {
  const { pivots, rows, columnCount } = system;
  if (pivots.length < MIN_SPARSE_PIVOTS || rows.length === 0) return undefined;
  let entries = 0;
  for (const pivot of pivots) entries += pivot.coefficients.length;
  if (entries > MAX_SPARSE_LENGTH * pivots.length) return undefined;
  // Most rows of such matrices are dependent, or leave most lanes idle: count one panel for 128 rows.
  const panelCost = PANEL_COLUMN * columnCount + LANE_ENTRY * entries * Math.min(16, rows.length + 3);
  const kernelCost =
    Math.ceil(rows.length / 128) * panelCost + (isRepeated ? 0 : COMPILED_PIVOT * pivots.length);
  const count = Math.min(8, Math.ceil(rows.length / 32));
  const sample = Array.from({ length: count }, (_, i) => rows[Math.floor(((i + 0.5) * rows.length) / count)]);
  const reference = new ReferenceEliminator(system, run);
  return reference.fitsBudget(sample, (count * kernelCost) / (SCALAR_PRODUCT * rows.length))
    ? reference
    : undefined;
}

/** What `precompile` settled, by the list of pivots: the kernel's program, or null for the reference path. */
const plans = new WeakMap<object, { rows: unknown; columnCount: number; program: Program | null }>();

const asWords = <E>(system: SparseSystem<E>): SparseSystem<number> =>
  system as SparseSystem<unknown> as SparseSystem<number>;

/**
 * Checks and plans a system once, to reduce it many times. Between reductions the values in its coefficient
 * vectors may be overwritten, and its field replaced by another with the same kind of vector, as in
 * `{ ...precompiled, field }`. Nothing else may change.
 */
export function precompile<E>(system: SparseSystem<E>): SparseSystem<E> {
  checkSystem(system);
  const { field, columnCount, rows } = system;
  // The trial is short, and is part of no reduction: counting it would make statistics depend on who planned.
  const usesKernel = isWordField(field) && !sparsePath(system, true, new Run());
  const program = usesKernel ? compact(compileReduction(asWords(system).pivots)) : null;
  const pivots = [...system.pivots];
  plans.set(pivots, { rows, columnCount, program });
  return { field, columnCount, pivots, rows };
}

/** The one place where a matrix is checked and dispatched. `staysSparse` tells that its rows touch few pivots. */
export function withEliminator<E, T>(
  system: SparseSystem<E>,
  run: Run,
  body: (eliminator: Eliminator<E>, staysSparse: boolean) => T,
): T {
  const known = plans.get(system?.pivots);
  const plan = known?.rows === system?.rows && known?.columnCount === system?.columnCount ? known : undefined;
  if (!plan) checkSystem(system);
  const field: Field<unknown> = system.field;
  if (!isWordField(field)) return body(new ReferenceEliminator(system, run), false);
  if (plan && !plan.program) return body(new ReferenceEliminator(system, run), true);
  const sparse = plan ? undefined : sparsePath(system, false, run);
  if (sparse) return body(sparse, true);
  const words = asWords(system);
  const program = plan?.program ?? compileReduction(words.pivots);
  return machine().scope(() => {
    const eliminator = new SimdEliminator(machine(), words, field, run, program);
    try {
      return body(eliminator as Eliminator<unknown> as Eliminator<E>, false);
    } finally {
      eliminator.close();
    }
  });
}
