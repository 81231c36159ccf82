import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { root, shell } from "../../../tooling/scripts/workspace.mjs";

export const BIN: string = join(root, "apps/cli/dist/koszul.cjs");
export const EXAMPLES: string = join(root, "examples");

// The supervisor would spend most of its time on reading these, in each of many runs.
export const ENV: NodeJS.ProcessEnv = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  KOSZUL_DEBUG: undefined,
  KOSZUL_CLUSTER: undefined,
};

/** Builds the command before a file's tests, and gives them an empty directory. */
export function prepare(): string {
  const directory = mkdtempSync(join(tmpdir(), "koszul-test-"));
  beforeAll(() => shell("node tooling/scripts/setup.mjs"));
  afterAll(() => rmSync(directory, { recursive: true }));
  return directory;
}

export function koszul(args: string[], input: string | Buffer = "", env = {}): SpawnSyncReturns<string> {
  const options = {
    input,
    encoding: "utf8",
    env: { ...ENV, ...env },
    timeout: 100_000,
    maxBuffer: 2 ** 28,
  } as const;
  return spawnSync(process.execPath, [BIN, ...args], options);
}

/** The output of a run that must succeed without a word on standard error. */
export function answer(args: string[], input?: string | Buffer): string {
  const { status, stdout, stderr } = koszul(args, input);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

export const json = (args: string[], input?: string | Buffer) =>
  JSON.parse(answer([...args, "--json"], input));

/** The message of a run that must fail with `code`, no result and no stack trace. */
export function refusal(code: number, args: string[], input?: string, env = {}): string {
  const { status, stdout, stderr } = koszul(args, input, env);
  expect({ status, stdout }, stderr).toEqual({ status: code, stdout: "" });
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

/** The cyclic 12-roots, whose basis no test will ever see the end of. */
export const ENDLESS: string = (() => {
  const x = Array.from({ length: 12 }, (_, i) => `x${i}`);
  const sum = (k: number): string => x.map((_, i) => [...x, ...x].slice(i, i + k).join("*")).join("+");
  return `${x}\n65521\n${x.slice(1).map((_, k) => sum(k + 1))},${x.join("*")}-1\n`;
})();
