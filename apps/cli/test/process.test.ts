import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { answer, BIN, ENDLESS, ENV, prepare, refusal } from "./koszul.js";

const scratch = prepare();

function bash(script: string): { status: number | null; stdout: string; stderr: string } {
  const env = { ...ENV, NODE: process.execPath, BIN };
  const prelude = 'set -o pipefail; koszul() { "$NODE" "$BIN" "$@"; }';
  const { status, stdout, stderr } = spawnSync("bash", ["-c", `${prelude}; ${script}`], {
    env,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

describe("stopping", () => {
  test("--timeout ends a computation with exit 3", () => {
    expect(refusal(3, ["gb", "-", "--timeout", "0.5"], ENDLESS)).toBe(
      "koszul: the time limit of 0.5 s was reached\n",
    );
  });

  test("--timeout ends a run that never reaches a checkpoint", async () => {
    const waitingForInput = spawn(process.execPath, [BIN, "solve", "-", "--timeout", "0.3"], { env: ENV });
    expect(await once(waitingForInput, "close")).toEqual([3, null]);
  });

  // The pipes close only once the computing process has gone too.
  test.each(["SIGINT", "SIGTERM", "SIGKILL"] as const)("%s leaves no process behind", async (signal) => {
    const child = spawn(process.execPath, [BIN, "gb", "-"], { env: ENV });
    child.stdout.resume();
    child.stdin.end(ENDLESS);
    await sleep(700);
    child.kill(signal);
    expect(await once(child, "close")).toEqual([null, signal]);
  });

  test("a full heap is exit 3, in words", () => {
    const wide = Array.from({ length: 400_000 }, (_, i) => `${i}/7*x + ${i}/11*y`).join("\n");
    const message = refusal(3, ["gb", "-"], wide, { NODE_OPTIONS: "--max-old-space-size=24" });
    expect(message).toMatch(/^koszul: out of memory[^\n]*\n$/);
  });
});

test.runIf(process.platform === "linux")("a cap on the address space leaves room for WebAssembly", () => {
  const script = "ulimit -v 8000000; echo 'x^2 = y; x*y = 1' | koszul solve - --field 65521";
  expect(bash(script)).toMatchObject({ status: 0, stderr: "" });
});

describe("--output", () => {
  function oldFile(): { directory: string; path: string } {
    const directory = mkdtempSync(join(scratch, "output-"));
    writeFileSync(join(directory, "result"), "old", { mode: 0o600 });
    return { directory, path: join(directory, "result") };
  }

  test("replaces the file behind a link, and keeps its permissions", () => {
    const { directory, path } = oldFile();
    const link = join(directory, "link");
    symlinkSync("result", link);
    expect(answer(["gb", "-", "-o", link], "2*x = 4")).toBe("");
    expect(readFileSync(path, "utf8")).toBe("x\n0\nx-2\n");
    expect([lstatSync(link).isSymbolicLink(), statSync(path).mode & 0o777]).toEqual([true, 0o600]);
    expect(readdirSync(directory)).toEqual(["link", "result"]);
  });

  test("leaves the old file whole when the run fails", () => {
    const { directory, path } = oldFile();
    refusal(2, ["gb", "-", "-o", path], "x +* 1");
    refusal(3, ["gb", "-", "-o", path, "--timeout", "0.4"], ENDLESS);
    expect([readdirSync(directory), readFileSync(path, "utf8")]).toEqual([["result"], "old"]);
  });

  test("refuses an unwritable path before the computation", () => {
    expect(refusal(2, ["gb", "-", "-o", join(scratch, "missing/result")], ENDLESS)).toMatch(
      /cannot write .*no such/,
    );
    expect(refusal(2, ["gb", "-", "-o", scratch], ENDLESS)).toMatch(/directory/);
  });

  test("writes into a device instead of replacing it", () => {
    expect(answer(["gb", "-", "-o", "/dev/null"], "x = 1")).toBe("");
    expect(statSync("/dev/null").isCharacterDevice()).toBe(true);
  });
});

describe("pipes", () => {
  test("a closed one ends the run quietly", () => {
    const script = "{ sleep 0.5; echo 'x = 1'; } | koszul gb - | true";
    expect(bash(script)).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  test("a descriptor named as a file is read", () => {
    expect(bash("koszul gb /dev/fd/3 3< <(echo 'x = 1')").stdout).toBe("x\n0\nx-1\n");
  });
});
