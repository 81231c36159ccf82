import { type Child, html, svg } from "../dom.js";

/** Pictures are drawn at about their width on a phone, so that their text stays legible there. */
export const WIDTH = 320;
export const HEIGHT = 270;

export type Colour = "ink" | "sky" | "blue" | "orange" | "green" | "purple" | "grey";

/** A picture's card. `draw` runs again whenever a control in the heading is used. */
export function figure(id: string, title: string, controls: HTMLElement[], draw: () => Child[]): HTMLElement {
  const heading = html("figcaption", { class: "heading" }, html("h2", {}, title), ...controls);
  const card = html("figure", { id, class: "card" }, heading);
  const redraw = (): void => {
    while (heading.nextSibling) heading.nextSibling.remove();
    for (const child of draw()) if (child) card.append(child);
  };
  for (const control of controls)
    control.addEventListener(control.tagName === "BUTTON" ? "click" : "change", redraw);
  redraw();
  return card;
}

/** A drawing, with a description for those who cannot see it. */
export const drawing = (description: string, shapes: Child[], height: number = HEIGHT): SVGElement =>
  svg("svg", { viewBox: `0 0 ${WIDTH} ${height}`, role: "img", "aria-label": description }, ...shapes);

export const text = (
  x: number,
  y: number,
  anchor: "start" | "middle" | "end",
  content: string,
  kind: string = "",
): SVGElement => svg("text", { x, y, dy: "0.35em", "text-anchor": anchor, class: kind }, content);

export const tooltip = (content: string): SVGElement => svg("title", {}, content);

export const note = (content: string): HTMLElement => html("p", { class: "note" }, content);

export const legend = (entries: [Colour, string][]): HTMLElement =>
  html(
    "ul",
    { class: "legend" },
    ...entries.map(([colour, label]) => html("li", {}, html("span", { class: `swatch ${colour}` }), label)),
  );
