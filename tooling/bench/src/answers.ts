import { readFileSync } from "node:fs";
import type { Stats } from "@koszul/core";

/** What a result file says, as far as two programs can be compared on it. */
export interface Answer {
  basisSize?: number;
  degree?: number;
  /** Over Q the real solutions, and otherwise those in the field. */
  solutions?: number;
  /** Koszul's only. */
  method?: string;
  stats?: Stats;
  /** The guesses of the hybrid method. */
  tried?: number;
}

/** Koszul's JSON has one element of a basis on each line, which spares parsing hundreds of megabytes. */
export function koszulAnswer(path: string): Answer {
  const bytes = readFileSync(path);
  const opening = '\n  "basis": [\n';
  const start = bytes.indexOf(opening) + opening.length;
  if (start < opening.length) {
    const { basis, degree, solutions, method, stats, tried } = JSON.parse(bytes.toString());
    return { basisSize: basis?.length, degree, solutions: solutions?.length, method, stats, tried };
  }
  const end = bytes.indexOf("\n  ]", start);
  let basisSize = 0;
  for (let at = start; at <= end; at = bytes.indexOf("\n", at) + 1) basisSize++;
  const { method, stats } = JSON.parse(`${bytes.subarray(0, start)}${bytes.subarray(end)}`);
  return { basisSize, method, stats };
}

export function msolveAnswer(path: string, goal: "gb" | "solve", characteristic: number): Answer {
  const bytes = readFileSync(path);
  const numberAfter = (pattern: RegExp): number =>
    Number(pattern.exec(bytes.toString("latin1", 0, 2 ** 16))?.[1]);
  if (goal === "gb") return { basisSize: numberAfter(/length of basis:\s*(\d+)/) };
  // A parametrization starts with the dimension, the characteristic, the number of variables and the degree.
  if (characteristic > 0) return { degree: numberAfter(/^\[0, \[\d+,\s*\d+,\s*(\d+)/) };
  // Each real solution is a list of intervals.
  return { solutions: bytes.toString().match(/\[\[-?\d/g)?.length ?? 0 };
}

/** The script writes the size on the first line. */
export function singularAnswer(path: string): Answer {
  return { basisSize: Number.parseInt(readFileSync(path).toString("latin1", 0, 20), 10) };
}
