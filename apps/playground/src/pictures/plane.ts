import { extent, ticks } from "d3-array";
import { svg } from "../dom.js";
import { clip } from "../wording.js";
import { HEIGHT, text, WIDTH } from "./figure.js";

export type Point = readonly [x: number, y: number];

/** The plotting area, which leaves room for the axes' numbers. */
const AREA: Readonly<Record<"x" | "y" | "width" | "height", number>> = {
  x: 38,
  y: 2,
  width: WIDTH - 40,
  height: HEIGHT - 22,
};

/** Axes get different scales only where equal ones would flatten the points to a line. */
const MAX_STRETCH = 12;

export const isDrawable = ([x, y]: Point): boolean => Math.abs(x) < 1e150 && Math.abs(y) < 1e150;

function tickText(value: number): string {
  const size = Math.abs(value);
  const shown =
    size !== 0 && (size >= 1e5 || size < 1e-3) ? value.toExponential().replace("+", "") : String(value);
  return clip(shown.replaceAll("-", "−"), 7);
}

/** A window on the plane around some points. */
export class Plane {
  private readonly centre: Point;
  /** The length of one pixel along each axis. */
  private readonly pixel: Point;

  constructor(points: readonly Point[], margin: number) {
    const [[left = 0, right = 0], [bottom = 0, top = 0]] = [0, 1].map((axis) =>
      extent(points, (point) => point[axis]),
    );
    this.centre = [(left + right) / 2, (bottom + top) / 2];
    const [across, up] = [(right - left) / AREA.width, (top - bottom) / AREA.height];
    const distance = Math.hypot(...this.centre);
    const widest = Math.max(across, up);
    const scale = widest > 1e-9 * distance ? widest : Math.max(3, distance) / AREA.height;
    const stretches =
      scale === widest &&
      Math.min(across, up) > 1e-9 * distance &&
      widest > MAX_STRETCH * Math.min(across, up);
    this.pixel = stretches ? [margin * across, margin * up] : [margin * scale, margin * scale];
  }

  toScreen([x, y]: Point): Point {
    return [
      AREA.x + AREA.width / 2 + (x - this.centre[0]) / this.pixel[0],
      AREA.y + AREA.height / 2 - (y - this.centre[1]) / this.pixel[1],
    ];
  }

  fromScreen([x, y]: Point): Point {
    return [
      this.centre[0] + (x - AREA.x - AREA.width / 2) * this.pixel[0],
      this.centre[1] - (y - AREA.y - AREA.height / 2) * this.pixel[1],
    ];
  }

  /** The grid, the axes and their names, with `shapes` clipped to the plotting area. */
  frame(xName: string, yName: string, shapes: SVGElement[]): SVGElement[] {
    const { x, y, width, height } = AREA;
    const [[left, top], [right, bottom]] = [
      this.fromScreen([x, y]),
      this.fromScreen([x + width, y + height]),
    ];
    const line = (value: number, d: string): SVGElement =>
      svg("path", { d, class: value === 0 ? "axis" : "grid" });
    const vertical = ticks(left, right, 5).flatMap((value) => {
      const [at] = this.toScreen([value, 0]);
      const label = at < WIDTH - 12 ? [text(at, y + height + 11, "middle", tickText(value))] : [];
      return [line(value, `M${at} ${y}v${height}`), ...label];
    });
    const horizontal = ticks(bottom, top, 5).flatMap((value) => {
      const [, at] = this.toScreen([0, value]);
      return [
        line(value, `M${x} ${at}h${width}`),
        ...(at > 6 ? [text(x - 4, at, "end", tickText(value))] : []),
      ];
    });
    return [
      ...vertical,
      ...horizontal,
      svg("svg", { ...AREA, viewBox: `${x} ${y} ${width} ${height}` }, ...shapes),
      svg("rect", { ...AREA, class: "grid" }),
      text(x + width - 5, y + height - 10, "end", clip(xName, 16), "label"),
      text(x + 5, y + 10, "start", clip(yName, 16), "label"),
    ];
  }
}
