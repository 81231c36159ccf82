import { menu, svg } from "../dom.js";
import type { Answer } from "../messages.js";
import { counted, whole } from "../wording.js";
import { drawing, figure, legend, note, tooltip } from "./figure.js";
import { isDrawable, Plane, type Point } from "./plane.js";

const TITLE = "Complex roots";

/** One coordinate of every complex solution. */
export function complexPlane({ result }: Answer): HTMLElement | undefined {
  const { variables, complexSolutions, dimension, characteristic } = result;
  if (characteristic !== "0" || dimension !== 0 || variables.length === 0) return undefined;
  if (!complexSolutions) {
    return figure("complex", TITLE, [], () => [
      note("They are left out for a system this large. The command lists them with --complex."),
    ]);
  }
  const choice = menu("Coordinate", variables);
  const realCount = complexSolutions.filter(({ real }) => real).length;

  return figure("complex", TITLE, [choice], () => {
    const name = variables[choice.selectedIndex];
    const roots = complexSolutions
      .map(({ numbers, values, real }) => ({
        point: [numbers[name].re, numbers[name].im] as Point,
        value: values[name],
        real,
      }))
      .filter(({ point }) => isDrawable(point));
    const plane = new Plane(
      roots.map(({ point }) => point),
      1.3,
    );
    // The real solutions come first in the list, and belong on top.
    const dots = roots.toReversed().map(({ point, value, real }) => {
      const [cx, cy] = plane.toScreen(point);
      const r = roots.length > 100 ? 3 : 4.5;
      return svg("circle", { cx, cy, r, class: real ? "dot" : "dot purple" }, tooltip(`${name} = ${value}`));
    });
    return [
      drawing(
        `The values of ${name} at ${counted(dots.length, "solution")}`,
        plane.frame(`Re ${name}`, `Im ${name}`, dots),
      ),
      legend([
        ["ink", `${whole(realCount)} real`],
        ["purple", `${whole(complexSolutions.length - realCount)} not real`],
      ]),
    ];
  });
}
