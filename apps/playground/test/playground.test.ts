import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { build, type PreviewServer, preview } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from "vitest";
import { toFragment } from "../src/link.js";
import type { Question } from "../src/messages.js";

const executablePath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((directory) =>
      ["chromium", "chromium-browser", "google-chrome"].map((name) => join(directory, name)),
    )
    .find((path) => existsSync(path));

let outDir: string | undefined;
let server: PreviewServer | undefined;
let browser: Browser | undefined;
let faults: string[] = [];

beforeAll(async () => {
  if (!executablePath) return;
  outDir = mkdtempSync(join(tmpdir(), "koszul-playground-"));
  const config = {
    root: fileURLToPath(new URL("..", import.meta.url)),
    logLevel: "error",
    build: { outDir },
  } as const;
  await build(config);
  server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  if (outDir) rmSync(outDir, { recursive: true });
});

beforeEach(({ skip }) => {
  skip(!executablePath, "needs chromium on PATH, or its path in CHROMIUM");
  faults = [];
});

afterEach(async () => {
  for (const context of browser?.contexts() ?? []) await context.close();
  expect(faults).toEqual([]);
});

const settled = (page: Page): Promise<unknown> =>
  page.waitForSelector('#output[aria-busy="false"]', { state: "attached" });
const pictures = (page: Page): Promise<string[]> =>
  page.$$eval("figure", (figures) => figures.map(({ id }) => id));

