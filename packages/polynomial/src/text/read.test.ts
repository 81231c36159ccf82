import { isKoszulError } from "@koszul/core";
import { extensionField, GF, Q } from "@koszul/field";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  type ParseError,
  parseField,
  parseVariables,
  polynomialRing,
  type ReadOptions,
  readSystem,
} from "../index.js";

type Input = Parameters<typeof readSystem>[0];

function summary(input: Input, options?: ReadOptions): string {
  const { ring, polynomials } = readSystem(input, options);
  return `${ring.field.name}[${ring.variables.join(" ")}] ${polynomials.join("; ")}`;
}

function refusal(input: Input, options?: ReadOptions): ParseError {
  let read: string;
  try {
    read = summary(input, options);
  } catch (error) {
    if (isKoszulError(error)) return error as ParseError;
    throw error;
  }
  throw new Error(`the text was read as ${read}`);
}

const CONICS = "Q[x y] 2*x^2-1/4*x*y+1; y^2-5*y+6";

describe("one system, as people write it", () => {
  it.each([
    "x,y\n0\n2*x^2-1/4*x*y+1,\ny^2-5*y+6\n",
    "# conics\n\n x , y ,\n0, # the rationals\n\n2 * x ^ 2 -\n x*y/4\n + 1,\ny^2-5*y+6,\n\n",
    "x y\n0\n2*x^2-x*y/4+1;\ny^2-5*y+6;",
    "x,\ny\n0\n[2*x^2-x*y/4+1,\ny^2-5*y+6]:\n",
    "x,y\r0\rx*x+x^2+y*x*(-1/4)+1,\r(y-2)*(y-3)",
    "x,y\n0\n2*x^2-x*y/4+1,y^2-5*y+6",
    "2x^2 + 1 = .25 x y\ny**2 + 6 == 5e0*y",
    "2*x^2 - 25E-2*x*y + 1., y^2.0 - 0.5*10^1*y + 60*10^-1",
    "2x^{2} - 1/4 x y + 1 = 0; (y-2)(y-3) = 0.",
    "2x² − x·y÷4 + 1 = 0\ny²\u00a0– 5×y + 6 = 0",
    "2𝑥² − 𝑥 𝑦/4 + 1 = 0，𝑦（𝑦 − 5）＝ −6",
    "2*x^2 -\n  x*y/4 + 1\n-(5*y - 6 - y^2)",
    "2*x^2 \\\n - x*y/4 + 1\ny^(1+1) - 5y\n = -6",
    "2[x^2 + 1/2] - x*y/4, y(y - 5) + 6",
    "[2*x**2 - x*y/4 + 1,\n y**2 - 5*y + 6]",
    "eqs = [Eq(2*x**2 + 1, x*y/4), Eq(y**2, 5*y - 6)]",
    "F := {2*x^2-1/4*x*y+1 = 0, y^2-5*y+6 = 0};",
    "{1 + 2 x^2 - (x y)/4 == 0, (* second *) 6 - 5 y + y^2 == 0}",
    "2 x^2 + 1 == 2.5*^-1 x y && y^2 + 6 == 5 y",
    "(2*x^2 - 1//4*x*y + 1, y^2 - 5*y + 6)",
    "I = ideal(2*x^2-(1/4)*x*y+1,y^2-5*y+6)",
    "I = R.ideal([2*x^2 - 1/4*x*y + 1, y^2 - 5*y + 6])",
    "Matrix([[2*x**2 - x*y/4 + 1], [y**2 - 5*y + 6]])",
    "_[1]=2*x^2-1/4*x*y+1\n_[2]=y^2-5*y+6",
    "% MATLAB\n-- Macaulay2\n2*x^2 - x*y/4 /* C */ + 1 // C++\ny^2 - 5*y + 6 # 2 roots\n\x1a",
    "variables: x, y\nfield: Q\n2*x^2 + 1 = x*y/4\ny^2 + 6 = 5*y",
  ])("%j", (text) => expect(summary(text)).toBe(CONICS));

  it("reads a list of equations", () => {
    expect(summary(["2x^2 + 1 = x*y/4 # first", "", "y^2 - 5y + 6"])).toBe(CONICS);
    expect(refusal(["x", "(x", "+1)"])).toMatchObject({ line: 2, column: 1 });
  });

  const utf32 = (text: string): Buffer =>
    Buffer.from(Uint32Array.from([...text], (c) => c.codePointAt(0) ?? 0).buffer);
  const encodings: Record<string, (text: string) => Uint8Array> = {
    "UTF-8": (text) => Buffer.from(text),
    "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
    "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
    "UTF-32LE": utf32,
    "UTF-32BE": (text) => utf32(text).swap32(),
  };
  it.each(Object.keys(encodings))(
    "is the same in %s, with any line ends and with or without a mark",
    (name) => {
      for (const text of ["# é\nx,y\n0\n2*x^2-x*y/4+1,\ny^2-5*y+6\n", "2x² − x·y/4 + 1\ny² − 5y + 6"]) {
        for (const mark of ["", "\ufeff"]) {
          for (const end of ["\n", "\r\n", "\r"]) {
            expect(summary(encodings[name](mark + text.replaceAll("\n", end)))).toBe(CONICS);
          }
        }
      }
    },
  );

  it("takes a legacy code page in comments only", () => {
    expect(summary(Buffer.from("# Gröbner é\n2x^2 - x*y/4 + 1 # à\ny^2 - 5y + 6", "latin1"))).toBe(CONICS);
    expect(refusal(Buffer.from("x² = 1", "latin1")).message).toMatch(/line 1, column 2.*UTF-8/);
    expect(refusal(Uint8Array.of(0x1f, 0x8b, 8, 0)).message).toMatch(/gzip/);
  });
});

