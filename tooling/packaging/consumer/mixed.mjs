// Polynomials from the ESM copy of a package go to the CommonJS copies of the others, and back.
import assert from "node:assert/strict";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const loaders = [(name) => import(`@koszul/${name}`), async (name) => require(`@koszul/${name}`)];

for (const [mine, theirs] of [loaders, loaders.toReversed()]) {
  const ring = (await mine("polynomial")).polynomialRing((await theirs("field")).GF(65521), ["x", "y"]);
  const system = [ring.parse("x^2 - y"), ring.parse("x*y - 1")];
  const expected = (await mine("f4")).f4(system).basis.map(String);
  assert.equal(expected.length, 3);
  assert.deepEqual((await theirs("f4")).f4(system).basis.map(String), expected);
  assert.deepEqual((await theirs("f5")).f5(system).basis.map(String), expected);
  const { solve } = await theirs("solver");
  assert.equal((await solve(system, { signal: new AbortController().signal })).degree, 3);
  await assert.rejects(solve("x^"), (await mine("core")).isKoszulError);
}
