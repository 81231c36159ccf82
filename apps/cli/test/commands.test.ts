import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { answer, EXAMPLES, json, koszul, prepare, refusal } from "./koszul.js";

// The examples in docs/command.md run as tests too; they pin the text that each command prints.
prepare();

describe("solve", () => {
  test("gives exact values, boxes and multiplicities as JSON", () => {
    const result = json(["solve", "-", "--certify"], "(2*x - 1)^2; y^2 = 2");
    expect(result).toMatchObject({ variables: ["x", "y"], characteristic: "0", dimension: 0, degree: 4 });
    expect(result).toMatchObject({ distinct: 2, certified: true });
    expect(result).not.toHaveProperty("stats");
    expect(result.solutions[1]).toMatchObject({
      values: { x: "1/2" },
      box: { x: ["1/2", "1/2"] },
      multiplicity: 2,
    });
    expect(result.solutions[1].values.y).toMatch(/^1\.414213562373095048/);
  });

  test("takes the field, the variables and the precision", () => {
    const { variables, solutions } = json(
      ["solve", "-", "--field", "7", "--vars", "y,x"],
      "x^2 = 2; y = x + 1",
    );
    expect(variables).toEqual(["y", "x"]);
    expect(solutions.map((s) => s.values)).toEqual([
      { y: "4", x: "3" },
      { y: "5", x: "4" },
    ]);
    expect(json(["solve", "-", "--field", "2^2"], "x^2 + x + 1").solutions).toHaveLength(2);
    expect(answer(["solve", "-", "--precision", "140"], "x^2 = 2")).toContain(
      "1.41421356237309504880168872420969807856",
    );
  });

  test("treats no solution and infinitely many as answers", () => {
    expect(answer(["solve", "-"], "x = 1; x = 2")).toBe("No solution over the complex numbers.\n");
    expect(answer(["solve", "-"], "x*y = 1")).toMatch(
      /^Infinitely many .* dimension 1, degree 2\.\nFree variables: [xy]/,
    );
  });

  test("keeps awkward names as they are", () => {
    const [{ values }] = json(["solve", "-"], "__proto__ = 1; constructor = 2; α = 3").solutions;
    expect(Object.entries(values).join(" ")).toBe("__proto__,1 constructor,2 α,3");
  });

  test("refuses a named method that does not apply", () => {
    expect(refusal(2, ["solve", "-", "--method", "bilinear"], "x^3 = y; y^3 = x + 1")).toMatch(/bilinear/);
  });
});

describe("gb", () => {
  const system = "x,y\n7\nx^2-y,\nx*y-1\n";

  test("prints a file that reads back as the same basis", () => {
    const basis = answer(["gb", "-", "--order", "lex"], system);
    expect(basis).toBe("x,y\n7\ny^3+6,\nx+6*y^2\n");
    expect(answer(["gb", "-", "--order", "lex", "--method", "f4", "--exact"], basis)).toBe(basis);
  });

  test("counts its work with --stats, apart from the basis", () => {
    const result = json(["gb", "-", "--stats", "--method", "f5"], system);
    expect(result).toMatchObject({ order: "grevlex", method: "f5", basis: ["y^2+6*x", "x*y+6", "x^2+6*y"] });
    expect(result.stats.steps.length).toBeGreaterThan(0);
    const { stdout, stderr } = koszul(["gb", "-", "--stats"], system);
    expect(stdout).toBe(`x,y\n7\n${result.basis.join(",\n")}\n`);
    expect(stderr).toMatch(/degree +rows +columns +rank[\s\S]*Multiplications +\d+/);
  });
});

describe("refusals", () => {
  test.each([
    [["solve", "-"], /line 2, column 5/],
    [["solve", "missing.txt"], /cannot read missing.txt: no such file/],
    [["solve"], /missing required argument/],
    [["slove", "-"], /Did you mean solve/],
    [["solve", "-", "--threads", "0"], /--threads.*integer from 1/],
    [["solve", "-", "--method", "newton"], /The methods are auto, f4/],
    [["solve", "-", "--limit", "depth=3"], /NAME one of .*nesting/],
    [["minors", "-"], /--rows/],
    [["critical", "-", "--order", "lex"], /needs --gb/],
    [["reduce", "-"], /--from/],
  ])("koszul %j exits 2", (args, message) => {
    expect(refusal(2, args, "x = 1\ny + * 2")).toMatch(message);
  });

  test("a limit exits 3 and can be changed", () => {
    expect(refusal(3, ["gb", "-", "--limit", "size=5"], "x^2 = 10")).toMatch(/--limit size=N/);
    expect(refusal(3, ["gb", "-", "--limit", "exponent=5", "--limit", "size=1e3"], "x^6")).toMatch(
      /exponent/,
    );
  });
});

test("--help has examples", () => {
  expect(answer(["--help"])).toMatch(/Commands:[\s\S]*saturate[\s\S]*Examples:/);
  expect(answer(["solve", "--help"])).toMatch(/--precision[\s\S]*Examples:/);
});

describe("the examples", () => {
  const solved = (command: string, name: string) => json([command, join(EXAMPLES, name)]);

  test("katsura-8 has 2^7 solutions, (1, 0, …, 0) among them", () => {
    const { degree, solutions } = solved("solve", "katsura-8.ms");
    expect(degree).toBe(128);
    expect(solutions.map((s) => Object.values(s.values).join(""))).toContain("10000000");
  });

  test("the robot arm reaches its target with the elbow up and down", () => {
    const { solutions } = solved("solve", "robot-arm.txt");
    expect(solutions.map((s) => Math.sign(s.numbers.s2)).sort()).toEqual([-1, 1]);
    // The law of cosines, for the wrist at (4.4, 2.2).
    for (const { values } of solutions) expect(values.c2).toBe("-1/30");
  });

  test("the game has two fully mixed equilibria", () => {
    const probabilities = solved("solve", "three-player-game.txt").solutions.flatMap((s) =>
      Object.values(s.numbers),
    );
    expect(probabilities.filter((p) => 0 < p && p < 1)).toHaveLength(6);
  });

  test("the constrained minimum is the least value along the circle", () => {
    const center = [1, 2, 3].map((c) => c / 14);
    const radius = Math.sqrt(4 - 1 / 14);
    const [u, v] = [[2, -1, 0].map((c) => c / Math.sqrt(5)), [3, 6, -5].map((c) => c / Math.sqrt(70))];
    const samples = Array.from({ length: 20_000 }, (_, i) => {
      const angle = (2 * Math.PI * i) / 20_000;
      const [x, y, z] = center.map((c, k) => c + radius * (u[k] * Math.cos(angle) + v[k] * Math.sin(angle)));
      return x * y + z ** 3;
    });
    const [least] = solved("critical", "constrained-minimum.txt").solutions;
    expect(least.objective.number).toBeCloseTo(Math.min(...samples), 5);
  });

  test.each(["katsura-8.ms", "three-player-game.txt"])("%s reads the same when saved on Windows", (name) => {
    const text = readFileSync(join(EXAMPLES, name), "utf8");
    const resaved = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
    expect(answer(["solve", "-"], resaved)).toBe(answer(["solve", "-"], text));
  });
});
