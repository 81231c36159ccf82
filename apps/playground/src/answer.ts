import type { SolveResult } from "@koszul/solver";
import { type Child, html } from "./dom.js";
import { methodTitle } from "./link.js";
import type { Answer } from "./messages.js";
import { counted, whole } from "./wording.js";

const MAX_ROWS = 500;

function headline({ dimension, solutions, characteristic, field }: SolveResult): string {
  if (dimension < 0) return "No solution";
  if (dimension > 0) return "Infinitely many solutions";
  const noun = characteristic === "0" ? "real solution" : "solution";
  const count = solutions.length > 0 ? counted(solutions.length, noun) : `No ${noun}`;
  return characteristic === "0" ? count : `${count} in ${field}`;
}

function details({ dimension, degree, distinct, freeVariables, characteristic, field }: SolveResult): string {
  const closure = characteristic === "0" ? "the complex numbers" : `the algebraic closure of ${field}`;
  if (dimension < 0) return `The equations contradict each other, even over ${closure}.`;
  if (dimension > 0) {
    return `Over ${closure}: dimension ${dimension}, degree ${whole(degree)}, with ${freeVariables.join(", ")} free.`;
  }
  const repeated = degree === distinct ? "" : `, or ${whole(degree)} with multiplicity`;
  return `${whole(distinct ?? degree)} over ${closure}${repeated}.`;
}

function table({ variables, solutions, characteristic }: SolveResult): HTMLElement {
  const isRepeated = solutions.some(({ multiplicity }) => multiplicity > 1);
  const row = (tag: "th" | "td", cells: string[]): HTMLElement =>
    html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));
  const aligned = (value: string): string =>
    characteristic !== "0" ? value : value[0] === "-" ? `−${value.slice(1)}` : ` ${value}`;
  const rows = solutions
    .slice(0, MAX_ROWS)
    .map(({ values, exact, multiplicity }) =>
      row("td", [
        ...variables.map((name) => aligned(values[name].replace(/(?=e|$)/, exact[name] === null ? "…" : ""))),
        ...(isRepeated ? [String(multiplicity)] : []),
      ]),
    );
  const heads = row("th", [...variables.map(aligned), ...(isRepeated ? ["multiplicity"] : [])]);
  const region = { class: "scroll", tabindex: 0, role: "region", "aria-label": "Solutions" };
  return html("div", region, html("table", {}, html("thead", {}, heads), html("tbody", {}, ...rows)));
}

export function describeAnswer({ result, analysis }: Answer): Child[] {
  const { solutions, variables, method } = result;
  const structure = analysis.structure.length > 0 ? ` Structure: ${analysis.structure.join(", ")}.` : "";
  return [
    html("h2", { class: "headline" }, headline(result)),
    html("p", { class: "note" }, `${details(result)}${structure} Method: ${methodTitle(method)}.`),
    solutions.length > 0 && variables.length > 0 && table(result),
    solutions.length > MAX_ROWS && html("p", { class: "note" }, `The first ${MAX_ROWS} are listed.`),
  ];
}
