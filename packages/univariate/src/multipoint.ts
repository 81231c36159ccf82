import type { Run } from "@koszul/core";
import { copyInto, type Field, type Vector } from "@koszul/field";
import { type Dense, dense, evaluate, mul } from "./dense.js";
import { divide } from "./division.js";

/** So few points are served faster by Horner's rule. */
const LEAF_POINTS = 16;

/** The product of x − a over some points, with those over the two halves. */
interface Subproduct<E> {
  product: Dense<E>;
  halves: Subproduct<E>[];
}

function subproducts<E>(field: Field<E>, points: Vector<E>): Subproduct<E> {
  if (points.length === 1) return { product: dense(field, [field.neg(points[0]), field.one]), halves: [] };
  const middle = points.length >> 1;
  const halves = [points.slice(0, middle), points.slice(middle)].map((half) => subproducts(field, half));
  return { product: mul(field, halves[0].product, halves[1].product), halves };
}

/** The values of f at many points, by a remainder tree (Borodin and Moenck). */
export function evaluateMany<E>(field: Field<E>, f: Dense<E>, points: Vector<E>, run: Run): Vector<E> {
  const values = field.vector(points.length);
  const horner = (g: Dense<E>, start: number, count: number): void =>
    copyInto(
      values,
      start,
      Array.from(points.slice(start, start + count), (a) => evaluate(field, g, a)),
    );

  function descend(g: Dense<E>, { product, halves }: Subproduct<E>, start: number): void {
    run.checkpoint();
    const { remainder } = divide(field, g, product);
    if (product.length - 1 <= LEAF_POINTS) horner(remainder, start, product.length - 1);
    else
      for (const [i, half] of halves.entries())
        descend(remainder, half, start + i * (halves[0].product.length - 1));
  }

  // Over Q the remainders are larger than the values.
  if (Math.min(f.length, points.length) <= LEAF_POINTS || field.size === undefined)
    horner(f, 0, points.length);
  else descend(f, subproducts(field, points), 0);
  return values;
}
