import { contours } from "d3-contour";
import { button, svg } from "../dom.js";
import type { Answer, Curve } from "../messages.js";
import { clip, counted, typeset } from "../wording.js";
import { type Colour, drawing, figure, HEIGHT, legend, tooltip, WIDTH } from "./figure.js";
import { isDrawable, Plane, type Point } from "./plane.js";

const COLOURS: readonly Colour[] = ["blue", "orange", "green", "purple"];
/** Pixels between samples. */
const STEP = 1.5;
/** Contours close along the edge of the samples, so these start outside the picture. */
const BLEED = 4;

/** The path along which the polynomial changes sign. */
function trace({ terms }: Curve, plane: Plane): string {
  const [columns, rows] = [WIDTH, HEIGHT].map((side) => Math.ceil((side + 2 * BLEED) / STEP));
  const screen = (index: number): number => index * STEP - BLEED;
  const xs = Array.from({ length: columns }, (_, i) => plane.fromScreen([screen(i + 0.5), 0])[0]);
  const powers = new Map([...new Set(terms.map(([, i]) => i))].map((i) => [i, xs.map((x) => x ** i)]));
  const values = new Array<number>(columns * rows).fill(0);
  for (let row = 0; row < rows; row++) {
    const [, y] = plane.fromScreen([0, screen(row + 0.5)]);
    const coefficients = new Map<number, number>();
    for (const [c, i, j] of terms) coefficients.set(i, (coefficients.get(i) ?? 0) + c * y ** j);
    for (const [i, power] of powers) {
      const c = coefficients.get(i) ?? 0;
      for (let column = 0; column < columns; column++) values[row * columns + column] += c * power[column];
    }
  }
  const finite = values.map((value) => Math.max(-1e300, Math.min(1e300, value || 0)));
  const rings = contours().size([columns, rows]).contour(finite, 0).coordinates.flat();
  return rings
    .map((ring) => `M${ring.map((point) => point.map((index) => screen(index).toFixed(1))).join("L")}`)
    .join("");
}

/** The curves of a system in two unknowns over Q, and the real points that they share. */
export function curves({ result, curves: polynomials }: Answer): HTMLElement | undefined {
  if (polynomials.length === 0) return undefined;
  const [x, y] = result.variables.toSorted();
  const solutions = result.solutions
    .map(({ numbers, values }) => ({ point: [numbers[x], numbers[y]] as Point, values }))
    .filter(({ point }) => isDrawable(point));
  let margin = 1.8;
  const zoom = (label: string, sign: string, factor: number): HTMLElement =>
    button(sign, { "aria-label": label, title: label }, () => {
      margin *= factor;
    });
  const colour = (i: number): Colour => COLOURS[i % COLOURS.length];

  return figure(
    "curves",
    "Curves and solutions",
    [zoom("Zoom out", "−", 1.5), zoom("Zoom in", "+", 1 / 1.5)],
    () => {
      const plane = new Plane(
        solutions.map(({ point }) => point),
        margin,
      );
      const paths = polynomials.map((curve, i) =>
        svg("path", { d: trace(curve, plane), class: `curve ${colour(i)}` }),
      );
      // A wider first curve stays visible under a component that it shares with the others.
      if (result.dimension > 0) paths[0].classList.add("under");
      const dots = solutions.map(({ point, values }) => {
        const [cx, cy] = plane.toScreen(point);
        return svg(
          "circle",
          { cx, cy, r: 4.5, class: "dot" },
          tooltip(`${x} = ${values[x]}\n${y} = ${values[y]}`),
        );
      });
      const description = `${counted(paths.length, "curve")} and ${counted(dots.length, "isolated real solution")}`;
      return [
        drawing(description, plane.frame(x, y, [...paths, ...dots])),
        legend(polynomials.map(({ text }, i) => [colour(i), clip(typeset(text), 44)])),
      ];
    },
  );
}
