import type { Problem } from "../problem.js";

/** In a smaller field, a leading coefficient vanishes by chance too often for F5 to stay on the generic path. */
const MIN_FIELD_SIZE = 100n;

/**
 * Whether `auto` tries F5 rather than F4 as its general method.
 *
 * F5 builds no row that vanishes if the forms of highest degree are a regular sequence, and otherwise its
 * signatures cost more than they save. So it is tried unless they are known not to be: where there are more
 * equations than variables, or blocks of variables that put solutions at infinity. It hands over to F4 soon after
 * it finds out otherwise. Over Q it is not tried, since F4's replays skip the vanishing rows anyway.
 */
export function prefersF5<E>({ ring, settings, structure }: Problem<E>): boolean {
  return (
    !settings.repeated &&
    ring.orderName === "grevlex" &&
    (ring.field.size ?? 0n) >= MIN_FIELD_SIZE &&
    structure.shape !== "overdetermined" &&
    structure.bezout >= structure.totalDegreeBezout &&
    !structure.bilinear
  );
}
