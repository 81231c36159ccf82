import { NotApplicableError } from "@koszul/core";
import * as ideals from "@koszul/f4";
import { type Field, GF, Q } from "@koszul/field";
import { polynomialRing } from "@koszul/polynomial";
import { arbitrarySystem, buchberger, everyOrder, PRIME_FIELDS } from "@koszul/testkit";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { analyze, eliminate, groebnerBasis, hilbertSeries, reduce, saturate, solve } from "./index.js";
import * as rule from "./methods/f4-or-f5.js";
import { f5Method } from "./methods/f5.js";

const texts = ({ basis }: { basis: unknown[] }): string[] => basis.map(String);
const CUBIC = ["x = t", "y = t^2", "z = t^3"];

describe("bases", () => {
  it.each(["auto", "f4", "f5", "matrix-f5", "lazard"] as const)(
    "by %s equal Buchberger's",
    async (method) => {
      const fields = [...PRIME_FIELDS, Q] as Field<unknown>[];
      const systems = arbitrarySystem({
        fields,
        orders: everyOrder,
        maxDegree: 2,
        maxEquations: 3,
        maxTerms: 3,
      });
      await fc.assert(
        fc.asyncProperty(systems, fc.boolean(), async (system, exact) => {
          const result = await groebnerBasis(system, { method, exact });
          expect(texts(result)).toEqual(buchberger(system).map(String));
          if (method !== "auto") expect(result.method).toBe(method);
        }),
      );
    },
  );

  it("change the order of given polynomials, and read text in their ring", async () => {
    const R = polynomialRing(GF(7), ["x", "y"]);
    const result = await groebnerBasis([R.parse("x^2-y"), "x*y = 1"], { order: "lex" });
    expect([result.order, ...texts(result)]).toEqual(["lex", "y^3+6", "x+6*y^2"]);
  });

  it("stop at a degree", async () => {
    const forms = ["x^2-y*z", "x*y-z^2"];
    expect(texts(await groebnerBasis(forms))).toHaveLength(3);
    expect(texts(await groebnerBasis(forms, { maxDegree: 2 }))).toEqual(["x*y-z^2", "x^2-y*z"]);
  });
});

describe("ideal operations", () => {
  it("eliminate", async () => {
    const result = await eliminate(CUBIC, ["t"]);
    expect([result.variables, texts(result)]).toEqual([
      ["x", "y", "z"],
      ["y^2-x*z", "x*y-z", "x^2-y"],
    ]);
    expect(texts(await eliminate(CUBIC, ["t"], { order: "lex" }))).toEqual([
      "y^3-z^2",
      "x*z-y^2",
      "x*y-z",
      "x^2-y",
    ]);
    expect(texts(await eliminate(["x*y = 1"], ["x", "y"]))).toEqual([]);
    expect(texts(await eliminate(["x = 1", "x = 2"], ["x"]))).toEqual(["1"]);
  });

  it("eliminate as F4 alone does", async () => {
    await fc.assert(
      fc.asyncProperty(arbitrarySystem({ fields: PRIME_FIELDS, maxDegree: 2 }), async (system) => {
        expect(texts(await eliminate(system, ["x1"]))).toEqual(ideals.eliminate(system, ["x1"]).map(String));
      }),
    );
  });

  it("saturate", async () => {
    expect(texts(await saturate(["x^2*(y-1/3)", "x^3*(x-2)"], "x"))).toEqual(["y-1/3", "x-2"]);
    expect(texts(await saturate(["x*y"], "0"))).toEqual(["1"]);
  });

  it("reduce", async () => {
    const { normalForms } = await reduce(["3*x^2 = 2", "y = x"], ["x^3", "3*x*y - 2", "0"]);
    expect(normalForms.map(String)).toEqual(["2/3*y", "0", "0"]);
  });

  it("give Hilbert series", async () => {
    const { numerator, dimension, degree } = await hilbertSeries(["x*y", "x*z"], {
      blocks: [["x"], ["y", "z"]],
    });
    expect(numerator.map((term) => `${term.exponents}:${term.coefficient}`).sort()).toEqual([
      "0,0:1",
      "1,1:-2",
      "1,2:1",
    ]);
    expect([dimension, degree]).toEqual([2, 1]);
  });
});

describe("the planner", () => {
  afterEach(() => vi.restoreAllMocks());
  const DENSE = ["x^2+2*x*y+3*y^2+x-1", "5*x^2+x*y+y^2+y-2"];

  it("lists plans from the cheapest, and runs the one it names", async () => {
    const { plans, method, bezout } = await analyze(DENSE, { field: 65521 });
    const costs = plans.map((plan) => plan.multiplications);
    expect(costs).toEqual(costs.toSorted((a, b) => a - b));
    expect(bezout).toBe("4");
    expect((await solve(DENSE, { field: 65521 })).method).toBe(method);
  });

  it("falls back to F4 unless the method was named", async () => {
    vi.spyOn(rule, "prefersF5").mockReturnValue(true);
    const run = vi.spyOn(f5Method, "run").mockImplementation(() => {
      throw new NotApplicableError("not generic");
    });
    expect((await groebnerBasis(DENSE, { field: 65521 })).method).toBe("f4");
    expect(run).toHaveBeenCalled();
    for (const field of [0, 65521])
      await expect(solve(DENSE, { field, method: "f5" })).rejects.toMatchObject({ code: "not-applicable" });
  });
});

it.each([
  ["a number as the system", () => solve(5 as never)],
  ["a hole in the list", () => solve(["x", null] as never)],
  ["null options", () => solve("x", null as never)],
  ["an unknown method", () => solve("x", { method: "f6" as never })],
  ["a precision of zero", () => solve("x", { precision: 0 })],
  ["a flag that is text", () => solve("x", { certify: "no" as never })],
  ["a fractional field", () => solve("x", { field: 2.5 })],
  ["blocks that miss a variable", () => solve("x*y", { blocks: [["x"]] })],
  ["complex roots modulo a prime", () => solve("x", { field: 7, complex: true })],
  ["a degree bound on a solve", () => solve("x", { maxDegree: 2 } as never)],
  ["an unknown variable to eliminate", () => eliminate("x", ["y"])],
  ["mixed fields", () => solve([polynomialRing(GF(7), ["x"]).one], { field: 5 })],
])("refuses %s", async (_, call) => {
  await expect(call()).rejects.toMatchObject({ code: "input" });
});