describe("values and names", () => {
  it.each<[string, string, ReadOptions?]>([
    ["x\n7\n0,\n7*x,\nx/2-100000000000000000000", "GF(7)[x] 0; 0; 4*x+5"],
    ["x, y,\n3,\n1", "GF(3)[x y] 1"],
    ["x\n2^64-59\nx-1", "GF(18446744073709551557)[x] x+18446744073709551556"],
    ["x\n5\n0.5*x+2e1-9^999999999", "GF(5)[x] 3*x+1"],
    ["0.1*x - 9007199254740993", "Q[x] 1/10*x-9007199254740993"],
    ["-x^2 - 2^2 + (-2)^3*x + x*-x + x^0", "Q[x] -2*x^2-8*x-3"],
    ["x^3/2/3 + 1/2x + 2^-1", "Q[x] 1/6*x^3+1/2*x+1/2"],
    ["x^2y + x^2e3", "Q[x y e3] x^2*y+x^2*e3"],
    [
      "x_1*x_{2,3} + y[1, 2]*y[1,2] + z(1)(2) + α*u₁v₂ + w'",
      "Q[x_1 x_2_3 y[1,2] z(1)(2) α u1 v2 w'] α*u1*v2+x_1*x_2_3+y[1,2]^2+z(1)(2)+w'",
    ],
    ["__proto__*constructor = toString", "Q[__proto__ constructor toString] __proto__*constructor-toString"],
    ["x,y,xy\n0\nxy-x*y", "Q[x y xy] -x*y+xy"],
    ["x+y=1,2x=3", "Q[x y] x+y-1; 2*x-3"],
    ["x,y\n7\nx-1,2*y-3", "GF(7)[x y] x+6; 2*y+4"],
    ["x-1,2*y,y-3", "Q[x y] x-1; 2*y; y-3"],
    ["x = 1\n- y = 2", "Q[x y] x-1; -y-2"],
    ["{2. x + 3. y}", "Q[x y] 2*x+3*y"],
    ["1+x+y, 2+y+x, 3+y, 4+z+y", "Q[x y z] x+y+1; x+y+2; y+3; y+z+4"],
    ["f1 = x; f2 = x^2; f1 + f2 = 2", "Q[f1 x f2] f1-x; -x^2+f2; f1+f2-2"],
    ["f = m*a; m = 2", "Q[f m a] -m*a+f; m-2"],
    ["f = x^2", "Q[f x] -x^2+f", { variables: "f,x" }],
    ["x\ny", "Q[x y] x; y"],
    ["1 = 2", "Q[] -1"],
    ["2e + 1, 2e+x", "Q[e x] 2*e+1; 2*e+x"],
    ["sin*pi", "Q[pi sin] pi*sin", { variables: "pi, sin" }],
    ["x + y^2", "GF(7)[y x] y^2+x", { variables: ["y", "x"], field: GF(7) }],
    ["x,y\n7\nx+y^2", "GF(7)[x y] x+y^2", { field: "7", order: "lex" }],
    ["x,y\n7\nx+y", "GF(7)[y x] y+x", { variables: "y,x" }],
    ["x\n2\nx*a^3+3", "GF(2^3, a^3+a+1)[x] (a+1)*x+1", { field: "2^3" }],
    ["a\n2\na+alpha", "GF(2^2, alpha^2+alpha+1)[a] a+alpha", { field: "2^2" }],
    ["x/t + 2", "GF(2^3, t^3+t^2+1)[x] (t^2+t)*x", { field: "2^3:t^3+t^2+1" }],
    ["x + a", "GF(3^2, a^2+1)[x] x+a", { field: extensionField(3, 2) }],
  ])("%j", (text, expected, options) => expect(summary(text, options)).toBe(expected));

  it("reads fields and lists of variables", () => {
    const names = ["0", "Q", "QQ", "65521", "GF(7)", "F_7", "ZZ/7", "2^61 - 1", "2^1", "GF(2^8)", "3**2:t"];
    expect(names.map((text) => parseField(text).name)).toEqual([
      ...["Q", "Q", "Q", "GF(65521)", "GF(7)", "GF(7)", "GF(7)", "GF(2305843009213693951)", "GF(2)"],
      ...["GF(2^8, a^8+a^4+a^3+a+1)", "GF(3^2, t^2+1)"],
    ]);
    for (const text of [
      "",
      "R",
      "1",
      "-7",
      "15",
      "4^2",
      "2^0",
      "7.5",
      "2^2:a^2+1",
      "2^2:a^3",
      "Q:a",
      "9^9^9",
      7,
    ]) {
      expect(() => parseField(text as string), `${text}`).toThrow(expect.objectContaining({ code: "input" }));
    }
    expect(() => parseField("256")).toThrow(/write 2\^8/);
    expect(parseVariables("x, y[1, 2] z")).toEqual(["x", "y[1,2]", "z"]);
    for (const text of ["", "x,x", "x+y", "2x"]) expect(() => parseVariables(text)).toThrow(/cannot be read/);
  });

  it("evaluates any expression as the ring's arithmetic does", () => {
    const ring = polynomialRing(Q, ["x", "y"]);
    type Value = readonly [string, typeof ring.one];
    const { expression } = fc.letrec<{ expression: Value }>((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("x", "y").map((name): Value => [name, ring.variable(name)]),
        fc.nat(9).map((n): Value => [`${n}`, ring.constant(n)]),
        fc.tuple(tie("expression"), fc.nat(3)).map(([[s, f], e]): Value => [`(${s})^${e}`, f.pow(e)]),
        fc
          .tuple(tie("expression"), tie("expression"))
          .map(([[s, f], [t, g]]): Value => [`(${s}-${t})`, f.sub(g)]),
        fc
          .tuple(tie("expression"), tie("expression"))
          .map(([[s, f], [t, g]]): Value => [`${s}*${t}`, f.mul(g)]),
      ),
    }));
    fc.assert(
      fc.property(fc.array(expression, { minLength: 1, maxLength: 30 }), (values) => {
        const sum = values.reduce((total, [, f]) => total.add(f), ring.zero);
        return ring.parse(values.map(([text]) => text).join("+")).equals(sum);
      }),
    );
    expect(ring.parse("(x+y+1)^37").equals(ring.parse("x+y+1").pow(37))).toBe(true);
    expect(summary("(x+y)^1048576", { field: "2" })).toBe("GF(2)[x y] x^1048576+y^1048576");
  });
});

