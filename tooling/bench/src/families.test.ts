import { solve } from "@koszul/solver";
import { expect, test } from "vitest";
import { generate } from "./families.js";

// Each count is a closed form or a classical figure, so it checks the generator against the mathematics.
test.each([
  ["katsura-5", 2 ** 4],
  ["cyclic-5", 70],
  ["eco-6", 2 ** 4],
  ["noon-3", 3 ** 3 - 2 * 3],
  ["quadrics-4", 2 ** 4],
  ["bilinear-2-3", 10],
  ["bihom-2-2-1-2", 24],
  ["twobilinear-2-1-1-2-2", 4],
  ["game-4-2", 9],
  ["critical-3-1-2", 6],
])("%s has %i solutions", async (name, degree) => {
  expect(await solve(generate(name, 65521), { method: "f4" })).toMatchObject({ dimension: 0, degree });
});

test("the minors of a 2 x 4 matrix of linear forms in 4 unknowns cut out a cone over 4 points", async () => {
  expect(await solve(generate("minors-2-4-4-1", 65521))).toMatchObject({ dimension: 1, degree: 4 });
});
