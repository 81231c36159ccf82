import { maxIndex } from "d3-array";
import { html } from "../dom.js";
import { methodTitle } from "../link.js";
import type { Answer, Pattern } from "../messages.js";
import { whole } from "../wording.js";
import { figure, note } from "./figure.js";

/** How strongly an empty cell is tinted, out of 255, so that the matrix's outline shows. */
const EMPTY = 16;

function paint(canvas: HTMLCanvasElement, { width, cells }: Pattern): void {
  canvas.width = width;
  canvas.height = cells.length / width;
  const image = new ImageData(canvas.width, canvas.height);
  const colour = getComputedStyle(document.body).getPropertyValue("--blue").trim();
  for (let i = 0; i < cells.length; i++) image.data[4 * i + 3] = Math.max(EMPTY, cells[i]);
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.putImageData(image, 0, 0);
  context.globalCompositeOperation = "source-in";
  context.fillStyle = colour;
  context.fillRect(0, 0, canvas.width, canvas.height);
}

/** The pattern of each matrix of the run, behind a slider that starts at the largest. */
export function matrices({ patterns, matrixCount }: Answer): HTMLElement | undefined {
  if (patterns.length === 0) return undefined;
  const canvas = html("canvas", { role: "img" });
  const caption = note("");
  const value = maxIndex(patterns, ({ rows, columns }) => rows * columns);
  const slider = html("input", {
    type: "range",
    min: 0,
    max: patterns.length - 1,
    value,
    "aria-label": "Matrix",
  });
  slider.hidden = patterns.length < 2;
  const show = (): void => {
    const pattern = patterns[slider.valueAsNumber];
    const { label, degree, rows, columns } = pattern;
    const place = `${slider.valueAsNumber + 1} of ${whole(matrixCount)}`;
    const description = `Matrix ${place}: ${methodTitle(label)}, degree ${degree}, ${whole(rows)} × ${whole(columns)}.`;
    caption.textContent = description;
    canvas.setAttribute("aria-label", description);
    slider.setAttribute("aria-valuetext", description);
    paint(canvas, pattern);
  };
  slider.addEventListener("input", show);
  show();
  const isCut = patterns.length < matrixCount;
  return figure("matrices", "Matrices", [], () => [
    canvas,
    slider,
    caption,
    isCut && note(`The first ${patterns.length} are drawn.`),
  ]);
}
