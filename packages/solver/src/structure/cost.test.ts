import { Random } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { f5, matrixF5 } from "@koszul/f5";
import { GF } from "@koszul/field";
import { lazard } from "@koszul/macaulay";
import { type Polynomial, polynomialRing } from "@koszul/polynomial";
import { names, randomDense, randomOn } from "@koszul/testkit";
import { describe, expect, it } from "vitest";
import { findStructure, predictF4, predictF5, predictLazard, predictMatrixF5 } from "./index.js";

const FIELD = GF(1073741827);
const PREDICTIONS = [predictF4, predictF5, predictMatrixF5, predictLazard];

function quadrics(n: number): Polynomial<number>[] {
  const [ring, random] = [polynomialRing(FIELD, names(n)), new Random(1)];
  return names(n).map(() => randomDense(ring, 2, random));
}

function bilinear(nx: number, ny: number): Polynomial<number>[] {
  const blocks = [names(nx), names(ny, "y")];
  const [ring, random] = [polynomialRing(FIELD, blocks.flat()), new Random(1)];
  const [x, y] = blocks.map((block) => ring.parse(`1+${block.join("+")}`));
  return ring.variables.map(() => randomOn(ring, x.mul(y).support, random));
}

function game(players: number): Polynomial<number>[] {
  const [ring, random] = [polynomialRing(FIELD, names(players)), new Random(1)];
  const others = (x: string): string[] => ring.variables.filter((y) => y !== x).map((y) => `(1+${y})`);
  return ring.variables.map((x) => randomOn(ring, ring.parse(others(x).join("*")).support, random));
}

describe("cost predictions", () => {
  it.each([
    ["F4 on quadrics", predictF4, f4, quadrics(8)],
    ["F4 on a bilinear system", predictF4, f4, bilinear(4, 4)],
    ["F4 on a game", predictF4, f4, game(5)],
    ["F5", predictF5, f5, quadrics(8)],
    ["matrix-F5", predictMatrixF5, matrixF5, quadrics(7)],
    ["Lazard", predictLazard, lazard, quadrics(5)],
  ])("are within a factor of 4 of the count of %s", (_, predict, algorithm, system) => {
    const ratio = predict(findStructure(system)).multiplications / algorithm(system).stats.multiplications;
    expect(Math.abs(Math.log2(ratio))).toBeLessThan(2);
  });

  it("give the largest matrix of matrix-F5 and of Lazard exactly, also under a degree bound", () => {
    const system = quadrics(5);
    for (const bound of [{}, { maxDegree: 4 }]) {
      for (const [predict, algorithm] of [
        [predictMatrixF5, matrixF5],
        [predictLazard, lazard],
      ] as const) {
        const { rows, columns, degree } = predict(findStructure(system), bound);
        expect(algorithm(system, bound).stats.steps.at(-1)).toMatchObject({ rows, columns, degree });
      }
    }
  });

  it("stay finite on degenerate and enormous systems", () => {
    const ring = polynomialRing(FIELD, names(300));
    const powers = (exponent: number): Polynomial<number>[] =>
      ring.variables.map((x) => ring.parse(`${x}^${exponent}-1`));
    for (const system of [
      [ring.zero],
      [ring.one],
      powers(1),
      powers(2),
      powers(70000),
      powers(3).slice(1),
      [polynomialRing(FIELD, []).one],
    ]) {
      const structure = findStructure(system);
      for (const predict of PREDICTIONS) {
        for (const value of Object.values(predict(structure)))
          expect(Number.isInteger(value) && value >= 0).toBe(true);
      }
    }
  });
});
