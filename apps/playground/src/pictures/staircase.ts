import { max, rollup, ticks } from "d3-array";
import { type Child, menu, svg } from "../dom.js";
import type { Answer, Staircase } from "../messages.js";
import { clip, counted } from "../wording.js";
import { drawing, figure, HEIGHT, legend, note, text, tooltip, WIDTH } from "./figure.js";

const [LEFT, BOTTOM] = [38, HEIGHT - 20];
const [ACROSS, UP] = [WIDTH - LEFT - 2, BOTTOM - 2];
/** Below this size in pixels, cells get no lines and no numbers. */
const LEGIBLE = 14;

/** The staircase in the plane of the variables numbered `u` and `v`; `v` is −1 for a single variable. */
function slice({ corners, standard }: Staircase, variables: string[], u: number, v: number): Child[] {
  const inPlane = corners
    .filter((exponents) => exponents.every((e, k) => e === 0 || k === u || k === v))
    .map((exponents) => [exponents[u], exponents[v] ?? 0])
    .sort((a, b) => a[0] - b[0]);
  const needed = Math.max(4, (max(inPlane, ([i]) => i) ?? 0) + 2);
  const rows = v < 0 ? 1 : Math.max(4, (max(inPlane, ([, j]) => j) ?? 0) + 2);
  const side = Math.min(ACROSS / needed, UP / rows);
  const columns = side >= LEGIBLE ? Math.max(needed, Math.floor(ACROSS / side)) : needed;
  const [width, height] = side >= LEGIBLE ? [side, side] : [ACROSS / columns, Math.min(UP / rows, 40)];
  const bottom = 2 + rows * height;
  const x = (i: number): number => LEFT + i * width;
  const y = (j: number): number => bottom - j * height;

  const steps = inPlane.map(([i, j]) => `H${x(i)}V${y(j)}`).join("");
  const shapes = [
    svg("path", { d: `M${x(0)} ${y(rows)}${steps}H${x(columns)}V${y(0)}H${x(0)}Z`, class: "pale blue" }),
  ];
  const marks = (count: number, size: number): number[] =>
    ticks(0, count - 1, size >= 24 ? count : 6).filter(Number.isInteger);
  if (side >= LEGIBLE) {
    for (let i = 0; i <= columns; i++)
      shapes.push(svg("path", { d: `M${x(i)} ${y(0)}V${y(rows)}`, class: "grid" }));
    for (let j = 0; j <= rows; j++)
      shapes.push(svg("path", { d: `M${x(0)} ${y(j)}H${x(columns)}`, class: "grid" }));
  }
  for (const i of marks(columns, width)) shapes.push(text(x(i + 0.5), bottom + 11, "middle", String(i)));
  for (const j of v < 0 ? [] : marks(rows, height)) shapes.push(text(LEFT - 5, y(j + 0.5), "end", String(j)));
  for (const [i, j] of inPlane) {
    const title =
      [i > 0 && `${variables[u]}^${i}`, j > 0 && `${variables[v]}^${j}`].filter(Boolean).join("*") || "1";
    shapes.push(
      svg("circle", { cx: x(i + 0.5), cy: y(j + 0.5), r: 5.5, class: "dot orange" }, tooltip(title)),
    );
  }
  const isCounted = standard !== undefined && variables.length > 2 && side >= LEGIBLE;
  for (const [i, column] of isCounted
    ? rollup(
        standard,
        ({ length }) => length,
        (e) => e[u],
        (e) => e[v],
      )
    : []) {
    for (const [j, count] of column)
      shapes.push(text(x(i + 0.5), y(j + 0.5), "middle", String(count), "label"));
  }
  if (v >= 0) {
    shapes.push(text(x(columns) - 4, y(0) - 10, "end", clip(variables[u], 8), "label"));
    shapes.push(text(x(0) + 4, y(rows) + 10, "start", clip(variables[v], 8), "label"));
  }
  return [
    drawing(`A staircase with ${counted(inPlane.length, "corner")}`, shapes, bottom + 20),
    legend([
      ["sky", standard ? counted(standard.length, "standard monomial") : "standard monomials"],
      ["orange", "leading monomials"],
    ]),
    isCounted && note("A number counts the standard monomials with those two exponents."),
  ];
}

/** The monomials that no leading monomial of the basis divides, seen along two variables. */
export function staircase({ result }: Answer, found: Staircase | undefined): HTMLElement | undefined {
  const { variables } = result;
  if (!found || variables.length === 0) return undefined;
  // In grevlex the staircase reaches furthest along the last variables.
  const across = menu("Variable across", variables, variables.length === 2 ? 0 : variables.length - 1);
  const up = menu("Variable upwards", variables, variables.length === 2 ? 1 : variables.length - 2);
  return figure("staircase", "Staircase", variables.length > 2 ? [across, up] : [], () => [
    ...slice(
      found,
      variables,
      across.selectedIndex,
      up.selectedIndex === across.selectedIndex ? -1 : up.selectedIndex,
    ),
    note(`From the grevlex basis over ${clip(found.field, 40)}.`),
  ]);
}