describe("refusals", () => {
  it.each<[string, string, RegExp, ReadOptions?]>([
    ["x,y\n0\nx+1,\nx*z", "4:3", /z is not a declared variable/],
    ["x,y\n0\nxy+1", "3:1", /Did you mean x\*y/],
    ["x,y\n0\n3x2y+1", "3:2", /Did you mean x\^2\*y/],
    ["x,y\n0\nX+1", "3:1", /Did you mean x\?/],
    ["x,y\n0\nx^2-1\ny^2-2", "3:6", /comma is missing/],
    ["x,y\n0\nx-1\n(y-2)", "3:4", /comma is missing/],
    ["[x-1\n y-2]", "1:5", /comma is missing/],
    ["x,y\nx^2-1,\ny-2", "2:1", /characteristic should follow/],
    ["x,y,\nx^2-1,\ny-2", "2:1", /characteristic should follow/],
    ["x,2y\n7\nx", "1:3", /name/],
    ["x,x\n0\nx", "1:3", /twice/],
    ["x\n15\nx", "2:1", /prime/],
    ["x\n7\n", "3:1", /no polynomial/],
    [" # nothing\n", "2:1", /empty/],
    ["2\nx+y;\nx-y;", "1:1", /count/],
    ["x\n7\nx/14", "3:3", /14 is 0 in GF\(7\)/],
    ["x\n2\n0.5*x", "3:1", /denominator/],
    ["x/(1-1)", "1:3", /division by zero/],
    ["1/x = 2", "1:3", /division by a variable/],
    ["(x+1)^-1", "1:1", /negative power/],
    ["f1 = x^2 - 1\nf2 = x*y", "1:1", /name of a polynomial/],
    ["i[1]=x^2-1\ni[2]=x*y", "1:1", /name of a polynomial/],
    ["_[1]=x2+y2-4\n_[2]=xy-1", "1:6", /short form/],
    ["- x + y = 1\n- x - y = 2\n", "1:1", /bullets/],
    ["x = 0.1(6)", "1:8", /repeating/],
    ["x = 1.000,5", "1:10", /decimal comma/],
    ["x + \u0445 = 1", "1:5", /one variable or two/],
    ["R.<x,y> = PolynomialRing(QQ)\nx*y", "1:11", /ring's declaration/],
    ["ring r = 7,(x,y),dp;", "1:6", /ring's declaration/],
    ["Solve[{x^2 == 2}, x]", "1:1", /command of another system/],
    ["x \\cdot y = 1", "1:9", /LaTeX/],
    ["x = 1 and y = 2", "1:11", /"and"/],
    ["x^0.5", "1:3", /decimal/],
    ["x^(1/2)", "1:5", /fraction/],
    ["x^n", "1:3", /integer/],
    ["x^2^3", "1:4", /ambiguous/],
    ["x/2y", "1:4", /above or below/],
    ["x 2", "1:3", /sign is missing/],
    ["x = 1 000", "1:7", /sign is missing/],
    ["x = 1_000", "1:5", /decimal digits/],
    ["x = 0x1F", "1:5", /decimal digits/],
    ["x = 1,5", "1:6", /decimal comma/],
    ["0,5x = 1", "1:2", /decimal comma/],
    ["x,y\n0\nx^2-1,5*y,\ny-1", "3:6", /decimal comma/],
    ["x\n0\n0,5*x-1", "3:2", /decimal comma/],
    ["2*(x-0,5)", "1:7", /decimal comma/],
    ["[x-0,5*y, y]", "1:5", /decimal comma/],
    ["xy = 1\nx + y = 3", "1:1", /Write x\*y/],
    ["x(2) = x", "1:1", /Write x\*2/],
    ["x_1 + x1", "1:7", /one variable or two/],
    ["2e-1 = e", "1:1", /one number or hold a variable/],
    ["sin(x) = 1", "1:1", /function/],
    ["x = sqrt(2)", "1:5", /r\^2 = 2/],
    ["x = 2π", "1:6", /rational/],
    ["f(x) = x^2", "1:1", /function/],
    ["x[i] + x", "1:2", /index/],
    ["Two conics\nx = y", "1:5", /prose/],
    ["Conics\nx = y", "1:1", /title/],
    ["x = 1 mod 7", "1:7", /--field/],
    ["x + y = 1 (2)", "1:11", /equation's number/],
    ["x = 1\n2. y = x", "2:1", /equation's number/],
    ["(2) x + y = 1", "1:1", /equation's number/],
    ["x+1\ty+2", "1:5", /missing comma/],
    ["x^2 + y\n + 3 = 0", "2:2", /rest of the one above/],
    ["x = y\n- 3", "2:1", /rest of the one above/],
    ["x // 2", "1:3", /division or a comment/],
    ["x -- y", "1:3", /two signs or a comment/],
    ["x /* y", "1:3", /not closed/],
    ["x = y = 1", "1:7", /one equals sign/],
    ["x <= 1", "1:3", /inequalities/],
    ["x != 1", "1:3", /t\*f = 1/],
    ["x\n0\n(x+1*x\n", "3:1", /not closed/],
    ["x+1)", "1:4", /brackets match/],
    ["x+\n", "1:3", /text ends/],
    ["𝑥 + $", "1:5", /LaTeX/],
    ["x\n7\nx", "2:1", /over GF\(7\), but the field 11/, { field: "11" }],
    ["x\n2^2\nx", "2:1", /but the field 2\^3/, { field: "2^3" }],
    ["x\n7\nx", "1:1", /not the variables/, { variables: "x,y" }],
    ["x + a", "1:5", /variable or the generator/, { field: "2^8" }],
  ])("%j", (text, place, message, options) => {
    const error = refusal(text, options);
    expect(error.message).toMatch(message);
    expect(`${error.code} ${error.line}:${error.column}`).toBe(`parse ${place}`);
  });

  it("shows the line with a caret, clipped and without control characters", () => {
    expect(refusal("x,y\n0\nx + xy - 1").message).toBe(
      "line 3, column 5: xy is not a declared variable\n  x + xy - 1\n      ^\nDid you mean x*y?",
    );
    const { source, caret, message } = refusal(`${"x+".repeat(5000)}\x1b[2J${"+x".repeat(5000)}`);
    expect(source[caret.length - 1]).toBe("\ufffd");
    expect(message.length).toBeLessThan(300);
    expect(message).not.toContain("\x1b");
  });

  it.each<[string, string, ReadOptions["limits"]?]>([
    ["nesting", `${"(".repeat(1e5)}x${")".repeat(1e5)}`],
    ["expansion", "(a+b+c+d+e+1)^100000"],
    ["expansion", "(a+b)*(c+d)*(e+f)*(g+h)*(i+j)*(k+l)*(m+n)*(o+p)*(q+r)", { expansion: 100 }],
    ["digits", "x-9^999999999"],
    ["digits", "x-1e999999999"],
    ["digits", "10^30*10^30*x", { digits: 50 }],
    ["exponent", "x^999999999"],
    ["exponent", "(x^6+1)*(x^6+y)", { exponent: 10 }],
    ["variables", "x+y+z", { variables: 2 }],
    ["equations", "x; y; z", { equations: 2 }],
    ["table", "x+y+x*y+x^2", { table: 6 }],
    ["size", "x+y", { size: 2 }],
  ])("names the limit %s", (name, text, limits) => {
    const { code, message } = refusal(text, { limits });
    expect(code).toBe("limit");
    expect(message).toContain(`--limit ${name}=`);
  });

  it("lets limits be raised, and survives the engine's own", () => {
    expect(summary("x^999999999", { limits: { exponent: 1e9 } })).toBe("Q[x] x^999999999");
    expect(summary(`${"(".repeat(1000)}x${")".repeat(1000)}`)).toBe("Q[x] x");
    expect(refusal(`${"(".repeat(1e5)}x`, { limits: { nesting: 1e6 } }).code).toBe("limit");
    expect(refusal("x+".repeat(1e5), { signal: { aborted: true } }).code).toBe("aborted");
  });

  it("checks its arguments", () => {
    const wrong = [
      [7],
      [null],
      [[1]],
      ["x", null],
      ["x", { field: 7 }],
      ["x", { variables: 1 }],
      ["x", { order: "x" }],
    ];
    for (const [input, options] of [
      ...wrong,
      ["x", { limits: { depth: 1 } }],
      ["x", { limits: { size: -1 } }],
    ]) {
      expect(refusal(input as Input, options as ReadOptions).code).toBe("input");
    }
  });

  it("gives a system or a typed error for any mutated text", () => {
    const seeds = [
      "x,y\n7\n2*x^2-x*y/4+1,\n(y-2)^2*(y-3)",
      "F := [Eq(x[1]², 1.5e3), α(α-1) == 0]; # c",
      "variables: x\nfield: 2^3:t^3+t+1\nt*x = 1",
    ];
    const piece = fc.oneof(
      fc.constantFrom(..."\n\r ,;:.=+-*/^()[]{}#%\\_'019exy²⁻\ud800", "", "**", "99999"),
      fc.string({ unit: "binary", maxLength: 2 }),
    );
    fc.assert(
      fc.property(
        fc.constantFrom(...seeds),
        fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { maxLength: 5 }),
        (seed, edits) => {
          const text = edits.reduce(
            (t, [n, cut, added]) =>
              t.slice(0, n % (t.length + 1)) + added + t.slice((n % (t.length + 1)) + cut),
            seed,
          );
          try {
            return readSystem(text, { limits: { expansion: 1e4, digits: 1e4 } }).polynomials.length > 0;
          } catch (error) {
            return isKoszulError(error) && !/undefined|NaN|engine/.test(error.message);
          }
        },
      ),
      { numRuns: 3000 },
    );
  });
});