async function visit(address: string, options?: BrowserContextOptions): Promise<Page> {
  const page = await (browser as Browser).newPage(options);
  page.setDefaultTimeout(90_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.goto(new URL(address, server?.resolvedUrls?.local[0]).href);
  await settled(page);
  return page;
}

const open = (question: Partial<Question>, options?: BrowserContextOptions): Promise<Page> =>
  visit(toFragment({ equations: "x", field: "", variables: "", method: "auto", ...question }), options);

async function solve(page: Page, equations: string): Promise<void> {
  await page.fill("#equations", equations);
  await page.click("#solve");
  await settled(page);
}

it("solves typed equations and draws every picture", async () => {
  const page = await visit("");
  expect(await page.textContent("#answer h2")).toBe("8 real solutions");
  await solve(page, "x^2 + y^2 = 25\nx*y = 12");
  const cells = await page.locator("#answer td").allTextContents();
  expect(cells.map((cell) => cell.trim())).toEqual(["−4", "−3", "−3", "−4", "3", "4", "4", "3"]);
  expect(await pictures(page)).toEqual(["curves", "complex", "matrices", "staircase", "rows", "costs"]);
  expect(await page.textContent("#staircase .legend")).toContain("4 standard monomials");
  expect(await page.textContent("#matrices .note")).toMatch(/degree \d, \d+ × \d+/);
  const distances = await page.$eval("#curves svg", (picture) =>
    Array.from(picture.querySelectorAll("circle"), ({ cx, cy }) =>
      Array.from(picture.querySelectorAll(".curve"), (curve) => {
        const points =
          curve
            .getAttribute("d")
            ?.split(/[ML]/)
            .slice(1)
            .map((point) => point.split(",").map(Number)) ?? [];
        return Math.min(...points.map(([x, y]) => Math.hypot(x - cx.baseVal.value, y - cy.baseVal.value)));
      }),
    ).flat(),
  );
  expect(
    distances.map((pixels) => pixels < 1.5),
    "each solution is drawn on both curves",
  ).toEqual(Array(8).fill(true));
});

it("solves every example but the long one", async () => {
  const page = await open({});
  const titles = await page.locator("#example option:enabled").allTextContents();
  const answers: Record<string, string | null> = {};
  for (const title of titles.filter((name) => !name.includes("long"))) {
    await page.selectOption("#example", title);
    await settled(page);
    expect(await page.textContent("#error"), title).toBe("");
    answers[title] = await page.textContent("#output");
  }
  expect(answers["A curve of solutions"]).toContain("dimension 1");
  expect(answers["A Koszul matrix"]).toMatch(/Matrix 1 of \d: Koszul/);
  expect(answers["Katsura 6, by matrix-F5"]).toMatch(/64 standard monomials.*[1-9][\d,]* spared/);
  expect(answers["Cyclic 5 over Q"]).toMatch(/10 real solutions70 over the complex numbers/);
});

it("shows progress, cancels, and solves again", async () => {
  const page = await open({});
  await page.selectOption("#example", "Cyclic 9, a long run");
  await page.waitForSelector("#phase >> text=/degree \\d+/");
  await page.click("#cancel");
  expect(await page.textContent("#status")).toBe("Cancelled.");
  expect(await page.isDisabled("#cancel")).toBe(true);
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
  await page.selectOption("#field", "31");
  await solve(page, "x^2 = 2");
  expect(await page.locator("#answer td").allTextContents()).toEqual(["8", "23"]);
});

it("points to an error in the text, and explains a method that does not apply", async () => {
  const page = await open({ equations: "x + y = 3\n2 = xy" });
  expect(await page.textContent("#error")).toMatch(/^Line 2, column 5: .*Write x\*y.*Variables/);
  const selection = await page.$eval("textarea", (editor) => [
    editor.selectionStart,
    editor === document.activeElement,
  ]);
  expect(selection).toEqual([14, true]);
  await page.selectOption("#method", "bilinear");
  await solve(page, "x^2 = 2");
  expect(await page.textContent("#error")).toMatch(/bilinear/);
  expect(await page.getAttribute("#equations", "aria-invalid")).toBeNull();
});

it("keeps the whole question in a link", async () => {
  const page = await open({}, { permissions: ["clipboard-read", "clipboard-write"] });
  const equations = "α^2 = 2 # 100% & more\nβ + α = 1";
  await page.fill("#equations", equations);
  await page.selectOption("#field", "other");
  await page.fill("#other-field", "7");
  await page.fill("#variables", "β, α");
  await page.selectOption("#method", "f5");
  await page.click("#share");
  await page.waitForSelector("text=The link is copied.");
  const shared = await visit(await page.evaluate(() => navigator.clipboard.readText()));
  expect(await shared.inputValue("#equations")).toBe(equations);
  expect(await shared.textContent("#answer")).toMatch(/2 solutions in GF\(7\).*Method: F5\.βα4453$/);
});

it("leaves users' text as text", async () => {
  const markup = '<img src=x onerror="document.title=1">';
  for (const question of [{ equations: `x = ${markup}` }, { field: markup }, { variables: markup }]) {
    const page = await open(question);
    expect(await page.textContent("#error")).toContain("<img src=x");
    expect(await page.locator("img").count()).toBe(0);
  }
  const page = await open({ equations: "__proto__ = 2, constructor^2 = __proto__^2" });
  expect(await page.textContent("#answer table")).toBe(" __proto__ constructor 2−2 2 2");
});

it("draws degenerate systems", async () => {
  const page = await open({});
  const systems = [
    "0",
    "1 = 2",
    "x = 1, x = 2, y = 0",
    "x*y",
    "x = 10^400, y^2 = 10^-400",
    "x^2, y^2",
    "x^300 = 0, y = 1",
  ];
  for (const equations of systems) {
    await solve(page, equations);
    expect(await page.textContent("#error"), equations).toBe("");
    expect(await page.innerHTML("#output"), equations).not.toMatch(/NaN|Infinity|undefined/);
  }
});

it("works by keyboard at phone width", async () => {
  const page = await open({}, { viewport: { width: 320, height: 640 } });
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("x^2 = 2\ny^2 = x + 3");
  await page.keyboard.press("Control+Enter");
  await settled(page);
  expect(await page.textContent("#answer h2")).toBe("4 real solutions");
  const reached: string[] = [];
  for (let i = 0; i < 9; i++) {
    await page.keyboard.press("Tab");
    reached.push(
      await page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.id ?? ""),
    );
  }
  expect(reached).toEqual([
    "field",
    "method",
    "variables",
    "solve",
    "share",
    "Solutions",
    "Zoom out",
    "Zoom in",
    "Coordinate",
  ]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
  await page.selectOption("#example", "Cyclic 9, a long run");
  await page.keyboard.press("Escape");
  expect(await page.textContent("#status")).toBe("Cancelled.");
});
