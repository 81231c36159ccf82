type Attributes = Record<string, string | number>;
export type Child = Node | string | false | undefined;

/** Strings become text nodes, and no code here parses markup, so users' text stays text. */
function fill<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) if (child) element.append(child);
  return element;
}

export const html = <K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] => fill(document.createElement(tag), attributes, children);

export const svg = (tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

export function button(text: string, attributes: Attributes, action: () => void): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", action);
  return element;
}

/** A menu, read through its `selectedIndex`. */
export function menu(label: string, choices: readonly string[], selected: number = 0): HTMLSelectElement {
  const element = html(
    "select",
    { "aria-label": label },
    ...choices.map((choice) => html("option", {}, choice)),
  );
  element.selectedIndex = selected;
  element.hidden = choices.length < 2;
  return element;
}
