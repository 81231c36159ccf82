import { InputError, Random } from "@koszul/core";
import { f4 } from "@koszul/f4";
import { extensionField, type Field, GF, Q } from "@koszul/field";
import { polynomialRing, specialization } from "@koszul/polynomial";
import { arbitrarySystem, enumerateZeros, names, randomDense } from "@koszul/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fieldEquations, pointsInField, Replayer, withLowExponents } from "./index.js";

const systems = arbitrarySystem({ fields: [GF(2), GF(3), GF(5), extensionField(2, 2)] as Field<unknown>[] });
const sorted = (points: Iterable<unknown[]>): string[] => Array.from(points, String).sort();

test("the points in the field are those that enumeration finds, however the search is split", () => {
  fc.assert(
    fc.property(systems, fc.constantFrom(undefined, 0, 2), fc.boolean(), (system, splitAbove, isBounded) => {
      const { ring } = system[0];
      const given = isBounded ? [...system.map(withLowExponents), ...fieldEquations(ring)] : system;
      expect(sorted(pointsInField(ring, f4(given).basis, { splitAbove }))).toEqual(
        sorted(enumerateZeros(system)),
      );
    }),
  );
});

test("a replayer gives the bases of F4, most of them by replay", () => {
  const [ring, random] = [polynomialRing(GF(101), names(5)), new Random(1)];
  const system = ring.variables.map(() => randomDense(ring, 2, random));
  const guesses = specialization(ring, system, [0]);
  const replayer = new Replayer();
  for (let value = 0; value < 101; value++) {
    const guessed = guesses.at([value]);
    expect(replayer.basis(guessed).join()).toBe(f4(guessed).basis.join());
  }
  expect(replayer.replayed).toBeGreaterThan(70);
  expect([[], [ring.zero], [ring.parse("3"), ring.variable(0)]].map((f) => replayer.basis(f).join())).toEqual(
    ["", "", "1"],
  );
});

test("a caller may refuse a free variable", () => {
  const ring = polynomialRing(GF(2 ** 31 - 1), ["x", "y"]);
  const onSplit = (variable: string): never => {
    throw new RangeError(variable);
  };
  expect(() => [...pointsInField(ring, [ring.parse("x-1")], { onSplit })]).toThrow(new RangeError("y"));
});

test("bad input is refused", () => {
  const [finite, infinite] = [polynomialRing(GF(3), ["x"]), polynomialRing(Q, ["x"])];
  const calls = [
    () => fieldEquations(infinite),
    () => withLowExponents(infinite.one),
    () => withLowExponents(undefined as never),
    () => pointsInField(infinite, []),
    () => pointsInField(finite, [infinite.one] as never),
    () => pointsInField(finite, [], { splitAbove: -1 }),
    () => new Replayer().basis("x" as never),
  ];
  for (const call of calls) expect(call).toThrow(InputError);
});
