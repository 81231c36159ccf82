import { max } from "d3-array";
import { svg } from "../dom.js";
import { methodTitle } from "../link.js";
import type { Answer, Count } from "../messages.js";
import { compact } from "../wording.js";
import { type Colour, drawing, figure, legend, note, text, WIDTH } from "./figure.js";

const LEFT = 76;
const LONGEST = WIDTH - LEFT - 56;
const [PITCH, BAR] = [36, 12];

/** Each method's predicted multiplications beside those counted while it ran, on a logarithmic scale. */
export function costs({ result, analysis }: Answer, counts: Count[]): HTMLElement | undefined {
  const plans = analysis.plans.map(({ method, multiplications }) => ({
    method,
    predicted: Math.round(Math.min(multiplications, Number.MAX_VALUE)),
    counted: counts.find((count) => count.method === method)?.multiplications,
  }));
  if (plans.length === 0) return undefined;
  const decades = Math.log10(
    max(plans, ({ predicted, counted = 0 }) => Math.max(10, predicted, counted)) ?? 10,
  );
  const bar = (y: number, value: number | undefined, colour: Colour): SVGElement[] => {
    if (value === undefined) return [text(LEFT + 4, y + BAR / 2, "start", "not counted")];
    const width = 1 + (LONGEST * Math.log10(Math.max(1, value))) / decades;
    return [
      svg("rect", { x: LEFT, y, width, height: BAR, class: `solid ${colour}` }),
      text(LEFT + width + 4, y + BAR / 2, "start", compact(value)),
    ];
  };
  const shapes = plans.flatMap(({ method, predicted, counted }, i) => [
    text(
      LEFT - 8,
      5 + i * PITCH + BAR,
      "end",
      methodTitle(method),
      method === result.method ? "label used" : "",
    ),
    ...bar(4 + i * PITCH, predicted, "grey"),
    ...bar(6 + i * PITCH + BAR, counted, "blue"),
  ]);
  const description = plans
    .map(
      ({ method, predicted, counted }) =>
        `${methodTitle(method)}: ${predicted} predicted, ${counted ?? "none"} counted`,
    )
    .join("; ");
  const scope = result.characteristic === "0" ? " for one prime" : "";
  return figure("costs", "Predicted and counted cost", [], () => [
    drawing(description, shapes, plans.length * PITCH),
    legend([
      ["grey", "predicted for generic input"],
      ["blue", "counted"],
    ]),
    note(
      `Multiplications${scope}, on a logarithmic scale. The method in bold gave the answer; the others ran afterwards if they were quick.`,
    ),
  ]);
}
