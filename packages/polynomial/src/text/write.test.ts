import { Random } from "@koszul/core";
import { extensionField, type Field, GF, Q, rational } from "@koszul/field";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  type Dialect,
  formatSystem,
  formatSystemChunks,
  grading,
  type MonomialOrder,
  polynomialRing,
  readSystem,
} from "../index.js";

const FIELDS = [
  Q,
  GF(2),
  GF(65521),
  GF(2 ** 31 - 1),
  GF(2n ** 127n - 1n),
  extensionField(2, 8, { name: "g" }),
  extensionField(2, 3, { name: "ω", modulus: [1, 0, 1, 1] }),
  extensionField(65521, 3, { name: "t" }),
] as Field<unknown>[];
const NAMES = [
  "x",
  "y",
  "xy",
  "x1",
  "x_1",
  "x₁",
  "x[1]",
  "x(1,2)",
  "α",
  "e",
  "e1",
  "a",
  "sin",
  "pi",
  "field",
  "variables",
  "ideal",
  "Eq",
  "_[1]",
  "__proto__",
  "u'",
];

describe("printing", () => {
  it("writes terms as people do", () => {
    expect(String(polynomialRing(Q, ["x", "y"]).parse("1 - x*y^2 - 3/4*x + y"))).toBe("-x*y^2-3/4*x+y+1");
    expect(String(polynomialRing(GF(1009), ["α"]).parse("α^10 + 10α^2 + 1000α + 1"))).toBe(
      "α^10+10*α^2+1000*α+1",
    );
    expect(String(polynomialRing(Q, []).zero)).toBe("0");
  });

  it.each<Dialect>(["msolve", "plain"])("then reading is the identity in the %s format", (dialect) => {
    const term = fc.tuple(
      fc.nat(),
      fc.array(fc.oneof(fc.nat(2), fc.nat(70000)), { minLength: 4, maxLength: 4 }),
    );
    const system = fc.array(fc.array(term, { maxLength: 6 }), { maxLength: 4 });
    fc.assert(
      fc.property(
        fc.constantFrom(...FIELDS),
        fc.shuffledSubarray(NAMES, { maxLength: 4 }),
        system,
        (field, names, terms) => {
          const ring = polynomialRing(field, names);
          const coefficient = (seed: number): unknown =>
            field === Q ? rational((seed % 7) - 3, 1 + (seed % 3)) : field.random(new Random(seed));
          const polynomials = terms.map((list) =>
            ring.fromTerms(
              list.map(([seed, e]) => ({
                coefficient: coefficient(seed),
                exponents: e.slice(0, names.length),
              })),
            ),
          );
          const read = readSystem(formatSystem(ring, polynomials, dialect));
          const expected = polynomials.length > 0 ? polynomials : [ring.zero];
          expect(read.ring.equals(ring)).toBe(true);
          expect(read.polynomials.map((f) => f.terms())).toEqual(expected.map((f) => f.terms()));
          for (const f of polynomials) expect(ring.parse(String(f)).equals(f)).toBe(true);
        },
      ),
      { numRuns: 500 },
    );
  });

  it.each([GF(65521), Q] as Field<unknown>[])(
    "cuts a long text over $name into chunks that read back",
    (field) => {
      const ring = polynomialRing(field, ["x", "y", "z", "α"]);
      const support = grading(ring).monomials([50]);
      const random = new Random(1);
      const dense = (): typeof ring.one => {
        const sum = ring.builder();
        for (const m of support) sum.add(field.random(random), m);
        return sum.build();
      };
      const polynomials = [dense(), dense()];
      const chunks = [...formatSystemChunks(ring, polynomials)];
      expect(chunks.length).toBeGreaterThan(3);
      expect(readSystem(chunks.join("")).polynomials.map((f, i) => f.equals(polynomials[i]))).toEqual([
        true,
        true,
      ]);
    },
  );

  const ring = polynomialRing(GF(7), ["x", "y_1"]);
  it.each<[Dialect, string]>([
    ["msolve", "x,y_1\n7\nx^2+6*y_1,\n1\n"],
    ["plain", "variables: x, y_1\nfield: 7\nx^2+6*y_1 = 0\n1 = 0\n"],
    ["singular", "ring R = 7, (x,y_1), (dp(2));\nideal I =\nx^2+6*y_1,\n1;\n"],
    [
      "macaulay2",
      "-- y1 stands for y_1\nR = (ZZ/7)[x,y1, MonomialOrder => {GRevLex => 2}];\nI = ideal(\nx^2+6*y1,\n1+0_R\n);\n",
    ],
    [
      "magma",
      'K := GF(7);\nR<x,y_1> := PolynomialRing(K, 2, "grevlex");\nI := ideal<R |\nx^2+6*y_1,\n1\n>;\n',
    ],
    [
      "sage",
      'K = GF(7)\nR.<x,y_1> = PolynomialRing(K, 2, order=TermOrder("degrevlex", 2))\nI = R.ideal([\nx^2+6*y_1,\n1\n])\n',
    ],
    [
      "latex",
      "\\begin{align*}\n& \\mathbb{F}_{7}[x, y_{1}], \\quad \\text{order grevlex} \\\\\n& x^{2}+6 y_{1}, \\\\\n& 1\n\\end{align*}\n",
    ],
  ])("for %s", (dialect, expected) => {
    expect(formatSystem(ring, [ring.parse("x^2-y_1"), ring.one], dialect)).toBe(expected);
  });

  it.each<[MonomialOrder, string, string, string, string]>([
    ["lex", "(lp(3))", "{Lex => 3}", '"lex"', 'TermOrder("lex", 3)'],
    ["grlex", "(Dp(3))", "{Weights => {1,1,1}, Lex => 3}", '"glex"', 'TermOrder("deglex", 3)'],
    [
      "elim:1",
      "(dp(1),dp(2))",
      "{GRevLex => 1, GRevLex => 2}",
      '"elim", 1',
      '1) + TermOrder("degrevlex", 2)',
    ],
    ["weights:1,2,3", "(wp(1,2,3))", "GRevLex => {1,2,3}", '"grevlexw", [1,2,3]', '"wdegrevlex", (1,2,3,)'],
    [
      { homogenized: "lex" },
      "M(1,1,1,1,0,0,0,1,0)",
      "Weights => {0,1,0}}",
      "[1,1,1,1,0,0,0,1,0]",
      "[[1,1,1],[1,0,0],[0,1,0]]",
    ],
  ])("declares the order %j", (order, ...expected) => {
    const ordered = polynomialRing(Q, ["x", "y", "z"], order);
    for (const [i, dialect] of (["singular", "macaulay2", "magma", "sage"] as const).entries()) {
      expect(formatSystem(ordered, [], dialect)).toContain(expected[i]);
    }
  });

  it("keeps clear of Macaulay2's output labels and of its limit on primes", () => {
    const text = formatSystem(polynomialRing(GF(2n ** 89n - 1n), ["o1"]), [], "macaulay2");
    expect(text).toContain(`(toField(ZZ[]/${2n ** 89n - 1n})))[v0o1,`);
  });

  it("never lets a name become code", () => {
    const hostile = polynomialRing(Q, [
      "quit",
      'x);\nsystem("sh","ls',
      "R",
      "x[1]",
      "x_1",
      "λ",
      "\\input{f}",
    ]);
    const system = [hostile.variables.map((name) => hostile.variable(name)).reduce((f, g) => f.add(g))];
    const code = formatSystem(hostile, system, "singular").replace(/^\/\/.*\n/gm, "");
    const names = ["v_quit", "v_x_system_sh_ls", "R", "x_11", "x_1", "v_lambda", "v_input_f"];
    expect(code).toBe(`ring R1 = 0, (${names}), (dp(7));\nideal I =\n${names.join("+")};\n`);
    expect(formatSystem(hostile, system, "latex")).not.toMatch(/\\input|"/);
    expect(readSystem(formatSystem(hostile, system)).polynomials[0].terms()).toEqual(system[0].terms());
  });

  it("checks its arguments before the first chunk", () => {
    expect(() => formatSystemChunks(ring, [polynomialRing(Q, ["x"]).one as never])).toThrow(/mixed rings/);
    expect(() => formatSystemChunks(ring, [], "maple" as Dialect)).toThrow(/must be one of/);
    expect(() => formatSystemChunks([] as never, [])).toThrow(/ring/);
  });
});

it("word-size coefficients print as their decimal digits", () => {
  const ring = polynomialRing(GF(2 ** 31 - 1), ["x"]);
  const nearPowers = Array.from({ length: 9 }, (_, k) => [-1, 0, 1].map((d) => 10 ** (k + 1) + d)).flat();
  const values = [
    ...Array(10_001).keys(),
    ...nearPowers,
    ...fc.sample(fc.nat(2 ** 31 - 2), 1000),
    2 ** 31 - 2,
  ];
  expect(values.map((value) => `${ring.constant(value)}`)).toEqual(values.map(String));
});
