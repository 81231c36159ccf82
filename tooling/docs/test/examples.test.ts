import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { filesUnder, readJson, root, shell } from "../../scripts/workspace.mjs";
import { hasRedis, RedisServer } from "../../testkit/src/redis.js";
import { codeBlocks, selfChecking, shellCommands } from "../examples.mjs";

const bin = join(root, readJson(join(root, "package.json")).bin.koszul);
// Inside the checkout, so that vitest resolves the examples' imports to the sources.
mkdirSync(join(root, ".cache"), { recursive: true });
const scratch = mkdtempSync(join(root, ".cache/examples-"));
let modules = 0;
/** An example is pointed at a server of the test's own. */
const REDIS_URL = /rediss?:\/\/[^"'`\s]+/g;

beforeAll(() => shell("node tooling/scripts/setup.mjs"));
afterAll(() => rmSync(scratch, { recursive: true }));

async function runModule(code: string): Promise<void> {
  const path = join(scratch, `example-${modules++}.ts`);
  writeFileSync(path, selfChecking(code));
  await import(path);
}

/** Each document has a directory of its own, with the examples in it. */
function runCommand(document: string, command: string): { status: number | null; output: string } {
  const cwd = join(scratch, document);
  cpSync(join(root, "examples"), join(cwd, "examples"), { recursive: true, force: false });
  const script = `set -o pipefail; exec 2>&1; koszul() { "$NODE" "$BIN" "$@"; }
${command.replace(/\bnpx +koszul|\bnpm start( +--silent)?( +--(?= ))?/g, "koszul")}`;
  const env = { ...process.env, NODE: process.execPath, BIN: bin };
  const { status, stdout } = spawnSync("bash", ["-c", script], {
    cwd,
    env,
    encoding: "utf8",
    timeout: 60_000,
  });
  return { status, output: stdout.trim() };
}

function patternOf(output: string): RegExp {
  const literal = (text: string): string => text.trim().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(
    `^${output
      .split(/^ *\.\.\.$/m)
      .map(literal)
      .join("[^]*")}$`,
  );
}

for (const path of filesUnder(root).filter((file: string) => /(?<!\.api|CHANGELOG)\.md$/.test(file))) {
  const document = relative(root, path);
  for (const block of codeBlocks(path)) {
    const isModule = ["ts", "js"].includes(block.language);
    const commands = ["sh", "bash", "console"].includes(block.language) ? shellCommands(block) : [];
    if (!isModule && commands.length === 0) continue;
    test(`${document}:${block.line}`, async ({ skip, onTestFinished }) => {
      if (block.exemption) skip(block.exemption);
      if (isModule && block.code.match(REDIS_URL)) {
        skip(!hasRedis(), "needs redis-server on PATH");
        const server = await RedisServer.start([]);
        onTestFinished(() => server.stop());
        await runModule(block.code.replace(REDIS_URL, server.url));
      } else if (isModule) await runModule(block.code);
      for (const { command, output } of commands) {
        const result = runCommand(document, command);
        if (output?.startsWith("koszul: ")) expect(result.status).toBeGreaterThan(1);
        else expect(result.status, `${command}\n${result.output}`).toBe(0);
        if (output?.includes("...")) expect(result.output).toMatch(patternOf(output));
        else if (output !== undefined) expect(result.output).toBe(output);
      }
    });
  }
}

describe("the check of examples", () => {
  test("notices a wrong output, and a line that is never reached", async () => {
    await runModule("console.log(1 + 1, [3n]); // 2 [ 3n ]");
    await expect(runModule("console.log(1 + 1); // 3")).rejects.toThrow();
    await expect(runModule("if (false) console.log(1); // 1")).rejects.toThrow();
  });

  test("runs Koszul's commands and nothing that installs", () => {
    const code = "git clone koszul\nnpm test\ncat > f <<EOF\nx = 1\nEOF\nnpm start -- solve \\\n  f\n";
    expect(shellCommands({ language: "sh", code }).map(({ command }) => command)).toEqual([
      "cat > f <<EOF\nx = 1\nEOF",
      "npm start -- solve \\\n  f",
    ]);
  });
});
