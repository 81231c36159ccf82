/// <reference types="vite/client" />
import minrank from "../../../examples/minrank.ms?raw";
import robotArm from "../../../examples/robot-arm.txt?raw";
import game from "../../../examples/three-player-game.txt?raw";
import type { Question } from "./messages.js";

const range = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, i) => from + i);

function katsura(n: number): string {
  const u = (i: number): string => `u${Math.abs(i)}`;
  const product = (m: number): string =>
    range(m - n, n)
      .map((i) => `${u(i)}*${u(m - i)}`)
      .join(" + ");
  const sum = range(1, n)
    .map((i) => `2*${u(i)}`)
    .join(" + ");
  return [`u0 + ${sum} = 1`, ...range(0, n - 1).map((m) => `${product(m)} = ${u(m)}`)].join("\n");
}

function cyclic(n: number): string {
  const run = (start: number, length: number): string =>
    range(start, start + length - 1)
      .map((i) => `x${(i % n) + 1}`)
      .join("*");
  const sum = (length: number): string =>
    range(0, n - 1)
      .map((start) => run(start, length))
      .join(" + ");
  return [...range(1, n - 1).map((length) => `${sum(length)} = 0`), `${run(0, n)} = 1`].join("\n");
}

const example = (equations: string, settings: Partial<Question> = {}): Question => ({
  equations: equations.trim(),
  field: "",
  variables: "",
  method: "auto",
  ...settings,
});

export const EXAMPLES: ReadonlyMap<string, Question> = new Map([
  [
    "A trefoil and a cubic",
    example(
      "# Where do the two curves meet?\n(x^2 + y^2)^2 = 2x^3 - 6x*y^2\n2y^3 + x^3 - x^2*y + 1 = 3y + 2x",
    ),
  ],
  ["A tangent: a double solution", example("y = x^3 - 3x\ny = 2")],
  ["A curve of solutions", example("(x^2 + y^2 - 1)(x - 2) = 0\n(x^2 + y^2 - 1)(y - 1) = 0")],
  ["Roots of one polynomial", example("z^24 - 4z^7 + z^2 + 1 = 0")],
  ["A robot arm", example(robotArm)],
  ["Nash equilibria", example(game)],
  ["MinRank over GF(31)", example(minrank)],
  [
    "A Koszul matrix",
    example(
      [
        "# Bilinear in (x, y), then in (x, z)",
        "3x1*y - 2x2*y + x1 + 4x2 - 5y + 1 = 0",
        "x1*y + 7x2*y + 6x1 + x2 + 2y - 3 = 0",
        "2x1*z + x2*z + 5x1 - 3x2 - z + 4 = 0",
        "x1*z - 4x2*z - x1 + 2x2 + 6z + 7 = 0",
      ].join("\n"),
      { method: "koszul" },
    ),
  ],
  ["Katsura 6, by matrix-F5", example(katsura(6), { field: "65521", method: "matrix-f5" })],
  ["Cyclic 5 over Q", example(cyclic(5))],
  ["Cyclic 9, a long run", example(cyclic(9), { field: "65521" })],
]);
