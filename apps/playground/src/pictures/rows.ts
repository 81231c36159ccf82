import type { Step } from "@koszul/core";
import { groups, max, sum, ticks } from "d3-array";
import { type Child, menu, svg } from "../dom.js";
import { methodTitle } from "../link.js";
import type { Answer, Count } from "../messages.js";
import { compact, whole } from "../wording.js";
import { type Colour, drawing, figure, HEIGHT, legend, note, text, tooltip, WIDTH } from "./figure.js";

const [LEFT, TOP, BOTTOM] = [38, 8, HEIGHT - 36];

const PARTS: readonly [Colour, string, (step: Step) => number][] = [
  ["blue", "kept", ({ rank }) => rank],
  ["orange", "kept but redundant", ({ rows, rank }) => rows - rank],
  ["green", "spared", ({ discarded = 0 }) => discarded],
];

function bars(steps: Step[]): Child[] {
  const degrees = groups(steps, ({ degree }) => degree)
    .sort(([a], [b]) => a - b)
    .map(([degree, group]) => ({ degree, counts: PARTS.map(([, , count]) => sum(group, count)) }));
  const tallest = max(degrees, ({ counts }) => sum(counts)) || 1;
  const unit = (BOTTOM - TOP) / tallest;
  const pitch = (WIDTH - LEFT) / degrees.length;
  const width = Math.min(0.75 * pitch, 44);
  const shapes = ticks(0, tallest, Math.min(4, tallest)).flatMap((value) => [
    svg("path", { d: `M${LEFT} ${BOTTOM - value * unit}H${WIDTH}`, class: value === 0 ? "axis" : "grid" }),
    text(LEFT - 5, BOTTOM - value * unit, "end", compact(value)),
  ]);
  degrees.forEach(({ degree, counts }, d) => {
    const middle = LEFT + (d + 0.5) * pitch;
    let y = BOTTOM;
    PARTS.forEach(([colour, label], part) => {
      const height = counts[part] * unit;
      y -= height;
      const title = tooltip(`Degree ${degree}: ${whole(counts[part])} ${label}`);
      shapes.push(svg("rect", { x: middle - width / 2, y, width, height, class: `solid ${colour}` }, title));
    });
    if (d % Math.ceil(24 / pitch) === 0) shapes.push(text(middle, BOTTOM + 11, "middle", String(degree)));
  });
  shapes.push(text((LEFT + WIDTH) / 2, BOTTOM + 28, "middle", "degree"));
  const totals = PARTS.map(([colour, label, count]): [Colour, string] => [
    colour,
    `${whole(sum(steps, count))} ${label}`,
  ]);
  return [drawing(`Rows by degree: ${totals.map(([, total]) => total).join(", ")}`, shapes), legend(totals)];
}

/** For each degree, the rows that a method built and those that its criteria spared. */
export function rows({ result }: Answer, counts: Count[]): HTMLElement | undefined {
  const runs = counts.filter(({ steps }) => steps.length > 0);
  if (runs.length === 0) return undefined;
  const spared = ({ steps }: Count): number => sum(steps, ({ discarded }) => discarded);
  const used = runs.find(({ method }) => method === result.method) ?? runs[0];
  // A method without criteria has nothing to compare, so the picture then opens on one that has them.
  const first = [used, ...runs.filter(({ method }) => method.endsWith("f5")), ...runs].find(spared) ?? used;
  const choice = menu(
    "Method whose rows are shown",
    runs.map(({ method }) => methodTitle(method)),
    runs.indexOf(first),
  );
  return figure("rows", "Rows by degree", [choice], () => {
    const run = runs[choice.selectedIndex];
    const verdict =
      spared(run) > 0
        ? "never built the spared rows: its criteria knew them to be redundant"
        : "spared no row";
    return [...bars(run.steps), note(`${methodTitle(run.method)} ${verdict}.`)];
  });
}
