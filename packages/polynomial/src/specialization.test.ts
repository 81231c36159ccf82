import { Q, rational } from "@koszul/field";
import { expect, it } from "vitest";
import { polynomialRing, specialization } from "./index.js";

const R = polynomialRing(Q, ["x", "y", "z"], "lex");
const system = ["x*y^2 + y*z - x*z", "(x - 2)*y"].map((text) => R.parse(text));

it("gives values to some variables, and drops what vanishes", () => {
  const slices = specialization(R, system, ["z", 0]);
  expect(slices.ring.variables).toEqual(["y"]);
  expect(slices.at([rational(3), rational(5)]).map(String)).toEqual(["5*y^2+3*y-15", "3*y"]);
  expect(slices.at([rational(0), rational(2)]).map(String)).toEqual(["2*y^2"]);
});

it("refuses wrong variables and values", () => {
  expect(() => specialization(R, system, ["w"])).toThrow(/not a variable/);
  expect(() => specialization(R, system, ["x", 0])).toThrow(/twice/);
  expect(() => specialization(R, system, ["x"]).at([])).toThrow(/one for each/);
});
